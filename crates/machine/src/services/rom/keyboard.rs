//! Polling the keyboard, and waiting for a key.

use newdos_dos::{Device, Flow, Halt, State};

use super::{devices, line};
use crate::matrix::CONTROL_ROW;
use crate::services::{Next, Served, Service};
use crate::trace::Operand::A;
use crate::{Machine, chords};

const POLL: u16 = 0x002B;
pub(crate) const WAIT: u16 = 0x0049;
const POLLED: u16 = 0x004C;
pub(crate) const DRIVER: [u16; 2] = [0x03E3, 0x3024];
const RESTORE_DE: u16 = 0x035F;
pub(crate) const BREAK: u8 = 0x01;

/// What the real driver takes to find no key, and how often it reads the matrix to do so.
const SCAN_CYCLES: u64 = 800;
const SCAN_READS: u32 = 11;
const KEYS_REMEMBERED: usize = 256;
/// Where ROM BASIC's checks for BREAK, between statements and while listing, return to.
const BASIC_BREAK_CHECKS: [u16; 2] = [0x1D21, 0x1D9E];

pub(super) const TABLE: &[Service] = &[
    Service::both(POLL, "poll the keyboard", poll).io(&[], &[A]),
    Service::both(0x0358, "poll the keyboard, keeping DE", |m| keeping_de(m, POLL)).io(&[], &[A]),
    Service::both(0x035B, "poll the keyboard, keeping DE", |m| keeping_de(m, POLL)).io(&[], &[A]),
    Service::both(WAIT, "wait for a key", wait).io(&[], &[A]).outlasting_rom(),
    Service::both(POLLED, "wait for a key", polled).inner().outlasting_rom(),
    Service::both(0x0384, "wait for a key, keeping DE", |m| keeping_de(m, WAIT)).io(&[], &[A]),
    Service::both(RESTORE_DE, "restore DE", restore_de).inner(),
    Service::each(DRIVER[0], DRIVER[1], "keyboard driver", driver).inner().outlasting_rom(),
    Service::three(0x028D, "test the BREAK key", test_break).io(&[], &[A]),
];

fn poll(machine: &mut Machine) -> Served {
    devices::get_from(machine, Device::Keyboard)
}

fn keeping_de(machine: &mut Machine, routine: u16) -> Served {
    machine.push(machine.cpu.reg.get_de());
    machine.chain(routine, RESTORE_DE)
}

fn restore_de(machine: &mut Machine) -> Served {
    let de = machine.pop();
    machine.cpu.reg.set_de(de);
    Ok(Next::Return)
}

fn wait(machine: &mut Machine) -> Served {
    machine.wants_line = machine.stack_top() == line::KEY_TYPED;
    machine.chain(POLL, POLLED)
}

fn polled(machine: &mut Machine) -> Served {
    let in_line = std::mem::take(&mut machine.wants_line);
    if machine.cpu.reg.a != 0 {
        return machine.reply(machine.cpu.reg.a);
    }
    machine.was_at_prompt = machine.dos.is(State::AtPrompt);
    machine.save_program_writes(0);
    if let Some(request) = machine.request.take() {
        chords::serve(machine, request, chords::At::KeyWait)?;
    } else if machine.console.is_live() {
        machine.idle()?;
    } else if machine.typist.is_ready() {
        let line_is_begun = in_line && machine.cpu.reg.b != machine.cpu.reg.c;
        let key = match machine.typist.next_key(machine.console.as_mut()) {
            // The input's last line counts even if it lacks its line end.
            Err(Halt::EndOfInput) if line_is_begun => Some(0x0D),
            key => key?,
        };
        key.into_iter().for_each(|code| machine.typist.press(code, machine.cycles));
    }
    wait(machine)
}

fn driver(machine: &mut Machine) -> Served {
    let key = machine.scan_keyboard()?;
    machine.deliver_key(key)
}

fn test_break(machine: &mut Machine) -> Served {
    machine.reply(machine.hardware.scan(1 << CONTROL_ROW, 1) & 0x04)
}

impl Machine {
    /// The key that has just been typed, or 0.
    pub(crate) fn scan_keyboard(&mut self) -> Flow<u8> {
        self.cycles += SCAN_CYCLES;
        let key = if self.console.is_live() {
            self.hardware.scan(0, SCAN_READS);
            self.live_key()?
        } else if self.typist.is_ready() {
            if !self.is_basic_break_check() {
                self.hardware.scan(0x7F, SCAN_READS);
            }
            None
        } else {
            self.release_typed_key()
        };
        let Some(key) = key else { return Ok(0) };
        if self.typed.len() == KEYS_REMEMBERED {
            self.typed.pop_front();
        }
        self.typed.push_back(key);
        Ok(if self.types_lower_case() { key } else { key.to_ascii_uppercase() })
    }

    /// Returns from a keyboard driver. BREAK goes by way of RST 28H, where it can be hooked.
    pub(crate) fn deliver_key(&mut self, key: u8) -> Served {
        self.answer(key);
        if key == BREAK { self.chain(0x0028, 0x0043) } else { Ok(Next::Return) }
    }

    fn live_key(&mut self) -> Flow<Option<u8>> {
        let Some((buffer, words)) = self.command_line.as_ref().filter(|_| self.wants_line) else {
            return Ok(self.console.key()?);
        };
        // Line input keeps the place of the next character in HL, which a driver finds on the stack.
        let end = self.dos.ram.word(self.cpu.reg.sp.wrapping_add(6));
        let line: Vec<u8> = (*buffer..end).take(0xFF).map(|at| self.dos.ram.byte(at)).collect();
        Ok(self.console.command_key(&line, &mut || words.clone())?)
    }

    fn is_basic_break_check(&self) -> bool {
        // Above the driver's frame lie 035BH's return address and the DE that it saved.
        let caller = self.dos.ram.word(self.cpu.reg.sp.wrapping_add(14));
        self.rom.is_some() && BASIC_BREAK_CHECKS.contains(&caller)
    }
}

//! Running the Z80: bursts of instructions, the timer, and the traps into native services.

use std::rc::Rc;

use newdos_dos::{Flow, State, Stop, interpreter};
use newdos_fs::Model;

use super::board::Board;
use super::fault;
use super::machine::Machine;
use super::reentry::At;
use super::service::{Next, Service};
use crate::console::Request;
use crate::hardware::{CpuExt, USER_RAM};

/// Where a subroutine called from native code returns to. It is in the keyboard matrix, which holds
/// no code on either model.
pub(super) const BACK_TO_NATIVE: u16 = 0x3BFF;
/// Where the Model III's ROM sends the floppy controller's NMI.
const NMI_VECTOR: u16 = 0x4049;
/// What a native service costs before its own work: about a call, a jump and a return.
const SERVICE_CYCLES: u64 = 60;

impl Machine {
    pub(super) fn run_to_native(&mut self) -> Flow {
        loop {
            self.keep_time()?;
            if self.board.is_floppy_due() {
                self.run_floppy();
            }
            let pc = self.board.cpu.reg.pc;
            if pc == BACK_TO_NATIVE {
                return Ok(());
            }
            if !self.traps.watched().stops_at(self.board.memory(), pc) {
                let is_due = self.nesting.is_program_in_charge() && can_suspend(&self.board);
                match is_due.then(|| self.keyboard.take_request()).flatten() {
                    Some(request) => self.chord(request, At::Instruction)?,
                    None => self.burst()?,
                }
            } else if self.board.devices.timer.interrupts() && self.board.cpu.iff1() {
                take_interrupt(&mut self.board);
                self.trace.iter_mut().for_each(|trace| trace.interruption(&self.board));
            } else {
                let service = self.traps.service_at(pc);
                self.serve(service.ok_or_else(|| self.software.stray_jump(self))?)?;
            }
        }
    }

    fn run_floppy(&mut self) {
        self.board.run_floppy();
        self.board.take_notices().iter().for_each(|notice| self.console.notice(notice));
        if self.board.devices.floppy().take_nmi() {
            take_nmi(&mut self.board);
        }
    }

    fn burst(&mut self) -> Flow {
        let board = &mut self.board;
        board.execute(self.traps.watched());
        match board.model() {
            _ if !board.cpu.is_halted() => Ok(()),
            // The Model I wires HALT to its reset line.
            Model::One => Err(Stop::Reboot),
            Model::Three if board.cpu.iff1() || board.devices.floppy().will_raise_nmi() => Ok(()),
            Model::Three => Err(fault::halted(board)),
        }
    }

    fn serve(&mut self, service: &'static Service) -> Flow {
        self.board.clock.spend(SERVICE_CYCLES);
        if let Some(trace) = &mut self.trace {
            trace.call(service, &self.board, &self.traps, self.nesting.in_program());
        }
        let next = match service.handler.serve(self)? {
            Next::Return => self.board.pop(),
            Next::Jump(address) => address,
        };
        self.board.go_to(next);
        self.trace.iter_mut().for_each(|trace| trace.returned(&self.board));
        Ok(())
    }

    /// Lets the timer tick if its time has come.
    #[inline]
    pub(crate) fn keep_time(&mut self) -> Flow {
        if self.board.clock.is_past_limit() {
            return Err(fault::cycle_limit(&self.board));
        }
        if self.board.clock.until_tick() == 0 { self.tick(false) } else { Ok(()) }
    }

    /// Skips to the next tick, for which a live console may sleep.
    pub(crate) fn idle(&mut self) -> Flow {
        self.board.clock.spend(self.board.clock.until_tick());
        self.tick(true)
    }

    /// Waits a little for a key that a poll did not find: serves a chord, sleeps, or has a stream
    /// press its next key. If `line_is_begun`, the end of a stream is ENTER.
    pub(crate) fn await_key(&mut self, line_is_begun: bool) -> Flow {
        self.keyboard.set_at_prompt(self.board.dos.is(State::AtPrompt));
        self.save_program_writes(0);
        if let Some(request) = self.keyboard.take_request() {
            self.chord(request, At::KeyWait)
        } else if self.console.is_live() {
            self.idle()
        } else {
            let now = self.board.clock.now();
            Ok(self.keyboard.press_next(self.console.as_mut(), now, line_is_begun)?)
        }
    }

    fn tick(&mut self, idle: bool) -> Flow {
        self.board.clock.pass_tick();
        self.board.devices.timer.tick();
        self.flush_printer()?;
        self.notice_disk_use();
        let sound = self.board.devices.speaker.take_changes();
        if !sound.is_empty() {
            self.console.sound(&sound);
        }
        let input = self.with_view(|console, view| console.tick(view, idle))?;
        let scans = self.board.devices.keys.take_scans();
        self.keyboard.tick(self.console.as_mut(), &mut self.board, input, scans)?;
        if scans.reads > 0 {
            self.save_program_writes(u64::from(self.board.clock.hz()) / 2);
        }
        if input.request == Some(Request::Reset) {
            Err(Stop::Reboot)
        } else {
            Rc::clone(&self.software).tick(self)
        }
    }

    fn notice_disk_use(&mut self) {
        if let Some(at) = self.board.take_disk_use() {
            self.keyboard.saw_work();
            self.saving.note_use(at);
        }
    }

    /// The program is reading the keyboard, and must have left the disks alone for `quiet` cycles.
    fn save_program_writes(&mut self, quiet: u64) {
        self.notice_disk_use();
        if self.console.is_live()
            && self.nesting.is_program_in_charge()
            && self.saving.take_due(self.board.clock.now(), quiet)
            && interpreter::commit(self).is_err()
        {
            self.saving.note_failure();
        }
    }
}

impl Board {
    /// Makes the Model III's NMI return at once.
    pub(crate) fn ignore_nmi(&mut self) {
        const RETN: [u8; 2] = [0xED, 0x45];
        self.install(NMI_VECTOR, &RETN);
    }
}

/// Whether a program can be suspended here. A chord waits while the system serves an interrupt.
fn can_suspend(board: &Board) -> bool {
    let cpu = &board.cpu;
    !cpu.is_halted() && (cpu.iff1() || usize::from(cpu.reg.pc) >= USER_RAM)
}

/// Takes the floppy controller's NMI, as far as the ROM would.
fn take_nmi(board: &mut Board) {
    let resumes_at = board.cpu.accept_nmi();
    board.push(resumes_at);
    board.go_to(NMI_VECTOR);
}

/// Accepts the interrupt in front of a native service, where no instruction is there to do it.
fn take_interrupt(board: &mut Board) {
    board.cpu.enable_interrupts(false);
    board.push(board.cpu.reg.pc);
    board.cpu.reg.pc = match board.cpu.im() {
        2 => board.dos.ram.word(u16::from_be_bytes([board.cpu.reg.i, 0xFF])),
        _ => 0x0038,
    };
}

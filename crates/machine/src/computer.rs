//! What the native DOS asks of the machine.

use newdos_dos::{
    Computer, Device, Dos, DriverRequest, Flow, HeldKey, Line, LinePurpose, State, Stop,
    interpreter,
};
use newdos_fs::{DosError, Model};
use zilog_z80::cpu::CPU;

use crate::bus::Hardware;
use crate::matrix::CONTROL_ROW;
use crate::run::Running;
use crate::screen::PROTECTED_LINES;
use crate::services::rom::{keyboard, line};
use crate::{Machine, Matrix, Words, debug};

/// Where the stack begins at the prompt.
const STACK: u16 = 0x41E0;
const EXIT: u16 = 0x402D;
/// The FCB that the program's file was loaded through.
const SYSTEM_FCB: u16 = 0x4480;
/// What a look at the keyboard matrix costs.
const GLANCE_CYCLES: u64 = 400;

impl Computer for Machine {
    fn dos(&mut self) -> &mut Dos {
        &mut self.dos
    }

    fn reset(&mut self) -> Flow {
        self.flush_printer()?;
        self.hardware = Hardware::new(self.model());
        self.request = None;
        self.has_run_program = false;
        self.cpu = CPU::new();
        self.cpu.reg.sp = STACK;
        self.cpu.set_interrupt_state(1, true, true);
        self.install_firmware();
        self.install_dos_drivers();
        self.forget_overlay();
        Ok(())
    }

    fn put(&mut self, device: Device, byte: u8) -> Flow {
        self.send(device.dcb(), byte)
    }

    fn wait_key(&mut self) -> Flow<u8> {
        self.aside(|machine| machine.call(keyboard::WAIT).map(|()| machine.cpu.reg.a))
    }

    fn read_line(&mut self, limit: u8, purpose: LinePurpose) -> Flow<Line> {
        // The line borrows the sector buffer, as the command buffer still holds the last command.
        let buffer = self.dos.layout().sector_buffer;
        let sector: [u8; 256] = self.dos.ram.read(buffer);
        let is_command = purpose == LinePurpose::Command;
        if is_command && self.model() == Model::Three && !self.in_program() {
            self.poke(PROTECTED_LINES, 0);
        }
        let editing = (is_command && self.console.is_live()).then(|| (buffer, self.words()));
        let outer = std::mem::replace(&mut self.command_line, editing);
        let line = self.aside(|machine| {
            machine.cpu.reg.set_hl(buffer);
            machine.cpu.reg.b = limit;
            machine.call(line::READ_LINE)?;
            let text = machine.dos.ram.read::<256>(buffer)[..machine.cpu.reg.b.into()].to_vec();
            Ok(Line { text, broken: machine.cpu.reg.flags.c })
        });
        self.command_line = outer;
        self.poke_bytes(buffer, &sector);
        line
    }

    fn call_driver(&mut self, dcb: u16, request: DriverRequest) -> Flow<u8> {
        let display = Device::Display.dcb();
        if let DriverRequest::Put(byte) = request
            && self.transcribes_routed
            && dcb == display
            && self.routing != Some(display)
        {
            self.transcribe(byte)?;
        }
        self.drive(dcb, request)
    }

    fn is_held(&mut self, key: HeldKey) -> Flow<bool> {
        self.cycles += GLANCE_CYCLES;
        self.keep_time()?;
        let (row, is_live) = (1 << CONTROL_ROW, self.console.is_live());
        let bit = match key {
            HeldKey::Enter => 0x01,
            // A stream's keys are typed, never held, and only ENTER is ever waited for.
            _ if !is_live => return Ok(false),
            HeldKey::Up => 0x08,
            HeldKey::Right => 0x40,
        };
        let is_held = self.hardware.scan(row, 1) & bit != 0;
        if is_held && !is_live {
            self.release_typed_key();
        }
        Ok(is_held)
    }

    fn has_screen(&self) -> bool {
        self.console.has_screen()
    }

    fn was_typed(&self, text: &[u8]) -> bool {
        let mut typed = self.typed.iter();
        text.iter().all(|wanted| typed.any(|key| key.eq_ignore_ascii_case(wanted)))
    }

    fn run(&mut self, entry: u16, arguments: u16) -> Stop {
        let calls = self.trace.as_ref().map_or(0, |trace| trace.depth());
        let command_line = self.command_line.take();
        self.has_run_program = true;
        let stop = self.aside(|machine| {
            machine.forget_overlay();
            machine.push(EXIT);
            let variables = machine.by_model(0x4380, 0x4280);
            let registers = &mut machine.cpu.reg;
            registers.set_hl(arguments);
            registers.set_de(SYSTEM_FCB);
            registers.set_iy(variables);
            machine.answer(0);
            machine.enable_interrupts(true);
            machine.begin_at(entry).err().unwrap_or_else(|| machine.resume())
        });
        self.command_line = command_line;
        self.trace.iter_mut().for_each(|trace| trace.abandon(calls));
        self.release_typed_key();
        match stop {
            Stop::Done if std::mem::take(&mut self.has_lost_writes) => DosError::WRITE_FAULT.into(),
            stop => stop,
        }
    }

    fn rom_basic(&mut self) -> Stop {
        /// Where the ROM keeps the first contents of low RAM, how many bytes they are, and how many
        /// zeros follow them.
        const FIRST_VECTORS: (u16, usize, usize) = (0x06D2, 0x36, 0x27);
        const BASIC_START: u16 = 0x0075;
        self.has_run_program = true;
        if self.rom.is_none() {
            return Self::rom_fault("BASIC2");
        }
        let (source, length, zeros) = FIRST_VECTORS;
        self.memory().copy_within(source.into()..usize::from(source) + length, 0x4000);
        self.memory()[0x4000 + length..][..zeros].fill(0);
        self.dos.switches.lower_case = false;
        self.enable_interrupts(false);
        self.cpu.reg.pc = BASIC_START;
        self.resume()
    }

    fn notice(&mut self, text: &str) {
        self.console.notice(text);
    }
}

impl Machine {
    /// Makes `entry` the next instruction, by way of DEBUG if that is armed.
    pub(crate) fn begin_at(&mut self, entry: u16) -> Flow {
        self.cpu.reg.pc = entry;
        self.came_from = None;
        self.was_at_prompt = false;
        self.typist.saw_work();
        if self.dos.is(State::DebugArmed) { debug::enter(self) } else { Ok(()) }
    }

    /// Ends the stream's keystroke, and gives its key if that was still down.
    pub(crate) fn release_typed_key(&mut self) -> Option<u8> {
        if !self.console.is_live() {
            self.hardware.matrix = Matrix::default();
        }
        self.typist.take(self.cycles)
    }

    /// Saves what a program has written while someone sits at it, since it may run for hours. The
    /// program is reading the keyboard, and must have left the disks alone for `quiet` cycles.
    pub(crate) fn save_program_writes(&mut self, quiet: u64) {
        let is_in_charge = self.levels.last() == Some(&Running::Program);
        if self.console.is_live()
            && is_in_charge
            && self.disks_used_at.take_if(|at| self.cycles - *at >= quiet).is_some()
        {
            self.has_lost_writes |= interpreter::commit(self).is_err();
        }
    }

    fn words(&mut self) -> Words {
        let commands = interpreter::command_names(self.model()).map(str::to_owned).collect();
        Words { commands, files: interpreter::file_names(self) }
    }
}

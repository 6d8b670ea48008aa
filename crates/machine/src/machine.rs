//! The machine's parts, and the ways to set one up.

use std::collections::VecDeque;
use std::io::Write;

use newdos_dos::{Device, Dos, Drives, Flow, Halt};
use newdos_fs::Model;
use zilog_z80::cpu::CPU;

use crate::bus::{Hardware, VIDEO};
use crate::run::Running;
use crate::screen::{cell, dcb};
use crate::services::Traps;
use crate::trace::Trace;
use crate::typist::Typist;
use crate::{Console, Request, Rom, View, Words, debug};

/// A TRS-80 with 48K, on which a [`Dos`] runs.
///
/// It is the [`Computer`](newdos_dos::Computer) that the functions of
/// [`interpreter`](newdos_dos::interpreter) drive.
pub struct Machine {
    pub(crate) cpu: CPU,
    pub(crate) dos: Dos,
    pub(crate) hardware: Hardware,
    pub(crate) console: Box<dyn Console>,
    pub(crate) rom: Option<Rom>,
    pub(crate) traps: Traps,
    pub(crate) trace: Option<Trace>,
    pub(crate) debugger: debug::Debugger,
    printer: Option<Box<dyn Write>>,

    pub(crate) cycles: u64,
    pub(crate) next_tick: u64,
    pub(crate) max_cycles: u64,
    /// The runs of the Z80 that are under way, outermost first.
    pub(crate) levels: Vec<Running>,
    /// A program has been started since the last boot.
    pub(crate) has_run_program: bool,
    /// The instruction executed last, unless native code has run since.
    pub(crate) came_from: Option<u16>,
    /// The entry address of the overlay loaded last.
    pub(crate) overlay_entry: u16,
    /// The cycle at which a program last used the disks, if it has since they were saved.
    pub(crate) disks_used_at: Option<u64>,
    /// Saving failed while the running program was waiting for a key.
    pub(crate) has_lost_writes: bool,

    pub(crate) typist: Typist,
    /// The latest keys from the console.
    pub(crate) typed: VecDeque<u8>,
    /// The latest wait for a key was the READY prompt's.
    pub(crate) was_at_prompt: bool,
    /// A chord that has yet to be served.
    pub(crate) request: Option<Request>,
    /// The key being polled for is one of a line's.
    pub(crate) wants_line: bool,
    /// At the READY prompt of a live console: the line's buffer, and what can be completed in it.
    pub(crate) command_line: Option<(u16, Words)>,

    /// The control block whose routes are being followed.
    pub(crate) routing: Option<u16>,
    pub(crate) transcribes_routed: bool,
}

impl Machine {
    /// A machine of the DOS's model, with no ROM and no printer.
    pub fn new(dos: Dos, console: Box<dyn Console>) -> Self {
        let model = dos.model();
        Self {
            cpu: CPU::new(),
            dos,
            hardware: Hardware::new(model),
            console,
            rom: None,
            traps: Traps::new(model, false),
            trace: None,
            debugger: debug::Debugger::default(),
            printer: None,
            cycles: 0,
            next_tick: 0,
            max_cycles: u64::MAX,
            levels: Vec::new(),
            has_run_program: false,
            came_from: None,
            overlay_entry: 0,
            disks_used_at: None,
            has_lost_writes: false,
            typist: Typist::new(hz(model)),
            typed: VecDeque::new(),
            was_at_prompt: false,
            request: None,
            wants_line: false,
            command_line: None,
            routing: None,
            transcribes_routed: false,
        }
    }

    /// Maps a real ROM in place of the native ROM services, from the next boot on.
    ///
    /// # Errors
    ///
    /// If the ROM is for the other model.
    pub fn set_rom(&mut self, rom: Rom) -> Result<(), crate::RomError> {
        if rom.model() != self.model() {
            return Err(crate::RomError::OtherModel(rom.model()));
        }
        self.traps = Traps::new(self.model(), true);
        self.rom = Some(rom);
        Ok(())
    }

    /// Connects a printer, which is given the bytes that a real one would be.
    pub fn set_printer(&mut self, printer: Box<dyn Write>) {
        self.printer = Some(printer);
    }

    /// Logs each call that a program makes to the ROM or the DOS.
    pub fn set_trace(&mut self, log: Box<dyn Write>) {
        self.trace = Some(Trace::new(log));
    }

    /// Halts the run when this many cycles have passed since the machine was made.
    pub fn set_max_cycles(&mut self, cycles: u64) {
        self.max_cycles = cycles;
    }

    /// Makes [`Console::write`] get what other devices are routed to the display, as well as what
    /// is sent to the display itself.
    pub fn transcribe_routed_output(&mut self) {
        self.transcribes_routed = true;
    }

    /// Whether the READY prompt was waiting for a command when a key was last wanted.
    pub fn was_at_prompt(&self) -> bool {
        self.was_at_prompt
    }

    /// Whether, after a fault, someone sits at the console for whom booting again would help: a
    /// program has run since the last boot, and there are cycles left.
    pub fn is_worth_rebooting(&self) -> bool {
        self.console.is_live() && self.has_run_program && self.cycles < self.max_cycles
    }

    /// Lets `look` see the screen.
    pub fn look<T>(&mut self, look: impl FnOnce(&View<'_>) -> T) -> T {
        self.with_view(|_, view| look(view))
    }

    /// Ends a run: the console shows the last screen, and the printer gets its last bytes.
    ///
    /// # Errors
    ///
    /// If the printer cannot be written to.
    pub fn finish(&mut self) -> Result<(), Halt> {
        // A console that has already ended the run would only say so again.
        let _ = self.with_view(|console, view| console.tick(view, false));
        self.flush_printer()
    }

    pub(crate) fn with_view<T>(&mut self, act: impl FnOnce(&mut dyn Console, &View<'_>) -> T) -> T {
        let label = |drive| self.dos.drives.label(drive).unwrap_or_default().to_owned();
        let drives: Vec<String> = Drives::all().map(label).collect();
        let cursor = cell(self.dos.ram.word(Device::Display.dcb() + dcb::CURSOR)) - VIDEO;
        let view = View {
            cells: &self.dos.ram.0[VIDEO.into()..0x4000],
            wide: self.hardware.wide,
            cursor: cursor.into(),
            model: self.dos.model(),
            drives: &drives,
            cycles: self.cycles,
            hz: hz(self.dos.model()),
            scanned: self.hardware.scanned.get(),
        };
        act(self.console.as_mut(), &view)
    }

    pub(crate) fn transcribe(&mut self, byte: u8) -> Flow {
        self.typist.saw_output(byte);
        Ok(self.console.write(byte)?)
    }

    pub(crate) fn flush_printer(&mut self) -> Result<(), Halt> {
        if self.hardware.printed.is_empty() {
            return Ok(());
        }
        self.typist.saw_work();
        let printed = std::mem::take(&mut self.hardware.printed);
        let printer = self.printer.get_or_insert_with(|| {
            self.console.notice("there is no printer; --printer FILE keeps what is printed");
            Box::new(std::io::sink())
        });
        let written = printer.write_all(&printed);
        written.map_err(|error| Halt::Fault(format!("cannot write to the printer: {error}")))
    }

    pub(crate) fn model(&self) -> Model {
        self.dos.model()
    }

    pub(crate) fn hz(&self) -> u32 {
        hz(self.model())
    }

    pub(crate) fn by_model<T>(&self, one: T, three: T) -> T {
        if self.model() == Model::One { one } else { three }
    }

    /// All 64K, with no device in the way.
    pub(crate) fn memory(&mut self) -> &mut [u8; 0x10000] {
        &mut self.dos.ram.0
    }

    /// Reads a byte of memory or of the keyboard matrix, disturbing no device.
    pub(crate) fn peek(&self, address: u16) -> u8 {
        match address {
            0x3800..VIDEO => self.hardware.matrix.read(address as u8),
            _ => self.dos.ram.byte(address),
        }
    }

    /// Writes a byte of RAM or video memory. Elsewhere nothing happens.
    pub(crate) fn poke(&mut self, address: u16, byte: u8) {
        self.dos.ram.set_byte(address, byte);
    }

    pub(crate) fn poke_word(&mut self, address: u16, word: u16) {
        self.dos.ram.set_word(address, word);
    }

    pub(crate) fn poke_bytes(&mut self, address: u16, bytes: &[u8]) {
        self.dos.ram.write(address, bytes);
    }
}

const fn hz(model: Model) -> u32 {
    match model {
        Model::One => 1_774_080,
        Model::Three => 2_027_520,
    }
}

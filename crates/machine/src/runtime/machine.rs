//! The machine's parts, and the ways to set one up.

use std::io::Write;
use std::rc::Rc;

use newdos_basic::Interpreter;
use newdos_dos::{Device, Dos, Drives, Flow, Halt};

use super::board::Board;
use super::keyboard::Keyboard;
use super::nesting::Nesting;
use super::printer::Printer;
use super::reentry::Software;
use super::routing::Routing;
use super::saving::Saving;
use super::service::Service;
use super::trace::Trace;
use super::traps::Traps;
use crate::console::{Console, View};
use crate::hardware::{Rom, RomError, VIDEO};

/// Where every display driver keeps the cursor's address.
const CURSOR: u16 = Device::Display.dcb() + 3;

/// A TRS-80 with 48K, on which a [`Dos`] runs.
///
/// It is the [`Computer`](newdos_dos::Computer) that the functions of
/// [`interpreter`](newdos_dos::interpreter) drive.
pub struct Machine {
    pub(crate) board: Board,
    pub(crate) console: Box<dyn Console>,
    pub(crate) keyboard: Keyboard,
    pub(crate) routing: Routing,
    pub(crate) basic: Interpreter,
    pub(super) software: Rc<dyn Software>,
    pub(super) traps: Traps,
    pub(super) trace: Option<Trace>,
    pub(super) nesting: Nesting,
    pub(super) saving: Saving,
    printer: Printer,
}

impl Machine {
    pub(crate) fn has_dos(&self) -> bool {
        self.software.has_dos()
    }

    pub(crate) fn assemble(
        dos: Dos,
        console: Box<dyn Console>,
        software: Rc<dyn Software>,
    ) -> Self {
        let board = Board::new(dos);
        Self {
            keyboard: Keyboard::new(board.clock.hz()),
            traps: Traps::new(software.services(), board.model(), false),
            board,
            console,
            software,
            routing: Routing::default(),
            basic: Interpreter::default(),
            trace: None,
            nesting: Nesting::default(),
            saving: Saving::default(),
            printer: Printer::default(),
        }
    }

    /// Maps a real ROM in place of the native ROM services, from the next boot on.
    ///
    /// # Errors
    ///
    /// If the ROM is for the other model.
    pub fn set_rom(&mut self, rom: Rom) -> Result<(), RomError> {
        if rom.model() != self.board.model() {
            return Err(RomError::OtherModel(rom.model()));
        }
        self.traps = Traps::new(self.software.services(), self.board.model(), true);
        self.board.set_rom(rom);
        Ok(())
    }

    /// Connects a printer, which is given the bytes that a real one would be.
    pub fn set_printer(&mut self, printer: Box<dyn Write>) {
        self.printer.connect(printer);
    }

    /// Logs each call that a program makes to the ROM or the DOS.
    pub fn set_trace(&mut self, log: Box<dyn Write>) {
        self.trace = Some(Trace::new(log));
    }

    /// Halts the run when this many cycles have passed since the machine was made.
    pub fn set_max_cycles(&mut self, cycles: u64) {
        self.board.clock.set_limit(cycles);
    }

    /// Makes [`Console::write`] get what other devices are routed to the display, as well as what
    /// is sent to the display itself.
    pub fn transcribe_routed_output(&mut self) {
        self.routing.transcribe();
    }

    /// Whether the READY prompt was waiting for a command when a key was last wanted.
    pub fn was_at_prompt(&self) -> bool {
        self.keyboard.was_at_prompt()
    }

    /// Whether, after a fault, someone sits at the console for whom booting again would help: a
    /// program has run since the last boot, and there are cycles left.
    pub fn is_worth_rebooting(&self) -> bool {
        self.console.is_live()
            && self.nesting.has_run_program()
            && !self.board.clock.is_past_limit()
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
        let Board { dos, devices, clock, .. } = &self.board;
        let label = |drive| dos.drives.label(drive).unwrap_or_default().to_owned();
        let drives: Vec<String> = Drives::all().map(label).collect();
        let view = View {
            cells: &dos.ram.0[VIDEO.into()..0x4000],
            wide: devices.is_wide(),
            cursor: self.cursor(),
            model: dos.model(),
            drives: &drives,
            cycles: clock.now(),
            hz: clock.hz(),
            scanned: devices.keys.scans().rows,
        };
        act(self.console.as_mut(), &view)
    }

    /// The cell that the cursor is on.
    fn cursor(&self) -> usize {
        usize::from(self.board.dos.ram.word(CURSOR) & 0x3FF)
    }

    /// Gives the console a byte that is on its way to the display.
    pub(crate) fn transcribe(&mut self, byte: u8) -> Flow {
        self.keyboard.saw_output(byte, self.cursor());
        Ok(self.console.write(byte)?)
    }

    /// Whether a program has been started and has not ended.
    pub(crate) fn in_program(&self) -> bool {
        self.nesting.in_program()
    }

    /// Notes that a program is starting, so that booting again is a way out of its fault.
    pub(crate) fn note_program(&mut self) {
        self.nesting.note_program();
    }

    /// The row for a function code of RST 28H.
    pub(crate) fn requested(&self, code: u8) -> Option<&'static Service> {
        self.traps.requested(code)
    }

    /// Does what the reset line does, and forgets any chord and program.
    pub(crate) fn reset_hardware(&mut self) -> Flow {
        self.flush_printer()?;
        self.board.reset();
        self.keyboard.take_request();
        self.nesting.note_boot();
        Ok(())
    }

    /// Writes the services' doors into memory, and a real ROM over those that it replaces.
    pub(crate) fn install_services(&mut self) {
        self.traps.install(&mut self.board);
        self.board.map_rom();
    }

    pub(super) fn flush_printer(&mut self) -> Result<(), Halt> {
        let printed = std::mem::take(self.board.devices.paper());
        if printed.is_empty() {
            return Ok(());
        }
        self.keyboard.saw_work();
        self.printer.print(&printed, self.console.as_mut())
    }
}

//! The resident DOS: its memory, its options, its state between commands, and the calls that programs make.
//!
//! Nothing here waits for a key, shows a text or runs a program.

mod basic;
mod chain;
mod clock;
mod command_buffer;
mod fcb_calls;
mod files;
mod loader;
mod overlays;
mod reload;
mod routes;
mod routines;
mod select;
mod system_fcb;
mod timers;

use newdos_fs::format::{Flag, Number, SystemSector};
use newdos_fs::pdrive::Pdrive;
use newdos_fs::{DosError, Handle, Model};

use crate::{Drives, Layout, Ram};
pub use basic::NativeBasic;
pub(crate) use chain::Item;
pub use clock::DateTime;
pub(crate) use command_buffer::LINE_LIMIT;
pub use fcb_calls::Position;
pub use routes::ROUTED;
use routes::Route;
pub(crate) use routes::Target;

/// DOS FATAL ERROR.
pub(crate) const FATAL: DosError = DosError::from_code(51);

/// A bit of the DOS's state. These live in RAM, where programs read and change them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum State {
    /// Keyboard input comes from a chain file.
    Chaining,
    /// A command needs the operator, so the chain file is passed over for now.
    OperatorKeys,
    /// DEBUG is entered as each program starts.
    DebugArmed,
    /// A program has called the running command.
    DosCall,
    /// A chain begun under DOS-CALL runs to its end before the call returns.
    StayInCall,
    /// A program is suspended under MINI-DOS.
    MiniDos,
    /// The prompt is waiting for a command.
    AtPrompt,
    /// Files grow with no spare granules.
    ExactGrowth,
    /// The DOS cannot go on: when the command ends, it only offers a reset.
    Fatal,
}

impl State {
    /// The byte, counted from [`Layout::state`], and the bit in it.
    const fn place(self) -> (u16, u8) {
        match self {
            Self::Chaining => (0, 0x20),
            Self::OperatorKeys => (0, 0x08),
            Self::DebugArmed => (0, 0x80),
            Self::DosCall => (1, 0x40),
            Self::StayInCall => (1, 0x10),
            Self::MiniDos => (1, 0x80),
            Self::AtPrompt => (1, 0x20),
            Self::Fatal => (1, 0x04),
            Self::ExactGrowth => (2, 0x02),
        }
    }
}

/// What the switch commands have set, for the drivers to act on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Switches {
    /// BLINK.
    pub blink: bool,
    /// CLOCK.
    pub clock: bool,
    /// LC: unshifted letters are typed in lower case.
    pub lower_case: bool,
    /// LCDVR: the Model I's drivers pass lower case through.
    pub lower_case_driver: bool,
}

/// The resident DOS. A [`Computer`](crate::Computer) owns one, and the interpreter drives both.
pub struct Dos {
    /// The Z80's memory.
    pub ram: Ram,
    /// The disks.
    pub drives: Drives,
    /// The state of the switch commands.
    pub switches: Switches,
    model: Model,
    /// The options as they were at the last boot.
    pub(crate) options: SystemSector,
    /// The options and PDRIVE table that serve when drive 0 is no system disk. SYSTEM and PDRIVE edit them.
    pub(crate) built_in: SystemSector,
    /// The active PDRIVE entries. They shape FORMAT and COPY, not how a disk is read.
    pub(crate) pdrives: [Pdrive; Drives::COUNT],
    /// The open chain file.
    chain: Option<Handle>,
    /// The chain file's next item, read ahead so that chaining ends with its last key.
    chain_ahead: Option<u8>,
    routes: Vec<Route>,
    /// The blocks of the timer routines, newest first.
    timers: Vec<u16>,
    /// The ticks since the clock's last second.
    ticks: u8,
    /// The DOS-CALLs under way.
    pub(crate) call_depth: u8,
    failed: bool,
    /// The BASIC that the computer has of its own.
    basic: Option<NativeBasic>,
}

impl Dos {
    /// A DOS that has not booted yet, with its clock set to `now`.
    pub fn new(model: Model, drives: Drives, now: DateTime) -> Self {
        let built_in = SystemSector::built_in(model);
        let mut dos = Self {
            ram: Ram::default(),
            drives,
            switches: Switches::default(),
            model,
            options: built_in.clone(),
            pdrives: std::array::from_fn(|index| built_in.pdrive(index as u8)),
            built_in,
            chain: None,
            chain_ahead: None,
            routes: Vec::new(),
            timers: Vec::new(),
            ticks: 0,
            call_depth: 0,
            failed: false,
            basic: None,
        };
        dos.set_now(now);
        dos
    }

    /// The model that this DOS is for.
    pub fn model(&self) -> Model {
        self.model
    }

    /// The addresses of its variables.
    pub fn layout(&self) -> Layout {
        Layout::of(self.model)
    }

    /// Whether a command has ended in an error that no program took over.
    pub fn has_failed(&self) -> bool {
        self.failed
    }

    /// Counts the run as failed, even if it goes on. A boot does not undo this.
    pub(crate) fn note_failure(&mut self) {
        self.failed = true;
    }

    /// Whether a bit of state is on.
    pub fn is(&self, state: State) -> bool {
        let (offset, mask) = state.place();
        self.ram.byte(self.layout().state + offset) & mask != 0
    }

    /// Turns a bit of state on or off.
    pub fn set(&mut self, state: State, on: bool) {
        let (offset, mask) = state.place();
        self.ram.set_bits(self.layout().state + offset, mask, on);
    }

    /// A Y or N option as it is in force. Those with a copy in RAM are read from there.
    pub fn flag(&self, flag: Flag) -> bool {
        match flag.offset() {
            offset @ 0xF0..=0xF3 => {
                self.ram.byte(self.layout().option_flags() + u16::from(offset & 3)) & flag.mask()
                    != 0
            }
            _ => self.options.flag(flag),
        }
    }

    /// A numeric option as it is in force. Those with a copy in RAM are read from there.
    pub fn number(&self, number: Number) -> u16 {
        self.number_address(number)
            .map_or(self.options.number(number), |address| self.ram.byte(address).into())
    }

    pub(crate) fn number_address(&self, number: Number) -> Option<u16> {
        let layout = self.layout();
        match number {
            Number::HighestPrintable => Some(layout.highest_printable()),
            Number::Drives => Some(layout.drive_options()),
            Number::DirDrive => Some(layout.drive_options() + 1),
            Number::NewFileDrive => Some(layout.drive_options() + 2),
            Number::SpeedMultiple => Some(layout.drive_options() + 3),
            _ => None,
        }
    }

    /// The highest address that programs may use.
    pub fn himem(&self) -> u16 {
        self.ram.word(self.layout().himem)
    }

    /// Sets HIMEM, no higher than the top of memory.
    pub(crate) fn set_himem(&mut self, address: u16) {
        let layout = self.layout();
        self.ram.set_word(layout.himem, address.min(self.ram.word(layout.top_of_memory())));
    }

    /// Lets the BREAK key through, or makes its vector swallow it.
    pub fn enable_break(&mut self, on: bool) {
        const RETURN: u8 = 0xC9;
        const JUMP: u8 = 0xC3;
        let layout = self.layout();
        self.ram.set_byte(layout.break_vector, if on { RETURN } else { JUMP });
        self.ram.set_word(layout.break_vector + 1, layout.ignore_break);
    }
}

//! The devices of one machine.

use std::cell::Cell;

use newdos_fs::Model;

use super::keys::Keys;
use super::timer::Timer;

/// The Z80 reads through `&self`, so what a read changes is in cells.
#[derive(Debug)]
pub(crate) struct Devices {
    pub(super) model: Model,
    pub(crate) keys: Keys,
    pub(crate) timer: Timer,
    is_wide: bool,
    /// Bytes that the printer has taken, and that nobody has collected yet.
    printed: Vec<u8>,
    /// A command given to the floppy controller, which is not emulated.
    pub(super) floppy_command: Option<u8>,
    floppy_polls: Cell<u8>,
}

impl Devices {
    pub(crate) fn new(model: Model) -> Self {
        Self {
            model,
            keys: Keys::default(),
            timer: Timer::default(),
            is_wide: false,
            printed: Vec::new(),
            floppy_command: None,
            floppy_polls: Cell::new(0),
        }
    }

    /// Whether the screen shows 32 columns.
    pub(crate) fn is_wide(&self) -> bool {
        self.is_wide
    }

    pub(crate) fn set_wide(&mut self, is_wide: bool) {
        self.is_wide = is_wide;
    }

    /// What the printer has been sent. A driver adds to it.
    pub(crate) fn paper(&mut self) -> &mut Vec<u8> {
        &mut self.printed
    }

    pub(crate) fn take_floppy_command(&mut self) -> Option<u8> {
        self.floppy_command.take()
    }

    /// An idle controller on track 0 of a turning disk, for programs that only test for one.
    pub(super) fn floppy_status(&self) -> u8 {
        let polls = self.floppy_polls.get().wrapping_add(1);
        self.floppy_polls.set(polls);
        let index_hole = if polls >= 0xF0 { 0x02 } else { 0 };
        0x04 | index_hole
    }
}

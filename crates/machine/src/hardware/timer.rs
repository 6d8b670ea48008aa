//! The timer's interrupt.

use std::cell::Cell;

#[derive(Debug, Default)]
pub(crate) struct Timer {
    /// It has ticked, and nobody has acknowledged that yet.
    latch: Cell<bool>,
    is_masked: bool,
}

impl Timer {
    pub(crate) fn tick(&mut self) {
        self.latch.set(true);
    }

    pub(crate) fn has_ticked(&self) -> bool {
        self.latch.get()
    }

    /// Clears the latch, and says whether it was set.
    pub(crate) fn acknowledge(&self) -> bool {
        self.latch.replace(false)
    }

    /// Whether the interrupt line is active.
    pub(crate) fn interrupts(&self) -> bool {
        !self.is_masked && self.latch.get()
    }

    pub(super) fn mask(&mut self, is_masked: bool) {
        self.is_masked = is_masked;
    }
}

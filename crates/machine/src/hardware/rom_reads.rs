//! Which of the ROM's addresses have been read while there is no ROM there.

use std::cell::Cell;

#[derive(Debug)]
pub(crate) struct RomReads(Box<[Cell<bool>]>);

impl RomReads {
    pub(super) fn new(rom_size: usize) -> Self {
        Self(vec![Cell::new(false); rom_size].into())
    }

    pub(super) fn note(&self, address: u16) {
        if let Some(is_read) = self.0.get(usize::from(address)) {
            is_read.set(true);
        }
    }

    /// In rising order.
    pub(crate) fn addresses(&self) -> impl Iterator<Item = u16> {
        (0..).zip(&self.0).filter(|(_, is_read)| is_read.get()).map(|(address, _)| address)
    }

    pub(crate) fn clear(&mut self) {
        self.0.fill(Cell::new(false));
    }
}

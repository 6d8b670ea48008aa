//! The hash index table, and the codes that number the directory's slots.

use std::ops::{Index, IndexMut};

use crate::SectorData;

/// A directory entry code: a slot's entry sector in bits 4-0, and its place there in bits 7-5.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dec(pub u8);

impl Dec {
    /// The slot of BOOT/SYS.
    pub const BOOT: Self = Self(0);
    /// The slot of DIR/SYS.
    pub const DIRECTORY: Self = Self(1);
    /// No slot: on a NEWDOS disk this place in the HIT holds the directory's sectors beyond ten.
    pub(crate) const EXTRA_SECTORS: Self = Self(0x1F);

    /// The slot's sector, counted from the first sector of entries.
    pub const fn sector(self) -> u8 {
        self.0 & 0x1F
    }

    /// The slot's offset within its sector.
    pub const fn offset(self) -> usize {
        (self.0 & 0xE0) as usize
    }

    /// The eight slots of an entry sector, in order.
    pub fn in_sector(sector: u8) -> impl Iterator<Item = Self> {
        (0..8).map(move |slot| Self(slot << 5 | sector & 0x1F))
    }
}

/// The second sector of the directory. Indexed by a slot, it gives the hash of that file's name, or 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hit(pub SectorData);

impl Hit {
    /// The free slots in the order that the DOS takes them: from the sector that `seed` picks, wrapping.
    pub fn free_slots(&self, entry_sectors: u8, seed: u8) -> impl Iterator<Item = Dec> {
        let first = (seed & 0x1F).checked_rem(entry_sectors).unwrap_or(0);
        (first..entry_sectors)
            .chain(0..first)
            .flat_map(Dec::in_sector)
            .filter(|&dec| self[dec] == 0)
    }
}

impl Index<Dec> for Hit {
    type Output = u8;

    fn index(&self, dec: Dec) -> &u8 {
        &self.0[usize::from(dec.0)]
    }
}

impl IndexMut<Dec> for Hit {
    fn index_mut(&mut self, dec: Dec) -> &mut u8 {
        &mut self.0[usize::from(dec.0)]
    }
}

//! The 48-byte entry. Its fields lie as in a NEWDOS entry, but for the date and the extents, and it has no extensions.

use super::password::swap_blanks;
use crate::layout::LINK;
use crate::{Attribute, Entry, Extent, Lump, SECTOR_SIZE, SectorData};

pub(super) const MONTH: usize = 1;
pub(super) const YEAR: usize = 2;
const SECTOR_COUNT: usize = 0x14;
const EXTENTS: usize = 0x16;

/// What follows the five entries of a sector. Other tools know these disks by it.
const SIGNATURE: &[u8; 16] = b"(c) 1980 Tandy  ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct OwnEntry(pub(super) [u8; Self::SIZE]);

impl OwnEntry {
    pub(super) const SIZE: usize = 48;
    pub(super) const PER_SECTOR: usize = SECTOR_SIZE / Self::SIZE;
    pub(super) const MOST_EXTENTS: usize = 13;
    /// A run's length is stored as it is, not less one.
    pub(super) const LONGEST_EXTENT: u8 = 31;

    /// The entry for a NEWDOS one that has these extents, if they fit.
    pub(super) fn new(head: &Entry, extents: &[Extent]) -> Option<Self> {
        let mut bytes = [0xFF; Self::SIZE];
        bytes[..EXTENTS].copy_from_slice(&with_blanks_swapped(*head).0[..EXTENTS]);
        let full_sectors = (head.size() / SECTOR_SIZE as u32) as u16;
        bytes[SECTOR_COUNT..EXTENTS].copy_from_slice(&full_sectors.to_le_bytes());
        let places = bytes[EXTENTS..].as_chunks_mut().0.get_mut(..extents.len())?;
        for (place, extent) in places.iter_mut().zip(extents) {
            let count = Some(extent.count).filter(|&count| count <= Self::LONGEST_EXTENT)?;
            *place = [extent.lump.0, extent.index << 5 | count];
        }
        Some(Self(bytes))
    }

    /// Whether the slot is in use, and has not the flag of an extension, as senseless bytes may.
    pub(super) fn is_file(&self) -> bool {
        Entry(std::array::from_fn(|at| self.0[at])).is_file()
    }

    /// The NEWDOS entry, with no extents, and with the month and the year where they were.
    pub(super) fn head(&self) -> Entry {
        let mut entry = Entry::BLANK;
        entry.0[..EXTENTS].copy_from_slice(&self.0[..EXTENTS]);
        entry.0[MONTH] &= 0x0F;
        entry.set(Attribute::Extension, false);
        // The count here is of full sectors only.
        entry.set_size(
            u32::from(entry.sectors()) * SECTOR_SIZE as u32 + u32::from(entry.eof_byte()),
        );
        with_blanks_swapped(entry)
    }

    pub(super) fn extents(&self) -> impl Iterator<Item = Extent> {
        let runs = self.0[EXTENTS..].as_chunks().0.iter().take_while(|[track, _]| *track < LINK);
        let extents = runs.map(|&[track, run]| Extent {
            lump: Lump(track),
            index: run >> 5,
            count: run & 0x1F,
        });
        extents.filter(|extent| extent.count > 0)
    }
}

fn with_blanks_swapped(mut entry: Entry) -> Entry {
    entry.set_update_password(swap_blanks(entry.update_password()));
    entry.set_access_password(swap_blanks(entry.access_password()));
    entry
}

pub(super) fn empty_sector() -> SectorData {
    let mut sector = [0; SECTOR_SIZE];
    sector[SECTOR_SIZE - SIGNATURE.len()..].copy_from_slice(SIGNATURE);
    sector
}

pub(super) fn is_signed(sector: &SectorData) -> bool {
    sector[SECTOR_SIZE - SIGNATURE.len()..].windows(5).any(|word| word == b"Tandy")
}

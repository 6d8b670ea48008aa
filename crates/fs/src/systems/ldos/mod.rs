//! LDOS and TRSDOS 6, and DOSPLUS and MULTIDOS, which share their layout.
//!
//! A lump is a cylinder, and the directory fills one. Its entries have NEWDOS's size and extents.

mod entries;
mod format;
mod multidos;
mod version;

pub(crate) use format::own_files;
pub(super) use format::{format, layout};
pub(super) use version::Version;

use super::blank::Label;
use super::rules::{Allocation, Conventions, Marks, Rules, SlotUse};
use crate::{Attribute, Dec, Entry, FileDate, Geometry, Granule, Lump, SECTOR_SIZE, SectorData};

const LDOS: Conventions = Conventions {
    marks: Marks::DirectoryCylinder,
    allocation: Allocation { first_fit_from: Some(Lump(1)), ..Allocation::NEWDOS },
    lacks: &[Attribute::FixedSize],
    dated: true,
    strict: false,
};

const MULTIDOS: Conventions = Conventions {
    lacks: &[Attribute::FixedSize, Attribute::KeepsSpace, Attribute::Updated],
    ..LDOS
};

/// A system with this layout.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kin {
    Ldos,
    Dosplus,
    Multidos,
}

impl Kin {
    fn has_time_stamps(self, gat: Option<&SectorData>) -> bool {
        self == Self::Ldos && gat.is_some_and(version::has_time_stamps)
    }
}

impl Rules for Kin {
    fn conventions(&self) -> &'static Conventions {
        if *self == Self::Multidos { &MULTIDOS } else { &LDOS }
    }

    /// The others are found through LDOS's layout, and then named by what they signed.
    fn layouts(&self, shape: &Geometry) -> Vec<Geometry> {
        layout(shape).filter(|_| *self == Self::Ldos).into_iter().collect()
    }

    fn signed(&self, gat: &SectorData, entries: &[Entry]) -> bool {
        match self {
            Self::Ldos => version::is_ldos(gat),
            Self::Dosplus => version::is_dosplus(gat),
            Self::Multidos => multidos::signed(gat, entries),
        }
    }

    /// The first two slots of the first eight sectors.
    fn slot_use(&self, dec: Dec) -> SlotUse {
        if dec.sector() < 8 && dec.offset() < 0x40 { SlotUse::Module } else { SlotUse::Any }
    }

    fn lends_module_slots(&self, gat: &SectorData) -> bool {
        *self != Self::Ldos || version::is_data_disk(gat)
    }

    /// A hard disk's second cylinder is kept for its diagnostics. It lies in lump 0 where a lump spans two.
    fn may_reserve(&self, geometry: &Geometry, granule: Granule) -> bool {
        geometry.is_hard_disk() && geometry.lump_of(granule).0 <= Lump(1)
    }

    fn blank_sector(
        &self,
        geometry: &Geometry,
        index: u8,
        entries: &[Entry],
    ) -> Option<SectorData> {
        if index > 0 {
            return Some([0; SECTOR_SIZE]);
        }
        // Only the entries are left to tell whether they have time stamps.
        let version =
            if entries::seem_stamped(entries) { Version::LDOS_53 } else { Version::LDOS_51 };
        let floppy = !geometry.is_hard_disk();
        (*self == Self::Ldos && floppy)
            .then(|| format::empty_gat(geometry, version, &Label::default()).bytes)
    }

    fn decode(&self, geometry: &Geometry, stored: Entry) -> Entry {
        let mut entry = if *self == Self::Multidos {
            multidos::decode(&stored)
        } else {
            entries::decode(stored)
        };
        // A hard disk's formatter gives BOOT/SYS five sectors and one granule, though that may have only four.
        if geometry.is_hard_disk() && entry.name().0 == *b"BOOT    SYS" && entry.next().is_none() {
            let granules: u32 = entry.extents().map(|extent| u32::from(extent.count)).sum();
            let held = granules * u32::from(geometry.sectors_per_granule) * SECTOR_SIZE as u32;
            entry.set_size(entry.size().min(held));
        }
        entry
    }

    fn encode(&self, gat: Option<&SectorData>, entry: &Entry, old: &Entry) -> Entry {
        match self {
            Self::Multidos => multidos::encode(entry, old),
            _ => entries::encode(entry, old, self.has_time_stamps(gat)),
        }
    }

    fn date(&self, gat: Option<&SectorData>, entry: &Entry) -> Option<FileDate> {
        match self {
            Self::Multidos => multidos::date(entry),
            _ => entries::date(entry, self.has_time_stamps(gat)),
        }
    }

    fn stamp(&self, gat: Option<&SectorData>, stored: &mut Entry, date: Option<FileDate>) {
        match self {
            Self::Multidos => multidos::stamp(stored, date),
            Self::Dosplus if !gat.is_some_and(version::dosplus_has_dates) => {
                entries::stamp(stored, None, false)
            }
            _ => entries::stamp(stored, date, self.has_time_stamps(gat)),
        }
    }

    fn has_access_passwords(&self, gat: Option<&SectorData>) -> bool {
        *self != Self::Multidos && !self.has_time_stamps(gat)
    }
}

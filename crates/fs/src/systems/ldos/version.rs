//! The three bytes of the GAT that say who formatted the disk, and how.

use newdos_image::Density;

use crate::layout::VERSION;
use crate::{Geometry, SectorData};

/// The cylinders beyond 35.
const CYLINDERS: usize = VERSION + 1;
/// The flags below, and in bits 2-0 the granules on one side of a track, less one.
const CONFIGURATION: usize = VERSION + 2;

const DATA_DISK: u8 = 0x80;
const DOUBLE_DENSITY: u8 = 0x40;
const TWO_SIDES: u8 = 0x20;
const TIME_STAMPS: u8 = 0x08;

pub(super) const FEWEST_CYLINDERS: u8 = 35;

/// A release of LDOS or TRSDOS 6, as it marks a disk that it formats.
#[derive(Clone, Copy)]
pub(in crate::systems) struct Version {
    pub(super) number: u8,
    flags: u8,
}

impl Version {
    pub(in crate::systems) const LDOS_51: Self = Self { number: 0x51, flags: 0 };
    pub(in crate::systems) const LDOS_53: Self =
        Self { number: 0x53, flags: DATA_DISK | TIME_STAMPS };
    pub(in crate::systems) const TRSDOS_62: Self = Self { number: 0x62, flags: DATA_DISK };
    pub(in crate::systems) const LSDOS_63: Self =
        Self { number: 0x63, flags: DATA_DISK | TIME_STAMPS };

    pub(super) fn write_to(self, gat: &mut SectorData, geometry: &Geometry) {
        let flag = |on: bool, flag| if on { flag } else { 0 };
        gat[VERSION] = self.number;
        gat[CYLINDERS] = geometry.tracks.wrapping_sub(FEWEST_CYLINDERS);
        gat[CONFIGURATION] = self.flags
            | flag(geometry.density == Density::Double, DOUBLE_DENSITY)
            | flag(geometry.sides > 1, TWO_SIDES)
            | (geometry.granules_per_lump / geometry.sides.max(1)).saturating_sub(1) & 7;
    }
}

/// LDOS 5 or TRSDOS 6.
pub(super) fn is_ldos(gat: &SectorData) -> bool {
    (0x50..0x70).contains(&gat[VERSION])
}

pub(super) fn is_dosplus(gat: &SectorData) -> bool {
    (0x31..=0x39).contains(&gat[VERSION])
}

pub(super) fn dosplus_has_dates(gat: &SectorData) -> bool {
    gat[VERSION] >= 0x35
}

/// Whether the place of the access passwords holds times. Converting an older disk sets the flag and leaves the version.
pub(super) fn has_time_stamps(gat: &SectorData) -> bool {
    is_ldos(gat) && gat[CONFIGURATION] & TIME_STAMPS != 0
}

/// Whether no system is ever to be put on the disk.
pub(super) fn is_data_disk(gat: &SectorData) -> bool {
    is_ldos(gat) && gat[CONFIGURATION] & DATA_DISK != 0
}

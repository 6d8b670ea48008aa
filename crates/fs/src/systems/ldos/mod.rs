//! LDOS and TRSDOS 6. The directory has NEWDOS's form and fills a cylinder, and a lump is a cylinder.

mod dates;

use newdos_image::Density;

use super::rules::{Conventions, Marks, Rules};
use crate::layout::VERSION;
use crate::{Entry, FileDate, Geometry, SectorData, System};

/// The version bytes of LDOS 5 and TRSDOS 6.
const VERSIONS: std::ops::Range<u8> = 0x50..0x70;

/// The directory fills its cylinder, up to what a DEC can number.
const LONGEST_DIRECTORY: u8 = 34;

pub(super) struct Ldos;

impl Rules for Ldos {
    fn conventions(&self) -> &'static Conventions {
        &Conventions { marks: Marks::DirectoryCylinder, strict: false, hidden_modules: false }
    }

    fn layouts(&self, shape: &Geometry) -> Vec<Geometry> {
        let sectors_per_granule =
            match (shape.density, shape.sectors_per_track / shape.sides.max(1)) {
                _ if shape.first_track != 0 => return Vec::new(),
                (Density::Single, 10) => 5,
                (Density::Single, 16) => 8,
                (Density::Double, 18) => 6,
                (Density::Double, 30) => 10,
                _ => return Vec::new(),
            };
        vec![Geometry {
            system: System::Ldos,
            sectors_per_granule,
            granules_per_lump: shape.sectors_per_track / sectors_per_granule,
            directory_sectors: shape.sectors_per_track.min(LONGEST_DIRECTORY),
            ..*shape
        }]
    }

    fn signed(&self, gat: &SectorData) -> bool {
        VERSIONS.contains(&gat[VERSION])
    }

    fn date(&self, gat: Option<&SectorData>, entry: &Entry) -> Option<FileDate> {
        dates::read(gat, entry)
    }
}

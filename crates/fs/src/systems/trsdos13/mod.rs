//! Model III TRSDOS 1.3.
//!
//! The directory is one track: the GAT, the HIT, and 16 sectors of five 48-byte entries. A granule is three sectors,
//! and a lump is a track. The system's own modules have no entries.

mod translation;

use newdos_image::Density;

use super::rules::{Conventions, Marks, Rules, Translated};
use crate::layout::{Probe, without_overrun};
use crate::{Entry, FileDate, Geometry, Lump, RelativeSector, SectorData, System};

const SECTORS: u8 = 18;
const USUAL_TRACK: u8 = 17;

pub(super) struct Trsdos13;

impl Rules for Trsdos13 {
    fn conventions(&self) -> &'static Conventions {
        &Conventions { marks: Marks::AllButDirectory, strict: false, hidden_modules: true }
    }

    fn recognise(&self, disk: Probe) -> Option<Geometry> {
        let shape = disk.geometry;
        if (shape.density, shape.first_sector, shape.first_track, shape.sectors_per_track)
            != (Density::Double, 1, 0, SECTORS)
        {
            return None;
        }
        let named = disk.sector(RelativeSector(0)).map(|boot| boot[1] & 0x7F);
        let mut candidates = named.into_iter().chain([USUAL_TRACK]).map(|track| Geometry {
            system: System::Trsdos13,
            tracks: without_overrun(shape.tracks),
            sectors_per_granule: 3,
            granules_per_lump: 6,
            directory_lump: Lump(track),
            directory_sectors: SECTORS,
            ..*shape
        });
        candidates.find(|geometry| translation::is_directory(Probe::new(disk.image, geometry)))
    }

    fn translate(&self, disk: Probe) -> Option<Translated> {
        Some(translation::translate(disk))
    }

    fn date(&self, _: Option<&SectorData>, entry: &Entry) -> Option<FileDate> {
        let month = Some(entry.0[1] & 0x0F).filter(|month| (1..=12).contains(month))?;
        let year = Some(u16::from(entry.0[2])).filter(|&year| year < 100)?;
        Some(FileDate { year: year + if year < 78 { 2000 } else { 1900 }, month, day: None })
    }
}

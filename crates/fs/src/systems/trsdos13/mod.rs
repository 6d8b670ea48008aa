//! Model III TRSDOS 1.3.
//!
//! The directory is one track: the GAT, the HIT, and 16 sectors of five 48-byte entries. A granule is three sectors,
//! and a lump is a track. The system's own modules have no entries.

mod entry;
mod format;
mod password;
mod translation;

use newdos_image::Density;

pub(super) use format::{format, layout};

use super::rules::{Allocation, Conventions, Marks, Rules, SlotUse, Translated};
use crate::layout::{Probe, without_overrun};
use crate::{
    Attribute, Dec, DosError, Entry, FileDate, Geometry, Granule, Lump, Password, RelativeSector,
    SectorData,
};
use entry::{MONTH, OwnEntry, YEAR};
use format::{SECTORS, TRACKS, USUAL_DIRECTORY};

pub(super) struct Trsdos13;

impl Rules for Trsdos13 {
    fn conventions(&self) -> &'static Conventions {
        &Conventions {
            marks: Marks::AllButDirectory,
            allocation: Allocation {
                first_fit_from: Some(Lump(0)),
                longest_extent: OwnEntry::LONGEST_EXTENT,
                most_extents: OwnEntry::MOST_EXTENTS,
            },
            lacks: &[Attribute::FixedSize, Attribute::KeepsSpace, Attribute::Updated],
            dated: true,
            strict: false,
        }
    }

    fn recognise(&self, disk: Probe) -> Option<Geometry> {
        let shape = disk.geometry;
        if (shape.density, shape.first_sector, shape.first_track, shape.sectors_per_track)
            != (Density::Double, 1, 0, SECTORS)
        {
            return None;
        }
        let named = disk.sector(RelativeSector(0)).map(|boot| Lump(boot[1] & 0x7F));
        let places = named.into_iter().chain([USUAL_DIRECTORY]);
        let geometry = places
            .map(|directory_lump| Geometry { directory_lump, ..layout(shape) })
            .find(|geometry| translation::is_directory(Probe::new(disk.image, geometry)))?;
        // The GAT shows the tracks past the end as free. Only a patched system uses them.
        let tracks = without_overrun(shape.tracks);
        let beyond = |gat: SectorData| {
            gat[..0x60].iter().take(tracks.into()).skip(TRACKS.into()).any(|&byte| byte != 0)
        };
        let is_longer = Probe::new(disk.image, &geometry).directory_sector(0).is_none_or(beyond);
        Some(Geometry { tracks: if is_longer { tracks } else { tracks.min(TRACKS) }, ..geometry })
    }

    fn translate(&self, disk: Probe) -> Option<Translated> {
        Some(translation::translate(disk))
    }

    fn translate_back(
        &self,
        disk: Probe,
        old: &Translated,
        new: &Translated,
    ) -> Result<Vec<(u8, SectorData)>, DosError> {
        translation::translate_back(disk, old, new)
    }

    fn slot_use(&self, dec: Dec) -> SlotUse {
        translation::slot_use(dec)
    }

    /// The modules may lie anywhere.
    fn may_reserve(&self, _: &Geometry, _: Granule) -> bool {
        true
    }

    /// Only the GAT keeps files off the system's modules.
    fn blank_sector(&self, _: &Geometry, index: u8, _: &[Entry]) -> Option<SectorData> {
        match index {
            0 => None,
            1 => Some(format::empty_hit()),
            _ => Some(entry::empty_sector()),
        }
    }

    fn encode(&self, _: Option<&SectorData>, entry: &Entry, old: &Entry) -> Entry {
        let mut stored = *entry;
        stored.0[MONTH..=YEAR].copy_from_slice(&old.0[MONTH..=YEAR]);
        stored
    }

    fn date(&self, _: Option<&SectorData>, entry: &Entry) -> Option<FileDate> {
        let year = Some(u16::from(entry.0[YEAR])).filter(|&year| year < 100)?;
        let year = year + if year < 78 { 2000 } else { 1900 };
        Some(FileDate { day: None, ..FileDate::new(year, entry.0[MONTH] & 0x0F, 1)? })
    }

    fn stamp(&self, _: Option<&SectorData>, stored: &mut Entry, date: Option<FileDate>) {
        let date = date.filter(|date| (1978..2078).contains(&date.year));
        (stored.0[MONTH], stored.0[YEAR]) =
            date.map_or((0, 0), |date| (date.month & 0x0F, (date.year % 100) as u8));
    }

    fn hash_password(&self, padded: [u8; 8]) -> Password {
        password::swap_blanks(password::hash(padded))
    }
}

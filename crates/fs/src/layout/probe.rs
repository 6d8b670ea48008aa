//! Looking at an image through a geometry that may be wrong.

use std::ops::Range;

use newdos_image::{DataMark, Image, Sector};

use super::is_stand_in;
use crate::{Attribute, Dec, Entry, Geometry, RelativeSector, SectorData};

/// Reads as detection wants it: even past a bad CRC, since most of a sector's bytes are usually right.
#[derive(Clone, Copy)]
pub(crate) struct Probe<'a> {
    pub(crate) image: &'a Image,
    pub(crate) geometry: &'a Geometry,
}

impl<'a> Probe<'a> {
    pub(crate) fn new(image: &'a Image, geometry: &'a Geometry) -> Self {
        Self { image, geometry }
    }

    pub(crate) fn sector(self, sector: RelativeSector) -> Option<SectorData> {
        SectorData::try_from(&self.stored(sector)?.data[..]).ok().filter(|data| !is_stand_in(data))
    }

    /// Whether a sector bears a directory mark that the image really records.
    pub(crate) fn is_marked(self, sector: RelativeSector) -> bool {
        !self.image.is_bare() && self.stored(sector).is_some_and(|found| found.mark != DataMark::Fb)
    }

    /// Sector 0 is the GAT, and 1 the HIT.
    pub(crate) fn directory_sector(self, index: u8) -> Option<SectorData> {
        self.sector(self.geometry.in_directory(index))
    }

    /// The 32-byte entries in use in these directory sectors, which come after the HIT.
    pub(crate) fn entries(self, sectors: Range<u8>) -> Vec<(Dec, Entry)> {
        let mut entries = Vec::new();
        for (index, data) in sectors.filter_map(|at| Some((at, self.directory_sector(at)?))) {
            let slots =
                Dec::in_sector(index - 2).zip(data.as_chunks().0.iter().copied().map(Entry));
            entries.extend(slots.filter(|(_, entry)| entry.has(Attribute::InUse)));
        }
        entries
    }

    fn stored(self, sector: RelativeSector) -> Option<Sector<'a>> {
        self.image.read(self.geometry.address(sector)?, self.geometry.density)
    }
}

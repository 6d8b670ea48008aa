//! A volume, as the search finds it.

use newdos_image::{Region, SectorReader};

use super::directory::Directory;
use crate::Geometry;

/// Why a volume that can be read is not written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Doubt {
    /// Another volume claims some of its sectors.
    #[error(
        "it overlaps another volume, so one of them is left from an older division of the disk"
    )]
    Overlap,
    /// More than one number of heads, or size, fits all that it records.
    #[error("it does not record which part of the disk is its own")]
    Extent,
    /// It has the layout of LDOS, and another system's version number.
    #[error("it belongs to a system other than NEWDOS/80, LDOS and LS-DOS")]
    System,
}

#[derive(Clone)]
pub(super) struct Find {
    pub(super) region: Region,
    pub(super) geometry: Geometry,
    pub(super) name: Option<String>,
    /// Whether a directory lies where the geometry says.
    pub(super) is_proven: bool,
    pub(super) doubt: Option<Doubt>,
    /// How much in the directory is at odds with the geometry.
    pub(super) misfit: u32,
}

impl Find {
    /// Judges a layout by the directory that lies there.
    pub(super) fn new(region: Region, geometry: Geometry, directory: &Directory) -> Self {
        Self {
            region,
            geometry,
            name: directory.name(),
            is_proven: directory.is_at(geometry.directory_lump),
            doubt: None,
            misfit: directory.misfit(&geometry),
        }
    }

    /// Whether the directory or a file reaches past a file of `sectors`, which is then cut and not merely short.
    pub(super) fn has_lost_its_end(&self, reader: &SectorReader, sectors: u32) -> bool {
        let is_past = |sector: u32| self.region.locate(sector) >= sectors;
        let last = self.geometry.sectors().saturating_sub(1);
        is_past(last)
            && (is_past(self.geometry.directory().end.0.saturating_sub(1))
                || Directory::of(reader, &self.region, &self.geometry)
                    .written_sectors(&self.geometry)
                    .any(|sector| sector.0 <= last && is_past(sector.0)))
    }
}

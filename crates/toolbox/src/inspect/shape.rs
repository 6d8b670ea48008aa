//! A geometry as it is reported.

use newdos_fs::{Geometry, Volume};
use newdos_image::Density;
use serde::Serialize;

use crate::words::counted;

/// Where a file system's sectors, granules and directory lie.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Shape {
    /// Where on its hard disk it lies, if it is a volume of one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub region: Option<String>,
    /// `single` or `double`.
    pub density: &'static str,
    /// The heads that it uses.
    pub sides: u8,
    /// Its tracks, less a boot track.
    pub tracks: u16,
    /// The sectors of a track, on all sides together.
    pub sectors_per_track: u16,
    /// The number of its first track.
    pub first_track: u8,
    /// The number of a track's first sector.
    pub first_sector: u8,
    /// Whether track 0 has the other density, and only boots.
    pub boot_track: bool,
    /// Whether its tracks lie on every second cylinder.
    pub double_step: bool,
    /// The unit of allocation.
    pub sectors_per_granule: u8,
    /// The granules that one byte of the GAT stands for.
    pub granules_per_lump: u8,
    /// Its size.
    pub granules: u16,
    /// Where the directory begins.
    pub directory_lump: u8,
    /// The directory's length.
    pub directory_sectors: u8,
}

impl Shape {
    pub(crate) fn of(volume: &Volume) -> Self {
        let shape = Self::of_floppy(volume.geometry());
        let Some((_, region)) = volume.image().hard_disk() else { return shape };
        let cylinder = region.shape.sectors_per_track.saturating_mul(region.heads.into());
        Self {
            sides: region.heads,
            tracks: region.sectors.div_ceil(cylinder.max(1)),
            sectors_per_track: cylinder,
            region: Some(region.to_string()),
            ..shape
        }
    }

    fn of_floppy(geometry: &Geometry) -> Self {
        Self {
            region: None,
            density: if geometry.density == Density::Single { "single" } else { "double" },
            sides: geometry.sides,
            tracks: geometry.tracks.into(),
            sectors_per_track: geometry.sectors_per_track.into(),
            first_track: geometry.first_track,
            first_sector: geometry.first_sector,
            boot_track: geometry.boot_track,
            double_step: geometry.double_step,
            sectors_per_granule: geometry.sectors_per_granule,
            granules_per_lump: geometry.granules_per_lump,
            granules: geometry.granules(),
            directory_lump: geometry.directory_lump.0,
            directory_sectors: geometry.directory_sectors,
        }
    }

    /// The sides, the density and the tracks, or the place on a hard disk, in words.
    pub fn summary(&self) -> String {
        if let Some(region) = &self.region {
            return region.clone();
        }
        let (sides, tracks) = (self.sides.into(), self.tracks.into());
        format!(
            "{}, {} density, {}",
            counted(sides, "side"),
            self.density,
            counted(tracks, "track")
        )
    }

    /// What is unusual about it, in words.
    pub fn oddities(&self) -> impl Iterator<Item = &'static str> {
        let oddities = [
            (self.boot_track, "track 0 has the other density, and only boots"),
            (self.first_track > 0 && !self.boot_track, "tracks are numbered from 1"),
            (self.first_sector > 0, "sectors are numbered from 1"),
            (self.double_step, "double-stepped"),
        ];
        oddities.into_iter().filter_map(|(applies, text)| applies.then_some(text))
    }
}

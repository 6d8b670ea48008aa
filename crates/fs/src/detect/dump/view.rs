//! Laying a dump's bytes out as tracks.

use newdos_image::{DataMark, Density, DumpTrack, Image};

use super::padding::Padding;
use crate::systems::Marks;
use crate::{Geometry, RelativeSector};

/// How a disk was dumped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Dumped {
    pub(super) sides: u8,
    pub(super) padding: Padding,
    /// Whether a track 0 that the file system does not use is there, where the length does not tell.
    pub(super) track_zero: bool,
}

/// `image` as such a dump of a disk of this geometry.
pub(super) fn view(image: &Image, geometry: &Geometry, dumped: Dumped) -> Image {
    let Dumped { sides, padding, track_zero } = dumped;
    let Geometry { density, first_sector, first_track, .. } = *geometry;
    let sectors = geometry.sectors_per_track.div_ceil(geometry.sides.max(1)).max(1);
    let (total, per_cylinder) =
        (padding.sectors_left(image, sectors), usize::from(sectors) * usize::from(sides));
    // What whole cylinders leave over is a short track 0. With none left over, track 0 is padded, or was not dumped.
    let skipped = match total % per_cylinder {
        _ if first_track == 0 => 0,
        0 if track_zero => per_cylinder,
        rest => rest,
    };
    let on_side_zero = match skipped {
        _ if sides == 1 => skipped,
        0..=5 => skipped,
        15 => 10,
        _ => skipped.div_ceil(2),
    };
    let other = if density == Density::Double { Density::Single } else { Density::Double };
    let boot_density = if geometry.boot_track && skipped < per_cylinder { other } else { density };
    let mut tracks: Vec<_> = (0..)
        .zip([on_side_zero, skipped - on_side_zero])
        .map(|(side, count)| DumpTrack {
            cylinder: 0,
            side,
            track: 0,
            density: boot_density,
            first_sector,
            sectors: count as u8,
        })
        .filter(|track| track.sectors > 0)
        .collect();
    for track in (first_track..u8::MAX).take((total - skipped).div_ceil(per_cylinder)) {
        let Some(cylinder) = track.checked_mul(1 + u8::from(geometry.double_step)) else { break };
        tracks.extend((0..sides).map(|side| DumpTrack {
            cylinder,
            side,
            track,
            density,
            first_sector,
            sectors,
        }));
    }
    let mut view = image.clone();
    let tracks: Vec<_> = padding.before_each_track().zip(tracks).collect();
    view.reshape_padded(
        &tracks,
        marked(geometry).filter_map(|(sector, mark)| Some((geometry.address(sector)?, mark))),
    );
    view
}

/// The sectors that bear a mark on a real disk.
fn marked(geometry: &Geometry) -> impl Iterator<Item = (RelativeSector, DataMark)> {
    let (start, end) = (geometry.directory().start.0, geometry.directory().end.0);
    let mark = if geometry.density == Density::Single { DataMark::Fa } else { DataMark::F8 };
    let (first, second) = match geometry.system.rules().conventions().marks {
        Marks::Directory => (start..end, 0..0),
        Marks::DirectoryCylinder => (start..start + u32::from(geometry.sectors_per_track), 0..0),
        Marks::AllButDirectory => (0..start, end..geometry.sectors()),
    };
    first.chain(second).map(move |sector| (RelativeSector(sector), mark))
}

//! Bare sectors: finding the shape that a dump does not record, and giving its directory back its marks.
//!
//! A NEWDOS file system ignores track boundaries, so its files read the same in every shape of the right size.
//! Which one the disk had is a matter of likelihood.

use std::cmp::Reverse;

use newdos_image::{Container, DataMark, Density, DumpTrack, Image};

use super::survey::{USUAL_TRACKS, with_sides};
use super::{evidence, search};
use crate::layout::Probe;
use crate::systems::Marks;
use crate::systems::newdos::SystemSector;
use crate::{Geometry, RelativeSector, SECTOR_SIZE, System};

/// The sectors on one side of a track: of 5-inch disks, then of 8-inch ones.
const FORMATS: [(Density, u8); 6] = [
    (Density::Single, 10),
    (Density::Double, 18),
    (Density::Single, 17),
    (Density::Single, 16),
    (Density::Double, 26),
    (Density::Double, 30),
];

fn sectors_in(image: &Image) -> usize {
    image.as_bytes().len() / SECTOR_SIZE
}

/// Whether JV1, with its marks on track 17, is the whole truth about this disk.
fn is_jv1(image: &Image, geometry: &Geometry) -> bool {
    let plain = Geometry::standard(Density::Single, geometry.tracks);
    image.container() == Container::Jv1 && Geometry { system: System::Newdos, ..*geometry } == plain
}

/// Gives bare sectors the shape of `geometry`, and its directory the marks that it had on the disk.
/// Other images are left alone, and no byte changes.
pub fn fit(image: &mut Image, geometry: &Geometry) {
    if !image.is_bare() || is_jv1(image, geometry) || sectors_in(image) == 0 {
        return;
    }
    let views = views(image, geometry);
    let proven = views.iter().find(|view| evidence::examine(view, geometry, true).is_some());
    if let Some(view) = proven.or(views.first()) {
        *image = view.clone();
    }
}

/// The image under each way of dumping a disk of this geometry: a one-sided disk may have been read on both sides.
fn views(image: &Image, geometry: &Geometry) -> Vec<Image> {
    let total = sectors_in(image);
    let both_sides = geometry.sides == 1 && total >= 2 * geometry.sectors() as usize;
    let sides = [geometry.sides.clamp(1, 2)].into_iter().chain(both_sides.then_some(2));
    sides.map(|sides| view(image, geometry, sides)).collect()
}

fn view(image: &Image, geometry: &Geometry, sides: u8) -> Image {
    let Geometry { density, first_sector, first_track, .. } = *geometry;
    let sectors = geometry.sectors_per_track.div_ceil(geometry.sides.max(1)).max(1);
    let (total, per_cylinder) = (sectors_in(image), usize::from(sectors) * usize::from(sides));
    // What whole cylinders leave over is a short track 0. With none left over, track 0 is padded, or was not dumped.
    let skipped = match total % per_cylinder {
        _ if first_track == 0 => 0,
        0 if total > geometry.sectors() as usize => per_cylinder,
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
    view.reshape(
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

/// The shapes that the file's length allows, the likeliest first.
fn shapes(image: &Image) -> Vec<Geometry> {
    let total = sectors_in(image);
    let mut shapes = Vec::new();
    for ((density, sectors_per_track), sides) in
        FORMATS.into_iter().flat_map(|format| [(format, 1), (format, 2)])
    {
        let shape =
            with_sides(Geometry { sectors_per_track, ..Geometry::standard(density, 0) }, sides);
        let per_cylinder = usize::from(shape.sectors_per_track);
        let (whole, rest) = (total / per_cylinder, total % per_cylinder);
        let Ok(tracks @ 2..) = u8::try_from(whole) else { continue };
        if rest == 0 || sides == 1 && sectors_per_track == 10 {
            shapes.push(Geometry { tracks: tracks.saturating_add(u8::from(rest > 0)), ..shape });
        }
        if density == Density::Double {
            let tracks = tracks - u8::from(rest == 0);
            shapes.push(Geometry { tracks, first_track: 1, boot_track: rest > 0, ..shape });
        }
        if rest == 0 && shape.sectors_per_track == 18 {
            shapes.push(Geometry { tracks, first_sector: 1, ..shape });
        }
    }
    shapes.sort_by_key(|shape| Reverse(length_score(shape, total)));
    shapes
}

/// How well the file's length alone speaks for a shape.
fn length_score(shape: &Geometry, total: usize) -> u8 {
    let boot_sectors = total.saturating_sub(shape.sectors() as usize);
    let eight_inch = !matches!(shape.sectors_per_track / shape.sides, 10 | 18);
    let usual = USUAL_TRACKS.contains(&shape.tracks)
        || USUAL_TRACKS.contains(&shape.tracks.saturating_add(shape.first_track));
    4 * u8::from(usual && (!eight_inch || shape.tracks >= 76))
        + 2 * u8::from(shape.tracks <= 96)
        + u8::from(matches!(boot_sectors, 0 | 5 | 10 | 15 | 20))
}

/// Whether an entry of the disk's PDRIVE table has this TC, SPT and GPL; the nearer to entry 0 the better.
fn pdrive_score(view: &Image, geometry: &Geometry) -> Option<Reverse<usize>> {
    let table = Probe::new(view, geometry).sector(SystemSector::LOCATION)?;
    let wanted = [geometry.tracks, geometry.sectors_per_track, geometry.granules_per_lump];
    table.as_chunks::<16>().0.iter().take(10).position(|entry| entry[3..6] == wanted).map(Reverse)
}

pub(super) fn likeliest_shape(image: &Image) -> Option<Geometry> {
    shapes(image).first().copied()
}

pub(super) fn detect(image: &Image) -> Option<Geometry> {
    let shapes = shapes(image);
    // The common case, at the cost of any other container: a JV1 of a usual length.
    let usual = |shape: &&Geometry| is_jv1(image, shape) && USUAL_TRACKS.contains(&shape.tracks);
    let quick =
        shapes.first().filter(usual).and_then(|shape| search::by_boot_sector(image, &[*shape]));
    if let Some(geometry) =
        quick.filter(|geometry| geometry.system == System::Newdos && is_jv1(image, geometry))
    {
        return Some(geometry);
    }
    [search::by_boot_sector, search::by_every_lump].into_iter().find_map(|search| {
        let found = shapes.iter().filter_map(|shape| {
            let view = view(image, shape, shape.sides);
            let one_side = Geometry {
                sides: 1,
                sectors_per_track: shape.sectors_per_track / shape.sides,
                ..*shape
            };
            let geometry = search(&view, &[*shape, one_side][..shape.sides.into()])?;
            Some((Reverse(plausibility(&view, shape, &geometry)), geometry))
        });
        found.min_by_key(|&(rank, _)| rank).map(|(_, geometry)| geometry)
    })
}

/// Ranks the readings of one dump; higher is likelier.
fn plausibility(view: &Image, shape: &Geometry, geometry: &Geometry) -> impl Ord + Copy + use<> {
    let confirmed =
        evidence::examine(view, geometry, true).map_or(0, |evidence| evidence.confirmed);
    let score = length_score(shape, sectors_in(view));
    (
        geometry.system != System::Newdos,
        confirmed,
        pdrive_score(view, geometry),
        score,
        geometry.sides == shape.sides,
    )
}

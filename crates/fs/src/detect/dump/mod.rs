//! Bare sectors: finding the shape that a dump does not record, and giving its directory back its marks.
//!
//! A NEWDOS file system ignores track boundaries, so its files read the same in every shape of the right size.
//! Which one the disk had is a matter of likelihood. Padding is not: it moves every track but the first.

mod padding;
mod shapes;
mod view;

use std::cmp::Reverse;

use newdos_image::{Container, Density, Image};

use super::search;
use super::survey::USUAL_TRACKS;
use crate::layout::Probe;
use crate::systems::newdos::SystemSector;
use crate::{Geometry, SECTOR_SIZE, System};
use padding::Padding;
use shapes::Reading;
use view::{Dumped, view};

/// Whether JV1, with its marks on track 17, is the whole truth about this disk.
fn is_jv1(image: &Image, geometry: &Geometry) -> bool {
    let plain = Geometry::standard(Density::Single, geometry.tracks);
    image.container() == Container::Jv1 && Geometry { system: System::Newdos, ..*geometry } == plain
}

/// Gives bare sectors the shape of `geometry`, and its directory the marks that it had on the disk.
/// Other images are left alone, and no byte changes.
pub fn fit(image: &mut Image, geometry: &Geometry) {
    let total = if image.is_bare() && !geometry.is_hard_disk() {
        image.as_bytes().len() / SECTOR_SIZE
    } else {
        0
    };
    let plain_jv1 = || is_jv1(image, geometry);
    if total == 0 || total <= geometry.sectors() as usize && plain_jv1() {
        return;
    }
    let views = views(image, geometry);
    let ranked = views
        .iter()
        .enumerate()
        .filter_map(|(index, view)| Some((search::rank(view, geometry)?, index)));
    let best = if views.len() > 1 { ranked.min().map_or(0, |(_, index)| index) } else { 0 };
    if best > 0 || !plain_jv1() {
        *image = views[best].clone();
    }
}

/// The image under each way of dumping a disk of this geometry, the plain one first. A one-sided disk may have been
/// read on both sides, and any may be padded or lack its track 0.
fn views(image: &Image, geometry: &Geometry) -> Vec<Image> {
    let own_sides = geometry.sides.clamp(1, 2);
    let sectors = geometry.sectors_per_track.div_ceil(own_sides);
    let length = image.as_bytes().len() / SECTOR_SIZE;
    let plain = Dumped {
        sides: own_sides,
        padding: Padding::NONE,
        track_zero: length > geometry.sectors() as usize,
    };
    let mut views = vec![view(image, geometry, plain)];
    for sides in own_sides..=2 {
        for padding in Padding::possible(image, sectors, sides) {
            // A dump may lack its last tracks, but not most of them.
            let tracks = padding.sectors_left(image, sectors) / usize::from(sectors.max(1));
            let long_enough = 4 * tracks >= 3 * usize::from(geometry.tracks) * usize::from(sides);
            let ways = [plain.track_zero, !plain.track_zero].map(|track_zero| Dumped {
                sides,
                padding,
                track_zero,
            });
            let ways = ways.into_iter().take(1 + usize::from(geometry.first_track > 0));
            views.extend(
                ways.filter(|&way| long_enough && way != plain)
                    .map(|way| view(image, geometry, way)),
            );
        }
    }
    views
}

pub(super) fn likeliest_shape(image: &Image) -> Option<Geometry> {
    shapes::by_length(image, false).first().map(|reading| reading.shape)
}

pub(super) fn detect(image: &Image) -> Option<Geometry> {
    let own = shapes::by_own_table(image);
    // The common case, at the cost of any other container: a JV1 of a usual length.
    let usual = |shape: &Geometry| is_jv1(image, shape) && USUAL_TRACKS.contains(&shape.tracks);
    let likeliest = own.map(|own| own.shape).or_else(|| likeliest_shape(image));
    let quick = likeliest.filter(usual).and_then(|shape| search::by_boot_sector(image, &[shape]));
    if quick.is_some_and(|geometry| geometry.system == System::Newdos && is_jv1(image, &geometry)) {
        return quick;
    }
    let readings: Vec<_> = own.into_iter().chain(shapes::by_length(image, true)).collect();
    [search::by_boot_sector, search::by_every_lump].into_iter().find_map(|search| {
        let found = readings.iter().filter_map(|reading| {
            let Reading { shape, padding, .. } = *reading;
            let view =
                view(image, &shape, Dumped { sides: shape.sides, padding, track_zero: true });
            let one_side = Geometry {
                sides: 1,
                sectors_per_track: shape.sectors_per_track / shape.sides,
                ..shape
            };
            let geometry = search(&view, &[shape, one_side][..shape.sides.into()])?;
            let rank = search::rank(&view, &geometry)?;
            Some(((rank, Reverse(likelihood(&view, reading, &geometry))), geometry))
        });
        found.min_by_key(|&(rank, _)| rank).map(|(_, geometry)| geometry)
    })
}

/// Ranks the readings that the directory bears out equally well; higher is likelier.
fn likelihood(view: &Image, reading: &Reading, geometry: &Geometry) -> impl Ord + Copy + use<> {
    let table =
        Probe::new(view, geometry).sector(SystemSector::LOCATION).map(SystemSector::from_bytes);
    (
        geometry.system == System::Newdos,
        table.as_ref().is_some_and(|table| table.pdrive(0).geometry() == *geometry),
        table.and_then(|table| table.entry_for(geometry)).map(Reverse),
        reading.padding == Padding::NONE,
        reading.score,
        geometry.sides == reading.shape.sides,
    )
}

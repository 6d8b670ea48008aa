//! The shapes that a dump may have, by its length and by its own PDRIVE table.

use std::cmp::Reverse;

use newdos_image::{Density, Image};

use super::padding::Padding;
use crate::detect::survey::{USUAL_TRACKS, with_sides};
use crate::systems::newdos::SystemSector;
use crate::{Geometry, SECTOR_SIZE, System};

/// The sectors on one side of a track: of 5-inch disks, then of 8-inch ones.
const FORMATS: [(Density, u8); 6] = [
    (Density::Single, 10),
    (Density::Double, 18),
    (Density::Single, 17),
    (Density::Single, 16),
    (Density::Double, 26),
    (Density::Double, 30),
];

/// The most sectors that lie before a file system's first: a track 0 that it does not use.
const LONGEST_TRACK_ZERO: usize = 60;

/// One way to read a dump.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) shape: Geometry,
    pub(super) padding: Padding,
    /// How well the length alone speaks for it; more is better.
    pub(super) score: u8,
}

/// The readings in the usual formats that the dump's length allows, the likeliest first.
pub(super) fn by_length(image: &Image, with_padding: bool) -> Vec<Reading> {
    let mut readings = Vec::new();
    for ((density, sectors_per_track), sides) in
        FORMATS.into_iter().flat_map(|format| [(format, 1), (format, 2)])
    {
        let format =
            with_sides(Geometry { sectors_per_track, ..Geometry::standard(density, 0) }, sides);
        let paddings = Padding::possible(image, sectors_per_track, sides);
        for padding in paddings.take(if with_padding { usize::MAX } else { 1 }) {
            let total = padding.sectors_left(image, sectors_per_track);
            let reading = |shape| Reading { shape, padding, score: length_score(&shape, total) };
            readings.extend(shapes(format, total).into_iter().map(reading));
        }
    }
    readings.sort_by_key(|reading| (reading.padding != Padding::NONE, Reverse(reading.score)));
    readings
}

/// The reading that the first entry of the disk's PDRIVE table gives, if that accounts for the dump's length.
pub(super) fn by_own_table(image: &Image) -> Option<Reading> {
    let sectors = image.as_bytes().as_chunks::<SECTOR_SIZE>().0;
    let tables =
        sectors.iter().skip(SystemSector::LOCATION.0 as usize).take(LONGEST_TRACK_ZERO + 1);
    tables.enumerate().find_map(|(skipped, &bytes)| {
        let table = Some(SystemSector::from_bytes(bytes)).filter(SystemSector::has_signature)?;
        let own = table.pdrive(0).geometry();
        let fits = own.system == System::Newdos
            && skipped + own.sectors() as usize == sectors.len()
            && (skipped > 0) == (own.first_track > 0);
        let score = length_score(&own, sectors.len());
        fits.then_some(Reading { shape: own, padding: Padding::NONE, score })
    })
}

/// The ways in which `total` sectors can be tracks of `format`.
fn shapes(format: Geometry, total: usize) -> Vec<Geometry> {
    let per_cylinder = usize::from(format.sectors_per_track);
    let (whole, rest) = (total / per_cylinder, total % per_cylinder);
    let Ok(tracks @ 2..) = u8::try_from(whole) else { return Vec::new() };
    let mut shapes = Vec::new();
    if rest == 0 || format.sectors_per_track == 10 {
        shapes.push(Geometry { tracks: tracks.saturating_add(u8::from(rest > 0)), ..format });
    }
    if format.density == Density::Double {
        let tracks = tracks - u8::from(rest == 0);
        shapes.push(Geometry { tracks, first_track: 1, boot_track: rest > 0, ..format });
    }
    if rest == 0 && format.sectors_per_track == 18 * format.sides {
        shapes.push(Geometry { tracks, first_sector: 1, ..format });
    }
    shapes
}

fn length_score(shape: &Geometry, total: usize) -> u8 {
    let boot_sectors = total.saturating_sub(shape.sectors() as usize);
    let eight_inch = !matches!(shape.sectors_per_track / shape.sides, 10 | 18);
    let usual = USUAL_TRACKS.contains(&shape.tracks)
        || USUAL_TRACKS.contains(&shape.tracks.saturating_add(shape.first_track));
    4 * u8::from(usual && (!eight_inch || shape.tracks >= 76))
        + 2 * u8::from(shape.tracks <= 96)
        + u8::from(matches!(boot_sectors, 0 | 5 | 10 | 15 | 20))
}

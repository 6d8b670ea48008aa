//! What the tracks alone say about a disk.
//!
//! A *shape* is a [`Geometry`] of which only the physical fields count; its `tracks` are those that the image has.

use std::cmp::Reverse;

use newdos_image::{Container, Density, Image, SectorId};

use crate::layout::{Probe, without_overrun};
use crate::{Geometry, Lump, MAX_LUMPS, RelativeSector, SECTOR_SIZE};

/// The cylinders that vote on the format. Track 0 often differs, and the inner ones may hold an older format.
const SAMPLE: std::ops::RangeInclusive<u8> = 1..=8;

/// Higher sector numbers are copy protection or noise.
const SECTOR_NUMBERS: usize = 32;

/// The track counts that drives were made for.
pub(super) const USUAL_TRACKS: [u8; 4] = [35, 40, 77, 80];

fn ids(image: &Image, cylinder: u8, side: u8, density: Density) -> impl Iterator<Item = SectorId> {
    image
        .ids(cylinder, side)
        .filter(move |id| id.density == density && usize::from(id.size) == SECTOR_SIZE)
}

fn has_track(image: &Image, cylinder: u8, side: u8, density: Density) -> bool {
    ids(image, cylinder, side, density).next().is_some()
}

/// Every shape worth trying, the likeliest first. They come in pairs that differ only in their sides.
pub(super) fn shapes(image: &Image) -> Vec<Geometry> {
    let mut formats =
        [Density::Double, Density::Single].map(|density| track_format(image, density));
    formats.sort_by_key(|format| Reverse(format.map(|(votes, _)| votes)));
    let mut shapes = Vec::new();
    for (_, format) in formats.into_iter().flatten() {
        let density = format.density;
        let count =
            |side| SAMPLE.filter(|&cylinder| has_track(image, cylinder, side, density)).count();
        let two_sided = 2 * count(1) > count(0);
        let boot_track = !has_track(image, 0, 0, density) && image.ids(0, 0).next().is_some();
        let from_one = !has_track(image, 0, 0, density);
        for double_step in step_choices(image, density) {
            for first_track in [from_one, !from_one].map(u8::from) {
                let boot_track = boot_track && first_track == 1;
                let mut shape = Geometry { double_step, first_track, boot_track, ..format };
                shape.tracks = tracks_present(image, &shape);
                shapes.extend(
                    [two_sided, !two_sided].map(|two| with_sides(shape, 1 + u8::from(two))),
                );
            }
        }
    }
    shapes
}

/// A one-sided shape with `sides` sides.
pub(super) fn with_sides(shape: Geometry, sides: u8) -> Geometry {
    Geometry { sides, sectors_per_track: shape.sectors_per_track.saturating_mul(sides), ..shape }
}

/// How side 0 numbers its sectors in `density`, and how many tracks have that density.
fn track_format(image: &Image, density: Density) -> Option<(usize, Geometry)> {
    let vote = |cylinders: std::ops::RangeInclusive<u8>| {
        let mut votes = [0_usize; SECTOR_NUMBERS];
        for id in cylinders.flat_map(|cylinder| ids(image, cylinder, 0, density)) {
            votes.get_mut(usize::from(id.address.sector)).into_iter().for_each(|count| *count += 1);
        }
        votes
    };
    let sample_is_lost = || SAMPLE.flat_map(|cylinder| image.ids(cylinder, 0)).next().is_none();
    let votes = vote(if sample_is_lost() { 0..=u8::MAX } else { SAMPLE });
    let most = votes.into_iter().max().filter(|&most| most > 0)?;
    let is_usual = |count: &usize| 4 * count > most;
    let first_sector = u8::from(!is_usual(&votes[0]));
    let sectors_per_track = votes.iter().rposition(is_usual)? as u8 + 1 - first_sector;
    Some((most, Geometry { first_sector, sectors_per_track, ..Geometry::standard(density, 0) }))
}

/// Whether to step twice. IDs decide; a container that drops them leaves both open, with empty odd cylinders as a hint.
fn step_choices(image: &Image, density: Density) -> Vec<bool> {
    let halved = |cylinder| ids(image, cylinder, 0, density).any(|id| id.track == cylinder / 2);
    if [4, 6, 8].into_iter().filter(|&cylinder| halved(cylinder)).count() >= 2 {
        return vec![true];
    }
    let hinted = [3, 5, 7].into_iter().all(|cylinder| !has_track(image, cylinder, 0, density));
    let room = image.container() == Container::Jv3
        && image.tracks().next_back().is_some_and(|(cylinder, _)| cylinder > 60);
    if hinted || room { vec![hinted, !hinted] } else { vec![false] }
}

/// The tracks up to the last that has the shape's density.
fn tracks_present(image: &Image, shape: &Geometry) -> u8 {
    let last =
        image.tracks().rfind(|&(cylinder, side)| has_track(image, cylinder, side, shape.density));
    last.map_or(0, |(cylinder, _)| {
        (cylinder >> u8::from(shape.double_step))
            .saturating_add(1)
            .saturating_sub(shape.first_track)
    })
}

/// The directory lumps that boot sectors name: the file system's own, then the one on track 0, in any density.
pub(super) fn boot_lumps(image: &Image, shape: &Geometry) -> Vec<Lump> {
    let on_track_zero = || {
        let first = image.ids(0, 0).min_by_key(|id| id.address.sector)?;
        image.read(first.address, first.density)?.data.get(2).copied()
    };
    let boot = Probe::new(image, shape).sector(RelativeSector(0));
    let mut lumps: Vec<_> = boot.map(|boot| boot[2]).into_iter().chain(on_track_zero()).collect();
    lumps.dedup();
    lumps.into_iter().map(Lump).collect()
}

/// A shape with the lump size and the directory's place that the boot sector and the marks suggest.
pub(super) fn complete(image: &Image, shape: Geometry) -> Geometry {
    let mut geometry = Geometry { tracks: without_overrun(shape.tracks), ..shape };
    let smallest = (geometry.sectors() / 5).div_ceil(MAX_LUMPS.into()).clamp(2, 8) as u8;
    geometry.granules_per_lump = smallest;
    let named = boot_lumps(image, &shape).into_iter().flat_map(|directory_lump| {
        (smallest..=8).map(move |granules_per_lump| Geometry {
            directory_lump,
            granules_per_lump,
            ..geometry
        })
    });
    let mut named = named
        .filter(|named| named.directory_lump.0 > 0 && named.directory().end.0 <= named.sectors());
    let marked =
        named.clone().find(|named| Probe::new(image, named).is_marked(named.directory().start));
    marked.or_else(|| named.next()).unwrap_or(geometry)
}

//! Trying the candidates, and keeping the best.

use std::cmp::Reverse;

use newdos_image::Image;

use super::evidence::{self, Evidence};
use super::{capacity, survey};
use crate::layout::Probe;
use crate::{Geometry, Lump, MAX_LUMPS, RelativeSector, System};

/// A real disk proves a handful of geometries at most.
const MAX_CANDIDATES: usize = 64;

/// A geometry whose directory is proven.
#[derive(Clone, Copy)]
struct Candidate {
    geometry: Geometry,
    rank: Rank,
}

/// Lower is better, and earlier fields count for more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    /// Where a disk fits several systems, the GAT's version byte tells whose it is. Without one it is NEWDOS's.
    wrong_system: bool,
    owns_itself: Reverse<bool>,
    /// A wrong shape can find the directory's first sectors, but not those on its next track.
    confirmed: Reverse<usize>,
    faults: u32,
}

impl Rank {
    const BEST: Self = Self {
        wrong_system: false,
        owns_itself: Reverse(true),
        confirmed: Reverse(usize::MAX),
        faults: 0,
    };

    /// Whether less likely shapes need not be tried. Many real disks have lost a granule or two.
    fn is_convincing(self) -> bool {
        self.owns_itself.0 && self.faults <= 4
    }
}

/// The best geometry of any of `shapes`. The boot sector is believed first; if it is wrong, every lump is tried.
pub(super) fn best(image: &Image, shapes: &[Geometry]) -> Option<Geometry> {
    by_boot_sector(image, shapes).or_else(|| by_every_lump(image, shapes))
}

/// How well an image bears a geometry out, if it has a directory there.
pub(super) fn rank(image: &Image, geometry: &Geometry) -> Option<Rank> {
    if geometry.system.rules().recognise(Probe::new(image, geometry)).is_some() {
        return Some(Rank::BEST);
    }
    Some(judge(geometry, &evidence::examine(image, geometry, true)?).rank)
}

pub(super) fn by_boot_sector(image: &Image, shapes: &[Geometry]) -> Option<Geometry> {
    let mut candidates = Vec::new();
    for pair in shapes.chunks(2) {
        let lumps = survey::boot_lumps(image, &pair[0]);
        let named =
            pair.iter().flat_map(|shape| lumps.iter().flat_map(|&lump| layouts(shape, lump)));
        candidates.extend(proven(image, named, true));
        if candidates.iter().any(|candidate| candidate.rank.is_convincing()) {
            break;
        }
    }
    let in_own_form = |shape| {
        System::ALL
            .into_iter()
            .find_map(|system| system.rules().recognise(Probe::new(image, shape)))
    };
    choose(candidates).or_else(|| shapes.iter().find_map(in_own_form))
}

pub(super) fn by_every_lump(image: &Image, shapes: &[Geometry]) -> Option<Geometry> {
    let all = shapes
        .iter()
        .flat_map(|shape| (0..MAX_LUMPS as u8).flat_map(|lump| layouts(shape, Lump(lump))));
    choose(proven(image, all, false).collect())
}

/// The ways to divide a shape into lumps, with the directory at `directory_lump`.
fn layouts(shape: &Geometry, directory_lump: Lump) -> impl Iterator<Item = Geometry> + use<> {
    let shape = Geometry { directory_lump, ..*shape };
    let all = System::ALL.into_iter().flat_map(move |system| system.rules().layouts(&shape));
    all.filter(|layout| layout.directory().start.0 < layout.sectors())
}

fn proven(
    image: &Image,
    layouts: impl Iterator<Item = Geometry>,
    named_by_boot: bool,
) -> impl Iterator<Item = Candidate> {
    let candidates = layouts.filter_map(move |layout| {
        Some(judge(&layout, &evidence::examine(image, &layout, named_by_boot)?))
    });
    // Lumps of one granule put a directory at so many places that a copy in a file could pass for it.
    let candidates = candidates
        .filter(|found| found.geometry.granules_per_lump > 1 || found.rank.is_convincing());
    candidates.take(MAX_CANDIDATES)
}

/// Of equally good candidates the first wins, as the shapes come in order of likelihood.
fn choose(mut candidates: Vec<Candidate>) -> Option<Geometry> {
    candidates.sort_by_key(|candidate| candidate.rank);
    let is_stale = |old: &Geometry| {
        let mut proven =
            candidates.iter().filter(|new| new.rank.owns_itself.0).map(|new| &new.geometry);
        proven.any(|new| covers_directory(old, new) && !covers_directory(new, old))
    };
    let geometries = || candidates.iter().map(|candidate| candidate.geometry);
    geometries().find(|geometry| !is_stale(geometry)).or_else(|| geometries().next())
}

/// Whether formatting as `one` would erase the directory of `other`.
///
/// A whole directory can survive a smaller format, on side 1 or on the inner tracks. It is known to be the older
/// because its own format would have erased the other.
fn covers_directory(one: &Geometry, other: &Geometry) -> bool {
    let last = one.address(RelativeSector(one.sectors().saturating_sub(1)));
    let directory = other.address(other.directory().start);
    last.zip(directory)
        .is_some_and(|(last, at)| at.cylinder <= last.cylinder && at.side <= last.side)
}

fn judge(layout: &Geometry, evidence: &Evidence) -> Candidate {
    let (tracks, faults) = capacity::measure(evidence, layout);
    let signed = |system: &System| {
        evidence.gat.is_some_and(|gat| system.rules().signed(&gat, &evidence.entries))
    };
    let signer = System::ALL.into_iter().find(signed);
    let own_signer = signer.filter(|signer| signer.family() == layout.system.family());
    let rank = Rank {
        wrong_system: match signer {
            Some(_) => own_signer.is_none(),
            None => layout.sectors_per_granule == 5 && layout.system != System::Newdos,
        },
        owns_itself: Reverse(evidence.owns_itself),
        confirmed: Reverse(evidence.confirmed),
        faults,
    };
    let system = own_signer.unwrap_or(layout.system);
    let mut geometry = Geometry { system, directory_sectors: evidence.length, ..*layout };
    let to_directory =
        geometry.directory().end.0.div_ceil(geometry.sectors_per_track.max(1).into());
    geometry.tracks = tracks.max(u8::try_from(to_directory).unwrap_or(u8::MAX));
    Candidate { geometry, rank }
}

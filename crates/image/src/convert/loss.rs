//! What a conversion loses, found by comparing its result with the original.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::Tracks;
use crate::{Address, DataMark, Sector};

/// One way in which a converted disk differs from the original.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum LossKind {
    /// Sectors are left out, data and all.
    Sectors,
    /// Sectors that the original lacks are filled with zeros, and pass for good ones.
    Missing,
    /// Sectors with a bad CRC pass for good ones.
    CrcErrors,
    /// Sectors gain or lose a directory mark.
    Marks,
    /// Sectors have one kind of directory mark for another.
    MarkValues,
    /// The track or side numbers in sectors' IDs become those of their position.
    Ids,
    /// Tracks have their sectors in another order.
    Order,
    /// Tracks move from every second cylinder to every one, and what lay between them goes.
    DoubleStep,
}

impl LossKind {
    /// Whether every sector still reads as it did, so that at most a real drive's speed differs.
    pub fn is_harmless(self) -> bool {
        self == Self::Order
    }
}

/// One kind of difference, and how widespread it is. It displays as a clause that says what would happen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loss {
    /// What is lost.
    pub kind: LossKind,
    /// The number of sectors, or of tracks where the kind speaks of tracks.
    pub count: usize,
    /// The first sector affected.
    pub first: Address,
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (unit, fate) = match self.kind {
            LossKind::Sectors => ("sector", "be left out, data and all"),
            LossKind::Missing => ("missing sector", "be filled with zeros and look sound"),
            LossKind::CrcErrors => ("sector", "lose the record of a CRC error and look sound"),
            LossKind::Marks => ("sector", "lose or gain the directory's address mark"),
            LossKind::MarkValues => ("sector", "get another kind of directory address mark"),
            LossKind::Ids => ("sector", "get other track or side numbers"),
            LossKind::Order => ("track", "lose the order of the sectors (the interleave)"),
            LossKind::DoubleStep => ("double-stepped track", "be closed up"),
        };
        let (plural, first) = if self.count == 1 { ("", "") } else { ("s", "the first at ") };
        write!(f, "{} {unit}{plural} would {fate} ({first}{})", self.count, self.first)
    }
}

pub(super) fn between(original: &Tracks, converted: &Tracks) -> Vec<Loss> {
    let mut losses = BTreeMap::new();
    let mut note =
        |kind, first| losses.entry(kind).or_insert(Loss { kind, count: 0, first }).count += 1;
    for place in original.keys().chain(converted.keys()).collect::<BTreeSet<_>>() {
        let [before, after] =
            [original, converted].map(|tracks| tracks.get(place).map_or(&[][..], Vec::as_slice));
        let mut unmatched: Vec<_> = after.iter().enumerate().collect();
        let mut order = Vec::new();
        for old in before {
            let same = |new: &Sector| {
                (new.id.address, new.id.density, &new.data)
                    == (old.id.address, old.id.density, &old.data)
            };
            let Some(found) = unmatched.iter().position(|(_, new)| same(new)) else {
                note(LossKind::Sectors, old.id.address);
                continue;
            };
            let (position, new) = unmatched.remove(found);
            order.push(position);
            differences(old, new).for_each(|kind| note(kind, old.id.address));
        }
        unmatched.iter().for_each(|(_, new)| note(LossKind::Missing, new.id.address));
        if let Some(first) = before.first().filter(|_| !order.is_sorted()) {
            note(LossKind::Order, first.id.address);
        }
    }
    losses.into_values().collect()
}

fn differences(old: &Sector, new: &Sector) -> impl Iterator<Item = LossKind> + use<> {
    let both_marked = old.mark != DataMark::Fb && new.mark != DataMark::Fb;
    let tests = [
        (old.flaws() != new.flaws(), LossKind::CrcErrors),
        (old.mark != new.mark, if both_marked { LossKind::MarkValues } else { LossKind::Marks }),
        (old.id != new.id, LossKind::Ids),
    ];
    tests.into_iter().filter_map(|(differs, kind)| differs.then_some(kind))
}

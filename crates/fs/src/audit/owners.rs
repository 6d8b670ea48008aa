//! Who owns each granule, according to the directory's entries.

use std::collections::{BTreeMap, BTreeSet};

use super::finding::Subject;
use crate::{Attribute, Chain, Dec, Entry, Granule, Hit, Lump, SECTOR_SIZE, Volume};

/// What a granule is used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Usage {
    /// Nothing.
    Free,
    /// The file whose primary entry is in this slot.
    File(Dec),
    /// More than one file, or one file twice.
    Shared,
    /// What no entry describes: the boot sector, the directory, TRSDOS 1.3's own modules, or a
    /// hard disk's diagnostic cylinder.
    Reserved,
    /// Nothing, because formatting found it flawed.
    LockedOut,
    /// The GAT shows it as taken, but no file owns it.
    Lost,
}

/// The use of every granule, in order.
pub fn granule_map(volume: &Volume) -> Vec<Usage> {
    let (owners, gat) = (Owners::of(volume), volume.gat().ok());
    let may_reserve = |granule| volume.rules().may_reserve(volume.geometry(), granule);
    let mut map: Vec<_> = all_granules(volume)
        .map(|granule| match (owners.of_granule(granule), &gat) {
            (Some(Owner::File(file)), _) => Usage::File(file.dec),
            (Some(Owner::Disk), _) => Usage::Reserved,
            (None, Some(gat)) if gat.is_locked_out(granule) => Usage::LockedOut,
            (None, Some(gat)) if gat.is_taken(granule) && may_reserve(granule) => Usage::Reserved,
            (None, Some(gat)) if gat.is_taken(granule) => Usage::Lost,
            (None, _) => Usage::Free,
        })
        .collect();
    for (granule, _) in &owners.clashes {
        map[usize::from(granule.0)] = Usage::Shared;
    }
    map
}

/// A file whose granules are not all its own. Only one owner's data there can be right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Overlap {
    /// The slot of the file's primary entry.
    pub file: Dec,
    /// The file that has some of them too, which may be the same. `None` is the boot sector or the directory.
    pub other: Option<Dec>,
}

/// Every pair of files that share granules, both ways round, in order.
pub fn overlaps(volume: &Volume) -> Vec<Overlap> {
    let mut claimants: BTreeMap<Granule, Vec<Option<Dec>>> = BTreeMap::new();
    let owners = Owners::of(volume);
    for file in &owners.files {
        let own = file.chain.granules(volume.geometry());
        for granule in own.filter(|at| at.0 < volume.geometry().granules()) {
            claimants.entry(granule).or_default().push(Some(file.subject.dec));
        }
    }
    for &(granule, (_, owner)) in &owners.clashes {
        claimants.entry(granule).or_default().extend((owner == Owner::Disk).then_some(None));
    }
    let mut overlaps = BTreeSet::new();
    for claims in claimants.values().filter(|claims| claims.len() > 1) {
        let distinct: BTreeSet<_> = claims.iter().copied().collect();
        for &file in distinct.iter().flatten() {
            let twice = claims.iter().filter(|&&claim| claim == Some(file)).count() > 1;
            let others = distinct.iter().filter(|&&other| twice || other != Some(file));
            overlaps.extend(others.map(|&other| Overlap { file, other }));
        }
    }
    overlaps.into_iter().collect()
}

pub(super) fn all_granules(volume: &Volume) -> impl Iterator<Item = Granule> + use<> {
    (0..volume.geometry().granules()).map(Granule)
}

fn holds_directory(volume: &Volume, granule: Granule) -> bool {
    let directory = volume.geometry().directory();
    volume.geometry().sectors_of(granule).any(|sector| directory.contains(&sector))
}

/// Whether a file describes the boot sector or the directory. Outside NEWDOS such a file may have any slot.
pub(super) fn is_structure(volume: &Volume, dec: Dec) -> bool {
    let geometry = volume.geometry();
    let starts_there = |entry: Entry| {
        let first = entry.extents().next().map(|first| (first.lump, first.index));
        entry.has(Attribute::System)
            && [Some((Lump(0), 0)), Some((geometry.directory_lump, 0))].contains(&first)
    };
    dec <= Dec::DIRECTORY
        || !volume.rules().conventions().strict && volume.entry(dec).is_ok_and(starts_there)
}

/// Where a file must lie, if it is BOOT/SYS or DIR/SYS under whatever name.
pub(super) fn fixed_granules(volume: &Volume, file: Subject) -> Option<Vec<Granule>> {
    match (file.dec, file.name.extension()) {
        (Dec::BOOT, b"SYS") => Some(vec![Granule(0)]),
        (Dec::DIRECTORY, b"SYS") => {
            Some(all_granules(volume).filter(|&at| holds_directory(volume, at)).collect())
        }
        _ => None,
    }
}

pub(super) fn granule_bytes(volume: &Volume) -> usize {
    usize::from(volume.geometry().sectors_per_granule.max(1)) * SECTOR_SIZE
}

/// Whether every sector of `granule` can be read.
pub(super) fn is_readable(volume: &Volume, granule: Granule) -> bool {
    volume.geometry().sectors_of(granule).all(|sector| volume.read_sector(sector).is_ok())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Owner {
    /// The boot sector or the directory.
    Disk,
    File(Subject),
}

impl Owner {
    pub(super) fn file(self) -> Option<Subject> {
        match self {
            Self::Disk => None,
            Self::File(file) => Some(file),
        }
    }
}

/// A live file and its entries.
pub(super) struct LiveFile {
    pub(super) subject: Subject,
    pub(super) entry: Entry,
    pub(super) chain: Chain,
}

impl LiveFile {
    /// Whether name, hash and length are all wrong, as where other data has overwritten the directory.
    fn is_garbage(&self, volume: &Volume, hit: &Hit) -> bool {
        let Subject { dec, name } = self.subject;
        hit[dec] != name.hash_code()
            && !name.is_plausible()
            && self.entry.size() > self.allocated(volume)
    }

    /// The bytes that its granules hold.
    pub(super) fn allocated(&self, volume: &Volume) -> u32 {
        self.chain.granule_count() * granule_bytes(volume) as u32
    }
}

pub(super) struct Owners {
    /// In directory order.
    pub(super) files: Vec<LiveFile>,
    /// The slots that pass for files only by their first byte. They are not among `files`.
    pub(super) garbage: Vec<Dec>,
    /// For each granule, the claim that stands. System files come first, as they may not be moved.
    first: Vec<Option<Owner>>,
    /// Every further claim on a granule of the disk: the file that makes it, and the owner.
    pub(super) clashes: Vec<(Granule, (Subject, Owner))>,
}

impl Owners {
    pub(super) fn of(volume: &Volume) -> Self {
        let geometry = volume.geometry();
        let is_reserved = |granule: Granule| granule.0 == 0 || holds_directory(volume, granule);
        let mut first: Vec<_> = all_granules(volume)
            .map(|granule| is_reserved(granule).then_some(Owner::Disk))
            .collect();
        let live = |(dec, entry): (Dec, Entry)| LiveFile {
            subject: Subject { dec, name: entry.name() },
            entry,
            chain: volume.chain(dec),
        };
        let hit = volume.hit().ok();
        let (garbage, files): (Vec<_>, Vec<_>) = volume
            .files()
            .map(live)
            .partition(|file| hit.as_ref().is_some_and(|hit| file.is_garbage(volume, hit)));
        let mut claimants: Vec<_> = files.iter().collect();
        claimants.sort_by_key(|file| {
            (file.subject.dec > Dec::DIRECTORY, !file.entry.has(Attribute::System))
        });
        let mut clashes = Vec::new();
        // An extension in several chains counts once: that is a wrong link, not shared space.
        let mut counted = [false; 256];
        for file in claimants {
            let own = file
                .chain
                .entries
                .iter()
                .filter(|(dec, _)| !std::mem::replace(&mut counted[usize::from(dec.0)], true));
            for granule in own
                .flat_map(|(_, entry)| entry.extents())
                .flat_map(|extent| extent.granules(geometry))
            {
                let Some(claim) = first.get_mut(usize::from(granule.0)) else { continue };
                match *claim {
                    Some(Owner::Disk) if is_structure(volume, file.subject.dec) => {
                        *claim = Some(Owner::File(file.subject))
                    }
                    Some(owner) => clashes.push((granule, (file.subject, owner))),
                    None => *claim = Some(Owner::File(file.subject)),
                }
            }
        }
        Self {
            files,
            garbage: garbage.iter().map(|file| file.subject.dec).collect(),
            first,
            clashes,
        }
    }

    pub(super) fn of_granule(&self, granule: Granule) -> Option<Owner> {
        self.first.get(usize::from(granule.0)).copied().flatten()
    }
}

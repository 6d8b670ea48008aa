//! The walk over a disk that finds its volumes.
//!
//! It reads the first sector of each track that no volume found so far has. That keeps it short, and keeps it out of
//! files that hold the images of other disks.

use std::collections::BTreeSet;

use newdos_image::{HardDisk, SectorReader, Shape};

use super::directory::{Directory, IMPOSSIBLE, is_gat};
use super::find::Find;
use super::ldos::{self, Start};
use super::newdos::{self, Layout};
use crate::{Lump, SectorData};

/// Four times the volumes that any DOS can have in use. It also bounds the clues that are followed up.
const MAX_VOLUMES: usize = 64;

/// Each search for a NEWDOS volume that no table describes takes thousands of reads.
const MAX_SEARCHES: usize = 8;

/// The most [`merit`] that a volume has.
const FLAWLESS: usize = 2;

/// The volumes of a disk, in the order of their first sectors.
///
/// The header's number of heads is believed unless the result is flawed and another number gives a better one.
pub(super) fn whole_disk(disk: &HardDisk) -> Vec<Find> {
    let reader = disk.reader();
    let walk = |shape| Survey::new(&reader, shape).walk(disk.sectors());
    let merits = |survey: &Survey| survey.found.iter().map(merit).sum::<usize>();
    let mut best = walk(disk.shape());
    let has_orphans = best.orphans.iter().any(|&(start, _)| !best.is_taken(start));
    if has_orphans || merits(&best) < FLAWLESS * best.found.len().max(1) {
        let shapes = (1..=8).map(|heads| Shape { heads, sectors_per_track: Shape::TRACK });
        for other in shapes.filter(|&shape| shape != disk.shape()).map(walk) {
            if merits(&other) > merits(&best) {
                best = other;
            }
        }
    }
    best.settle_orphans(disk.sectors());
    best.found.sort_by_key(|find| find.region.locate(0));
    best.found
}

/// How well a volume bears out the shape under which it was found.
fn merit(find: &Find) -> usize {
    if find.misfit < IMPOSSIBLE { FLAWLESS } else { 1 }
}

/// The volume that begins at `start`, if its own structures prove it.
pub(super) fn one_place(disk: &HardDisk, shape: Shape, start: u32) -> Option<Find> {
    Survey::new(&disk.reader(), shape).examine(start)
}

/// The directory's lump, if the sector begins as a boot sector does. Data disks may have another first byte.
fn named_lump(sector: &SectorData) -> Option<Lump> {
    matches!(sector, [0x00 | 0x76, 0xFE, ..]).then_some(Lump(sector[2]))
}

struct Survey<'a> {
    reader: &'a SectorReader<'a>,
    shape: Shape,
    found: Vec<Find>,
    /// What the NEWDOS tables that have been met say.
    described: Vec<Layout>,
    /// The places that have been examined.
    tried: BTreeSet<u32>,
    /// Those of them that have a boot sector and gave no volume, with the lump that it names.
    orphans: Vec<(u32, Lump)>,
}

impl<'a> Survey<'a> {
    fn new(reader: &'a SectorReader<'a>, shape: Shape) -> Self {
        let (found, described, tried, orphans) = Default::default();
        Self { reader, shape, found, described, tried, orphans }
    }

    fn walk(mut self, sectors: u32) -> Self {
        let mut gats = Vec::new();
        for start in (0..sectors).step_by(self.shape.sectors_per_track.max(1).into()) {
            if self.is_taken(start) {
                continue;
            }
            match self.reader.sector(start) {
                Some(sector) if named_lump(&sector).is_some() => self.follow(start),
                Some(sector) if is_gat(&sector) => gats.push(start),
                _ => {}
            }
        }
        gats.into_iter().for_each(|gat| self.work_back_from(gat));
        self
    }

    fn is_taken(&self, sector: u32) -> bool {
        self.found.iter().any(|find| find.region.contains(sector))
    }

    fn is_full(&self) -> bool {
        self.found.len() + self.orphans.len() >= MAX_VOLUMES
    }

    fn boot_lump(&self, start: u32) -> Option<Lump> {
        named_lump(&self.reader.sector(start)?)
    }

    /// Examines a place, and then each that leads on from it: NEWDOS volumes need not begin with a track.
    fn follow(&mut self, start: u32) {
        let mut next = Some(start);
        while let Some(start) = next.filter(|_| !self.is_full()) {
            self.tried.insert(start);
            match self.examine(start) {
                Some(find) => self.found.push(find),
                None => self.orphans.extend(self.boot_lump(start).map(|lump| (start, lump))),
            }
            let regions = self.described.iter().map(|layout| layout.region);
            let places = regions.flat_map(|it| [it.locate(0), it.locate(it.sectors.into())]);
            next = places.filter(|&at| !self.tried.contains(&at) && !self.is_taken(at)).min();
        }
    }

    /// A volume's own table counts for more than another's, and either for more than LDOS's looser signs.
    fn examine(&mut self, start: u32) -> Option<Find> {
        let table = newdos::table(self.reader, self.shape, start);
        self.described.retain(|layout| !table.contains(layout));
        self.described.splice(..0, table);
        let newdos = self.described_at(start).filter(|find| find.is_proven);
        newdos
            .min_by_key(|find| find.misfit)
            .or_else(|| ldos::examine(self.reader, self.track(start)?, self.boot_lump(start)?))
    }

    fn described_at(&self, start: u32) -> impl Iterator<Item = Find> {
        let layouts = self.described.iter().filter(move |layout| layout.start() == start);
        layouts.map(|layout| layout.judge(self.reader))
    }

    /// The track that begins at `sector`, if one does.
    fn track(&self, sector: u32) -> Option<Start> {
        let (shape, (cylinder, head)) = (self.shape, self.shape.track_of(sector));
        let others = (head + 1..shape.heads).map(|head| shape.start_of(cylinder, head));
        let free = others.take_while(|&at| !self.is_taken(at) && self.boot_lump(at).is_none());
        let is_track = shape.start_of(cylinder, head) == sector;
        is_track.then(|| Start { shape, sector, free_heads: 1 + free.count() as u8 })
    }

    /// Finds an LDOS volume that has lost its boot sector, from its directory. Some start would fit under any shape.
    fn work_back_from(&mut self, gat: u32) {
        if self.is_taken(gat) || self.found.len() >= MAX_VOLUMES {
            return;
        }
        let directory = ldos::first_track(self.reader, self.shape, gat);
        let Some((_, lump)) = directory.own_entry() else { return };
        let starts = ldos::starts_for(self.shape, gat, lump).filter(|&start| !self.is_taken(start));
        let finds = starts.filter_map(|start| ldos::examine(self.reader, self.track(start)?, lump));
        let apart = |new: &Find| !self.found.iter().any(|old| old.region.overlaps(&new.region));
        let best = finds.filter(apart).min_by_key(|find| find.misfit);
        self.found.extend(best.map(|find| Find { misfit: find.misfit + IMPOSSIBLE, ..find }));
    }

    /// Lists the boot sectors that are left as volumes, most of which have lost their directories.
    fn settle_orphans(&mut self, sectors: u32) {
        let mut orphans = std::mem::take(&mut self.orphans);
        orphans.sort();
        for (count, &(start, lump)) in orphans.iter().enumerate() {
            if self.is_taken(start) {
                continue;
            }
            let described = self.described_at(start).min_by_key(|find| !find.is_proven);
            let find = described
                .or_else(|| (count < MAX_SEARCHES).then(|| self.search(start, lump)).flatten())
                .or_else(|| self.guess(start, lump, &orphans, sectors));
            self.found.extend(find);
        }
    }

    /// Searches for a NEWDOS volume, and goes on to the next, which may begin anywhere in its last, partial granule.
    fn search(&mut self, start: u32, lump: Lump) -> Option<Find> {
        let find = newdos::search(self.reader, self.shape, (start, lump), |at| self.is_taken(at))?;
        let after = (0..find.geometry.sectors_per_granule.into())
            .map(|more: u32| find.region.locate(find.geometry.sectors() + more));
        let mut free = after.take_while(|&at| !self.is_taken(at));
        if let Some(next) = free.find(|&at| self.boot_lump(at).is_some()) {
            self.follow(next);
        }
        Some(find)
    }

    /// An LDOS volume up to the next under its first head, if it begins where a volume could: not in the middle of nowhere.
    fn guess(&self, start: u32, lump: Lump, orphans: &[(u32, Lump)], sectors: u32) -> Option<Find> {
        let (shape, (cylinder, head)) = (self.shape, self.shape.track_of(start));
        let follows_another = |before| self.is_taken(shape.start_of(before, head));
        let is_beside = |find: &Find| shape.track_of(find.region.locate(0)).0 == cylinder;
        let expected = cylinder.checked_sub(1).is_none_or(follows_another)
            || cylinder.checked_sub(2).is_some_and(follows_another)
            || self.found.iter().any(is_beside);
        let least = 2 * u32::from(lump.0);
        let is_another = |count: u32| {
            let at = shape.start_of(cylinder + count, head);
            let is_past = at >= sectors || orphans.iter().any(|&(orphan, _)| orphan == at);
            self.is_taken(at) || count >= least && is_past
        };
        let cylinders = (1..2 * least + 2).find(|&count| is_another(count));
        let track = self.track(start).filter(|_| expected)?;
        let (region, geometry) = ldos::guess(track, lump, cylinders.unwrap_or(2 * least + 2))?;
        let directory = Directory::of(self.reader, &region, &geometry);
        Some(Find { is_proven: false, ..Find::new(region, geometry, &directory) })
    }
}

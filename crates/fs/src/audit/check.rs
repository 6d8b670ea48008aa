//! Holding the disk's structures against each other.

use newdos_image::DataMark;

use super::finding::{Fault, Finding, Run, Subject};
use super::form::{self, padded, tidied};
use super::owners::{LiveFile, Owners, all_granules, is_readable};
use crate::systems::{Marks, SlotUse};
use crate::{
    Attribute, ChainFault, Contents, Damage, Dec, Entry, Extent, Gat, Geometry, Hit, Volume,
};

/// The hash that TRSDOS gave DIR/SYS by mistake, and that its disks still carry.
const OLD_DIRECTORY_HASH: u8 = 0x2C;

/// Everything that is wrong with the disk, causes before their effects.
///
/// On another system's disk, the rules that are NEWDOS's alone are left out.
pub fn check(volume: &Volume) -> Vec<Finding> {
    check_and_read(volume, |_, _, _| {})
}

/// As [`check`], which reads every file, for a caller that wants the contents too and would otherwise read them again.
pub fn check_and_read(
    volume: &Volume,
    mut on_file: impl FnMut(Dec, &Entry, &Contents),
) -> Vec<Finding> {
    let mut findings = check_structure(volume);
    let geometry = volume.geometry();
    for (dec, entry) in volume.files() {
        let (file, contents) = (Subject { dec, name: entry.name() }, volume.read_file(dec));
        on_file(dec, &entry, &contents);
        for damage in contents.damage {
            if let Damage::Sector { offset, sector, error } = damage
                && let Some(address) = geometry.address(sector)
                && !geometry.directory().contains(&sector)
            {
                findings.push(Finding(Fault::BadSector { file, offset, address, error }));
            }
        }
    }
    findings
}

/// All that can be found without reading the files.
pub(super) fn check_structure(volume: &Volume) -> Vec<Finding> {
    let (owners, gat, hit) = (Owners::of(volume), volume.gat().ok(), volume.hit().ok());
    let mut audit = Audit { volume, owners: &owners, faults: Vec::new() };
    audit.directory_sectors();
    if audit.is_strict() {
        audit.faults.extend(form::pointers(volume, hit.as_ref()));
        audit.faults.extend(owners.files.iter().filter_map(|file| form::fixed_place(volume, file)));
    }
    if let (Some(gat), Some(hit)) = (&gat, &hit) {
        audit.inactive_files(gat, hit);
    }
    audit.faults.extend(owners.garbage.iter().copied().map(Fault::Garbage));
    if audit.is_strict() {
        audit.faults.extend(form::own_entries(volume));
    }
    owners.files.iter().for_each(|file| audit.chain(file));
    audit.orphans();
    if let Some(hit) = &hit {
        audit.hashes(hit);
    }
    owners.files.iter().for_each(|file| audit.extents(file));
    if let Some(gat) = &gat {
        audit.allocation(gat);
    }
    audit.cross_links();
    owners.files.iter().for_each(|file| audit.length(file));
    audit.duplicates();
    if let Some(gat) = &gat {
        audit.leaks(gat);
    }
    audit.faults.into_iter().map(Finding).collect()
}

/// Whether a directory proves to be where the geometry says: DIR/SYS's entry points there, or most entries
/// agree with the HIT. Without that, writing to the volume may overwrite files.
pub fn has_directory(volume: &Volume) -> bool {
    let geometry = volume.geometry();
    let start = |entry: Entry| {
        entry.extents().next().filter(|_| entry.is_file()).map(|first| (first.lump, first.index))
    };
    let agreeing = volume.hit().map(|hit| {
        volume.files().filter(|(dec, entry)| agrees_with_hit(&hit, *dec, entry)).count()
    });
    let in_own_form = volume.rules().recognise(volume.probe());
    in_own_form.is_some_and(|found| found.directory() == geometry.directory())
        || volume.entry(Dec::DIRECTORY).ok().and_then(start) == Some((geometry.directory_lump, 0))
        || agreeing.is_ok_and(|agreeing| agreeing * 2 > volume.files().count())
}

struct Audit<'a> {
    volume: &'a Volume,
    owners: &'a Owners,
    faults: Vec<Fault>,
}

impl Audit<'_> {
    fn is_strict(&self) -> bool {
        self.volume.rules().conventions().strict
    }

    fn directory_sectors(&mut self) {
        let (geometry, image) = (self.volume.geometry(), self.volume.image());
        let mut unmarked = 0;
        for index in 0..geometry.directory_sectors {
            let sector = geometry.in_directory(index);
            let stored = || image.read(geometry.address(sector)?, geometry.density);
            match self.volume.read_sector(sector) {
                Err(error) => self.faults.push(Fault::LostDirectorySector { index, error }),
                Ok(_) => {
                    unmarked +=
                        usize::from(stored().is_some_and(|found| found.mark == DataMark::Fb))
                }
            }
        }
        let keeps_marks = !image.is_bare() && !geometry.is_hard_disk();
        let marks = self.volume.rules().conventions().marks;
        if unmarked > 0 && keeps_marks && marks != Marks::AllButDirectory {
            self.faults.push(Fault::Unmarked(unmarked));
        }
    }

    fn inactive_files(&mut self, gat: &Gat, hit: &Hit) {
        for (dec, entry) in self.volume.slots() {
            let name = entry.name();
            if entry.has(Attribute::InUse)
                || entry.has(Attribute::Extension)
                || hit[dec] != name.hash_code()
            {
                continue;
            }
            let mut granules = entry
                .extents()
                .flat_map(|extent| extent.granules(self.volume.geometry()))
                .peekable();
            let held = granules.peek().is_some()
                && granules.all(|granule| {
                    gat.is_taken(granule) && self.owners.of_granule(granule).is_none()
                });
            self.faults.extend(held.then_some(Fault::Inactive(Subject { dec, name })));
        }
    }

    fn chain(&mut self, live: &LiveFile) {
        let (file, entries) = (live.subject, &live.chain.entries);
        for (&(previous, _), &(extension, entry)) in entries.iter().zip(entries.iter().skip(1)) {
            if entry.previous() != previous {
                // What follows may be another file's, so nothing more can be said of it.
                return self.faults.push(Fault::BackLink { file, extension, previous });
            }
        }
        if let (Some(fault), Some(&(last, _))) = (live.chain.fault, entries.last()) {
            self.faults.push(Fault::BrokenChain { file, last, fault });
        }
        if self.is_strict() {
            let malformed = entries.iter().filter(|(_, entry)| tidied(entry) != *entry);
            self.faults.extend(malformed.map(|&(dec, _)| Fault::Malformed { file, dec }));
        }
    }

    fn orphans(&mut self) {
        self.faults.extend(
            orphans(self.volume, self.owners).into_iter().map(|(dec, _)| Fault::Orphan(dec)),
        );
    }

    fn hashes(&mut self, hit: &Hit) {
        for live in &self.owners.files {
            let wrong = live
                .chain
                .entries
                .iter()
                .filter(|&&(dec, entry)| !agrees_with_hit(hit, dec, &entry));
            self.faults.extend(wrong.map(|&(dec, _)| Fault::WrongHash { file: live.subject, dec }));
        }
        let unused = self
            .volume
            .slots()
            .filter(|(_, entry)| !entry.has(Attribute::InUse))
            .map(|(dec, _)| dec)
            .filter(|&dec| self.volume.rules().slot_use(dec) != SlotUse::Module);
        let beyond =
            (self.volume.entry_sectors()..32).flat_map(Dec::in_sector).filter(|_| self.is_strict());
        let stale: Vec<_> = unused
            .chain(beyond)
            .filter(|&dec| hit[dec] != 0 && dec != Dec::EXTRA_SECTORS)
            .collect();
        self.faults.extend(stale.into_iter().map(Fault::StaleHash));
    }

    fn extents(&mut self, live: &LiveFile) {
        let mut position = 0;
        for extent in live.chain.extents() {
            if !lies_on_disk(extent, self.volume.geometry()) {
                return self.faults.push(Fault::BadExtent { file: live.subject, position });
            }
            position += usize::from(extent.count);
        }
    }

    fn allocation(&mut self, gat: &Gat) {
        let padded = padded(gat, self.volume.geometry());
        let count =
            gat.bytes.iter().zip(padded.bytes).filter(|&(&found, right)| found != right).count();
        if count > 0 && self.is_strict() {
            self.faults.push(Fault::GatPadding(count));
        }
        let owned = || {
            all_granules(self.volume)
                .filter_map(|at| Some((at, self.owners.of_granule(at)?.file())))
        };
        let free = || {
            all_granules(self.volume)
                .filter(|&at| !gat.is_taken(at) && self.owners.of_granule(at).is_none())
        };
        let unlocked = free().filter(|&at| !gat.is_locked_out(at));
        let faults = &mut self.faults;
        for (run, file) in Run::group(owned().filter(|&(at, _)| !gat.is_taken(at))) {
            faults.push(Fault::FreeButOwned(run, file));
        }
        for (run, file) in Run::group(owned().filter(|&(at, _)| gat.is_locked_out(at))) {
            faults.push(Fault::LockedButOwned(run, file));
        }
        faults
            .extend(Run::all(free().filter(|&at| gat.is_locked_out(at))).map(Fault::LockedButFree));
        faults.extend(
            Run::all(unlocked.filter(|&at| !is_readable(self.volume, at))).map(Fault::FreeButBad),
        );
    }

    fn cross_links(&mut self) {
        for (run, (file, owner)) in Run::group(self.owners.clashes.iter().copied()) {
            self.faults.push(Fault::CrossLink { run, file, owner: owner.file() });
        }
    }

    fn length(&mut self, live: &LiveFile) {
        let (file, entry) = (live.subject, live.entry);
        let allocated = live.allocated(self.volume);
        if entry.size() > allocated && !matches!(live.chain.fault, Some(ChainFault::Unreadable(_)))
        {
            self.faults.push(Fault::EofPastAllocation { file, size: entry.size(), allocated });
        }
        if entry.sectors() == 0 && entry.eof_byte() != 0 {
            self.faults.push(Fault::EofWithoutSectors(file));
        }
    }

    fn duplicates(&mut self) {
        let mut later = self.owners.files.as_slice();
        while let [file, rest @ ..] = later {
            if rest.iter().any(|other| other.subject.name == file.subject.name) {
                self.faults.push(Fault::DuplicateName(file.subject));
            }
            later = rest;
        }
    }

    fn leaks(&mut self, gat: &Gat) {
        // A disk with no lock-out table shows a flawed granule only by keeping it taken.
        let leaked = all_granules(self.volume).filter(|&at| {
            gat.is_taken(at)
                && !gat.is_locked_out(at)
                && !self.volume.rules().may_reserve(self.volume.geometry(), at)
                && self.owners.of_granule(at).is_none()
                && (gat.has_lockout_table() || is_readable(self.volume, at))
        });
        self.faults.extend(Run::all(leaked).map(Fault::Leaked));
    }
}

/// The extensions in use that no file's chain reaches.
pub(super) fn orphans(volume: &Volume, owners: &Owners) -> Vec<(Dec, Entry)> {
    let reached =
        |dec| owners.files.iter().flat_map(|file| &file.chain.entries).any(|&(own, _)| own == dec);
    let in_use = |entry: &Entry| entry.has(Attribute::InUse) && entry.has(Attribute::Extension);
    volume.slots().filter(|(dec, entry)| in_use(entry) && !reached(*dec)).collect()
}

/// Whether the HIT is right about an entry in use. RENAME leaves an extension with the old name's hash.
fn agrees_with_hit(hit: &Hit, dec: Dec, entry: &Entry) -> bool {
    match hit[dec] {
        hash if entry.has(Attribute::Extension) => hash != 0,
        hash => {
            hash == entry.name().hash_code() || (dec, hash) == (Dec::DIRECTORY, OLD_DIRECTORY_HASH)
        }
    }
}

pub(super) fn lies_on_disk(extent: Extent, geometry: &Geometry) -> bool {
    extent.index < geometry.granules_per_lump
        && extent.granules(geometry).all(|at| at.0 < geometry.granules())
}

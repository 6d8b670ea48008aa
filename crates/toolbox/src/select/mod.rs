//! Choosing files by name.

mod candidate;
mod pattern;

use newdos_fs::FileName;

pub(crate) use candidate::{Candidate, Slot};
pub(crate) use pattern::NAME_RULE;
pub use pattern::{Pattern, parse_name, parse_password};

use crate::medium::{Disk, Medium, Recording, Tape, is_structure};
use crate::report::{Error, Remarks, Result};

/// The files that an operation is to work on. By default, every live one that DIR shows.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    /// None at all means every file.
    patterns: Vec<Pattern>,
    hidden: bool,
    deleted: bool,
    /// Whether it is made on many disks, so that a pattern need not match on each.
    for_many: bool,
}

impl Selection {
    /// The files that match any of `patterns`, or with none, every file.
    pub fn of(patterns: impl IntoIterator<Item = Pattern>) -> Self {
        Self { patterns: patterns.into_iter().collect(), ..Self::default() }
    }

    /// The file that is listed as `name`, even if that has a `*` or a `?` in it.
    pub fn named(name: &str) -> Self {
        Self::of([Pattern::exact(name)])
    }

    /// Whether wildcards match system and invisible files. A full name always does.
    #[must_use]
    pub fn with_hidden(self, hidden: bool) -> Self {
        Self { hidden, ..self }
    }

    /// Whether deleted files are to be read instead of live ones.
    #[must_use]
    pub fn among_deleted(self, deleted: bool) -> Self {
        Self { deleted, ..self }
    }

    /// The same selection for use on many disks, and the patterns that should each match on one.
    pub(crate) fn for_many(&self) -> (Self, Vec<Pattern>) {
        (Self { for_many: true, ..self.clone() }, self.patterns.clone())
    }

    pub(crate) fn is_for_many(&self) -> bool {
        self.for_many
    }

    pub(crate) fn has_patterns(&self) -> bool {
        !self.patterns.is_empty()
    }

    /// The place of the first pattern that `name` matches.
    pub(crate) fn rank(&self, name: FileName) -> Option<usize> {
        self.patterns.iter().position(|pattern| pattern.matches(name))
    }

    /// The files of `disk` that the choice is made among.
    pub(crate) fn candidates(&self, disk: &Disk) -> Vec<Slot> {
        if self.deleted { Slot::deleted(disk) } else { Slot::live(disk) }
    }

    /// The files to read, by name, with a fault for each pattern that matches none.
    pub(crate) fn to_read(&self, disk: &Disk, remarks: &mut Remarks) -> Vec<Slot> {
        let files = self.candidates(disk);
        let found_by_name = |pattern: &Pattern| {
            !pattern.is_wild() && files.iter().any(|file| takes(pattern, file, true))
        };
        if !self.deleted && (self.patterns.is_empty() || !self.patterns.iter().all(found_by_name)) {
            disk.complain_of_lost_entries(remarks);
        }
        self.among(disk.name(), &files, remarks)
    }

    /// The recordings to read, by name, with a fault for each pattern that matches none.
    pub(crate) fn on_tape<'a>(&self, tape: &'a Tape, remarks: &mut Remarks) -> Vec<&'a Recording> {
        let recordings: Vec<_> = tape.recordings().iter().filter(|_| !self.deleted).collect();
        self.among(tape.name(), &recordings, remarks)
    }

    /// The number of files that are left out only for being hidden, BOOT/SYS and DIR/SYS apart.
    pub(crate) fn hidden_left_out(&self, medium: &Medium) -> usize {
        let Some(disk) = medium.disk().ok().filter(|disk| disk.with_directory().is_ok()) else {
            return 0;
        };
        let is_left_out = |file: &Slot| {
            self.wants(file, true)
                && !self.wants(file, self.hidden)
                && !is_structure(disk.volume(), file.dec)
        };
        self.candidates(disk).into_iter().filter(is_left_out).count()
    }

    /// The live files to change. Every pattern must match, and BOOT/SYS and DIR/SYS are never among them.
    pub(crate) fn to_change(&self, disk: &Disk) -> Result<Vec<Slot>> {
        let (own, files): (Vec<_>, Vec<_>) =
            Slot::live(disk).into_iter().partition(|file| is_structure(disk.volume(), file.dec));
        let named = |file: &&Slot| self.patterns.iter().any(|pattern| takes(pattern, *file, false));
        if let Some(file) = own.iter().find(named) {
            return Err(structure_error(disk, file.name()));
        }
        self.all_among(disk.name(), &files)
    }

    /// Those of the `files` of `medium` that are wanted, by name, with a fault for each pattern that matches none.
    fn among<T: Candidate>(&self, medium: &str, files: &[T], remarks: &mut Remarks) -> Vec<T> {
        self.misses(medium, files).filter(|_| !self.for_many).for_each(|miss| remarks.fault(miss));
        self.hits(files)
    }

    /// As [`Self::among`], but a pattern that matches nothing is an error.
    pub(crate) fn all_among(&self, medium: &str, files: &[Slot]) -> Result<Vec<Slot>> {
        self.misses(medium, files).next().map_or_else(|| Ok(self.hits(files)), Err)
    }

    fn wants(&self, file: &impl Candidate, hidden: bool) -> bool {
        match self.patterns.as_slice() {
            [] => hidden || !file.is_hidden(),
            patterns => patterns.iter().any(|pattern| takes(pattern, file, hidden)),
        }
    }

    fn hits<T: Candidate>(&self, files: &[T]) -> Vec<T> {
        let mut hits: Vec<T> =
            files.iter().filter(|&file| self.wants(file, self.hidden)).cloned().collect();
        hits.sort_by_key(T::name);
        hits
    }

    fn misses<T: Candidate>(&self, medium: &str, files: &[T]) -> impl Iterator<Item = Error> {
        let kind = if self.deleted { "deleted file" } else { "file" };
        self.patterns.iter().filter_map(move |pattern| {
            let finds = |hidden| files.iter().any(|file| takes(pattern, file, hidden));
            let cause = match (finds(self.hidden), finds(true)) {
                (true, _) => return None,
                (_, true) => "only system or invisible files match; --all takes them".into(),
                _ if pattern.is_wild() => format!("no {kind} matches"),
                _ => format!("no such {kind}"),
            };
            Some(Error::at(medium, format_args!("{pattern}: {cause}")))
        })
    }
}

/// A wildcard leaves out system and invisible files unless `hidden` ones are wanted; a full name never does.
fn takes(pattern: &Pattern, file: &impl Candidate, hidden: bool) -> bool {
    (hidden || !file.is_hidden() || !pattern.is_wild()) && pattern.matches(file.name())
}

pub(crate) fn structure_error(disk: &Disk, name: FileName) -> Error {
    disk.file_error(name, "this file is the disk's own structure, and cannot be changed")
}

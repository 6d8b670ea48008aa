//! Choosing files by name.

mod pattern;

use newdos_fs::audit::{self, Prospect};
use newdos_fs::{Dec, Entry, FileName};

pub(crate) use pattern::NAME_RULE;
pub use pattern::{Pattern, parse_name};

use crate::medium::{Disk, is_structure};
use crate::report::{Error, Remarks, Result};

/// What a selection needs to know of a file.
pub(crate) trait Candidate: Clone {
    fn name(&self) -> FileName;

    /// Whether it is a system or an invisible file.
    fn is_hidden(&self) -> bool;
}

/// A file on a disk, live or deleted.
#[derive(Clone)]
pub(crate) struct Slot {
    pub(crate) dec: Dec,
    /// The primary entry.
    pub(crate) entry: Entry,
    /// What has become of its granules, if it is deleted.
    pub(crate) prospect: Option<Prospect>,
}

impl Slot {
    pub(crate) fn live(disk: &Disk) -> Vec<Self> {
        disk.volume().files().map(|(dec, entry)| Self { dec, entry, prospect: None }).collect()
    }

    pub(crate) fn deleted(disk: &Disk) -> Vec<Self> {
        let files = audit::deleted_files(disk.volume()).into_iter();
        files
            .map(|file| Self { dec: file.dec, entry: file.entry, prospect: Some(file.prospect) })
            .collect()
    }
}

impl Candidate for Slot {
    fn name(&self) -> FileName {
        self.entry.name()
    }

    fn is_hidden(&self) -> bool {
        !self.entry.is_user_file()
    }
}

/// The files that an operation is to work on. By default, every live one that DIR shows.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    /// None at all means every file.
    patterns: Vec<Pattern>,
    hidden: bool,
    deleted: bool,
}

impl Selection {
    /// The files that match any of `patterns`, or with none, every file.
    pub fn of(patterns: impl IntoIterator<Item = Pattern>) -> Self {
        Self { patterns: patterns.into_iter().collect(), ..Self::default() }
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
    pub(crate) fn among<T: Candidate>(
        &self,
        medium: &str,
        files: &[T],
        remarks: &mut Remarks,
    ) -> Vec<T> {
        self.misses(medium, files).for_each(|miss| remarks.fault(miss));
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

//! Choosing a disk's files by name.

use std::convert::Infallible;
use std::fmt;
use std::str::FromStr;

use newdos_fs::{Dec, Entry, FileName};
use wildmatch::WildMatch;

use super::disk::{Disk, is_structure};
use crate::failure::{Complaints, Failure, Outcome};

pub(super) const NAME_RULE: &str = "a name is a letter and up to 7 letters or digits, then perhaps an extension of a letter and up to 2 more";

/// `NAME/EXT` or `name.ext` in any case, with `*` and `?`. `/EXT` alone is `*/EXT`.
#[derive(Clone, Debug)]
pub(super) struct Pattern {
    text: String,
    /// As it was typed, for a name that really has a dot, and with the dot as a slash.
    readings: [WildMatch; 2],
}

impl FromStr for Pattern {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        let text = if text.starts_with(['/', '.']) { format!("*{text}") } else { text.to_owned() };
        let readings = [&text, &text.replace('.', "/")]
            .map(|reading| WildMatch::new_case_insensitive(reading));
        Ok(Self { text, readings })
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

impl Pattern {
    pub(super) fn matches(&self, name: FileName) -> bool {
        let text = name.to_string();
        self.readings.iter().any(|reading| reading.matches(&text))
            || name.extension().is_empty() && self.readings[1].matches(&format!("{text}/"))
    }

    fn is_wild(&self) -> bool {
        self.text.contains(['*', '?'])
    }

    /// A wildcard leaves out system and invisible files unless `all` are wanted; a full name never does.
    fn takes(&self, entry: &Entry, all: bool) -> bool {
        (all || entry.is_user_file() || !self.is_wild()) && self.matches(entry.name())
    }
}

/// A file on a disk: its primary entry, and that entry's slot.
pub(super) type Slot = (Dec, Entry);

// The arguments of a command that needs its files named.
#[derive(clap::Args)]
pub(super) struct NamedFiles {
    /// The files: NAME/EXT or name.ext, with * and ?
    #[arg(value_name = "PATTERN", required = true)]
    pub(super) patterns: Vec<Pattern>,
    /// Let wildcards match system and invisible files
    #[arg(short, long)]
    all: bool,
}

// The arguments of a command that takes every file unless some are named.
#[derive(clap::Args)]
pub(super) struct AnyFiles {
    /// Only these files: NAME/EXT or name.ext, with * and ?
    #[arg(value_name = "PATTERN")]
    pub(super) patterns: Vec<Pattern>,
    /// Add system and invisible files
    #[arg(short, long)]
    all: bool,
}

impl NamedFiles {
    pub(super) fn selection(&self) -> Selection<'_> {
        Selection { patterns: &self.patterns, all: self.all }
    }
}

impl AnyFiles {
    pub(super) fn selection(&self) -> Selection<'_> {
        Selection { patterns: &self.patterns, all: self.all }
    }
}

/// The files that a command is to work on.
pub(super) struct Selection<'a> {
    /// None at all means every file.
    pub(super) patterns: &'a [Pattern],
    pub(super) all: bool,
}

impl Selection<'_> {
    /// Those of `files` that are wanted, by name, with a complaint for each pattern that matches none.
    /// `kind` is what to call them.
    pub(super) fn among(
        &self,
        disk: &Disk,
        files: &[Slot],
        kind: &str,
        complaints: &mut Complaints,
    ) -> Vec<Slot> {
        self.misses(disk, files, kind).for_each(|failure| complaints.add(failure));
        self.hits(files)
    }

    /// The live files to read.
    pub(super) fn to_read(&self, disk: &Disk, complaints: &mut Complaints) -> Vec<Slot> {
        let files: Vec<_> = disk.volume.files().collect();
        let found_by_name = |pattern: &Pattern| {
            !pattern.is_wild() && files.iter().any(|(_, entry)| pattern.takes(entry, true))
        };
        if self.patterns.is_empty() || !self.patterns.iter().all(found_by_name) {
            disk.complain_of_lost_entries(complaints);
        }
        self.among(disk, &files, "file", complaints)
    }

    /// The live files to change. Every pattern must match, and BOOT/SYS and DIR/SYS are never among them.
    pub(super) fn to_change(&self, disk: &Disk) -> Outcome<Vec<Slot>> {
        let (own, files): (Vec<_>, Vec<_>) =
            disk.volume.files().partition(|&(dec, _)| is_structure(&disk.volume, dec));
        let named =
            |(_, entry): &&Slot| self.patterns.iter().any(|pattern| pattern.takes(entry, false));
        if let Some((_, entry)) = own.iter().find(named) {
            return Err(structure_failure(disk, entry.name()));
        }
        self.all_among(disk, &files, "file")
    }

    /// As [`Self::among`], but a pattern that matches nothing is a failure.
    pub(super) fn all_among(&self, disk: &Disk, files: &[Slot], kind: &str) -> Outcome<Vec<Slot>> {
        self.misses(disk, files, kind).next().map_or_else(|| Ok(self.hits(files)), Err)
    }

    fn hits(&self, files: &[Slot]) -> Vec<Slot> {
        let wanted = |entry: &Entry| match self.patterns {
            [] => self.all || entry.is_user_file(),
            patterns => patterns.iter().any(|pattern| pattern.takes(entry, self.all)),
        };
        let mut hits: Vec<_> = files.iter().copied().filter(|(_, entry)| wanted(entry)).collect();
        hits.sort_by_key(|(_, entry)| entry.name());
        hits
    }

    fn misses(&self, disk: &Disk, files: &[Slot], kind: &str) -> impl Iterator<Item = Failure> {
        self.patterns.iter().filter_map(move |pattern| {
            let finds = |all| files.iter().any(|(_, entry)| pattern.takes(entry, all));
            let cause = match (finds(self.all), finds(true)) {
                (true, _) => return None,
                (_, true) => "only system or invisible files match; --all takes them".into(),
                _ if pattern.is_wild() => format!("no {kind} matches"),
                _ => format!("no such {kind}"),
            };
            Some(disk.file_failure(pattern, cause))
        })
    }
}

pub(super) fn structure_failure(disk: &Disk, name: FileName) -> Failure {
    disk.file_failure(name, "this file is the disk's own structure, and cannot be changed")
}

/// Reads a name that the user gives to a file.
pub(super) fn parse_name(text: &str) -> Result<FileName, &'static str> {
    FileName::parse(text).ok_or(NAME_RULE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_match_as_users_type_them() {
        let matches = |pattern: &str, name: &[u8; 11]| {
            pattern.parse::<Pattern>().unwrap().matches(FileName(*name))
        };
        for pattern in ["NOTES/TXT", "notes.txt", "*", "*.*", "/txt", ".TXT", "n?t*", "N*/T*"] {
            assert!(matches(pattern, b"NOTES   TXT"), "{pattern}");
        }
        for pattern in ["NOTES", "NOTES/", "*/", "*.BAS", ""] {
            assert!(!matches(pattern, b"NOTES   TXT"), "{pattern}");
        }
        for pattern in ["noext", "NOEXT.", "*.*", "*/"] {
            assert!(matches(pattern, b"NOEXT      "), "{pattern}");
        }
        assert!(matches("a.b/c", b"A.B     C  ") && matches("A\\x1B", b"A\x1B         "));
    }
}

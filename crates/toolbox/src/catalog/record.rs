//! What the catalogue keeps of one disk.

use std::fmt::Display;

use newdos_fs::{FileName, Volume, audit};
use newdos_image::Container;
use serde::{Serialize, Serializer};

use super::hash::Hash;
use crate::inspect::{Shape, system_name};
use crate::medium::{Label, Medium, is_structure};
use crate::report::Result;
use crate::select::Pattern;

pub(super) fn as_text<S: Serializer>(
    value: &impl Display,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

/// One disk of a collection.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Record {
    /// Where it is.
    pub image: String,
    /// `ok`, `damaged` or `unreadable`.
    pub health: &'static str,
    /// Why it is unreadable.
    pub error: Option<String>,
    /// What it is, if it is readable.
    #[serde(flatten)]
    pub disk: Option<Summary>,
    /// Its files, by name.
    pub files: Vec<File>,
}

/// What a disk is.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The kind of image file.
    #[serde(serialize_with = "as_text")]
    pub container: Container,
    /// The DOS whose disk it is.
    pub system: &'static str,
    /// Its name, date and free space.
    #[serde(flatten)]
    pub label: Label,
    /// Its layout.
    pub geometry: Shape,
    /// The number of things that a check finds.
    pub problems: usize,
    /// The same for disks with the same files, in whatever container and order. `None` for an empty disk.
    pub fingerprint: Option<Hash>,
}

/// One file of a disk.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct File {
    /// Its name.
    #[serde(serialize_with = "as_text")]
    pub name: FileName,
    /// Its length in bytes.
    pub size: u32,
    /// `None` for a damaged file.
    pub sha1: Option<Hash>,
    /// Whether it is BOOT/SYS or DIR/SYS.
    #[serde(skip)]
    pub(super) structure: bool,
}

impl Record {
    /// Checks a disk, and hashes its files.
    pub fn of(medium: &Medium) -> Self {
        match medium.disk().and_then(|disk| disk.with_directory()) {
            Ok(volume) => Self::of_volume(medium.name(), volume),
            Err(error) => Self::unreadable(medium.name(), error.cause()),
        }
    }

    /// The record of something that looks like a disk, and does not open.
    pub fn unreadable(name: &str, cause: &str) -> Self {
        Self {
            image: name.to_owned(),
            health: "unreadable",
            error: Some(cause.to_owned()),
            disk: None,
            files: Vec::new(),
        }
    }

    fn of_volume(name: &str, volume: &Volume) -> Self {
        let mut files = Vec::new();
        let findings = audit::check_and_read(volume, |dec, entry, contents| {
            files.push(File {
                name: entry.name(),
                size: entry.size(),
                sha1: contents.damage.is_empty().then(|| Hash::of(&contents.bytes)),
                structure: is_structure(volume, dec),
            });
        });
        files.sort_by_key(|file| (file.name, file.sha1));
        files.shrink_to_fit();
        let problems = findings.len();
        let disk = Summary {
            container: volume.image().container(),
            system: system_name(volume.geometry().system),
            label: Label::of(volume),
            geometry: Shape::of(volume.geometry()),
            problems,
            fingerprint: fingerprint(&files),
        };
        Self {
            image: name.to_owned(),
            health: if problems == 0 { "ok" } else { "damaged" },
            error: None,
            disk: Some(disk),
            files,
        }
    }
}

fn fingerprint(files: &[File]) -> Option<Hash> {
    let mut whole = Vec::new();
    for file in files.iter().filter(|file| !file.structure) {
        whole.extend(file.name.0);
        whole.extend(file.sha1.map_or([0; 20], |hash| hash.0));
    }
    (!whole.is_empty()).then(|| Hash::of(&whole))
}

/// Keeps only the files that match one of `patterns`, and the disks that have such a file.
pub fn keep_matching(records: &mut Vec<Record>, patterns: &[Pattern]) {
    for record in records.iter_mut() {
        record.files.retain(|file| patterns.iter().any(|pattern| pattern.matches(file.name)));
    }
    records.retain(|record| !record.files.is_empty());
}

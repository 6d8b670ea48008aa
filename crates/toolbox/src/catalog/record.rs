//! What the catalogue keeps of one disk.

use std::fmt::Display;

use newdos_fs::{FileName, audit};
use serde::{Serialize, Serializer};

use super::hash::Hash;
use crate::inspect::Shape;
use crate::medium::{Disk, Label, Medium, Tape, is_structure};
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
    pub container: String,
    /// The DOS whose disk it is.
    pub system: String,
    /// Its name, date and free space.
    #[serde(flatten)]
    pub label: Label,
    /// Its layout. `None` for a tape.
    pub geometry: Option<Shape>,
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
    /// Checks a disk or a tape, and hashes its files.
    ///
    /// # Errors
    /// If there is no directory.
    pub fn of(medium: &Medium) -> Result<Self> {
        let (system, label, _) = medium.overview()?;
        let (container, geometry, (mut files, problems)) = match medium {
            Medium::Disk(disk) => {
                let volume = disk.volume();
                let container = volume.image().container().to_string();
                (container, Some(Shape::of(volume)), disk_files(disk))
            }
            Medium::Tape(tape) => ("CAS".into(), None, tape_files(tape)),
        };
        files.sort_by_key(|file| (file.name, file.sha1));
        files.shrink_to_fit();
        let fingerprint = fingerprint(&files);
        Ok(Self {
            image: medium.name().to_owned(),
            health: if problems == 0 { "ok" } else { "damaged" },
            error: None,
            disk: Some(Summary { container, system, label, geometry, problems, fingerprint }),
            files,
        })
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
}

/// The files, and the number of problems.
fn disk_files(disk: &Disk) -> (Vec<File>, usize) {
    let (volume, mut files) = (disk.volume(), Vec::new());
    let findings = audit::check_and_read(volume, |dec, entry, contents| {
        files.push(File {
            name: entry.name(),
            size: entry.size(),
            sha1: contents.damage.is_empty().then(|| Hash::of(&contents.bytes)),
            structure: is_structure(volume, dec),
        });
    });
    (files, findings.len() + usize::from(disk.doubt_of_dump().is_some()))
}

fn tape_files(tape: &Tape) -> (Vec<File>, usize) {
    let files = tape.recordings().iter().map(|recording| File {
        name: recording.name,
        size: u32::try_from(recording.bytes.len()).unwrap_or(u32::MAX),
        sha1: recording.flaw.is_none().then(|| Hash::of(&recording.bytes)),
        structure: false,
    });
    let flaws = tape.recordings().iter().filter(|recording| recording.flaw.is_some());
    (files.collect(), flaws.count())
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

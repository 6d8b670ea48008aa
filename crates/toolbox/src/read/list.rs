//! A listing of files.

use newdos_fs::{Attribute, Password, Volume};
use serde::Serialize;

use crate::damage;
use crate::medium::{Label, Medium, Recording};
use crate::report::{Remarks, Result};
use crate::select::{Selection, Slot};

/// The files that were selected, and what they are on.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Listing {
    /// The disk as a whole.
    #[serde(flatten)]
    pub label: Label,
    /// The files, by name.
    pub files: Vec<Listed>,
}

/// What the directory says of a file.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Listed {
    /// `NAME/EXT`, with `\xNN` for a byte that is not printable ASCII.
    pub name: String,
    /// Its length in bytes.
    pub size: u32,
    /// From 1 to 256.
    pub record_length: u16,
    /// The granules that it has.
    pub granules: u32,
    /// The runs that those form.
    pub extents: usize,
    /// Whether it is part of the system.
    pub system: bool,
    /// Whether DIR leaves it out.
    pub invisible: bool,
    /// Whether it has changed since the last backup.
    pub updated: bool,
    /// Whether it may grow.
    pub extendable: bool,
    /// Whether closing it frees spare granules.
    pub shrinkable: bool,
    /// What the access password permits, from `FULL` to `LOCK`.
    pub protection: String,
    /// Whether it has an update password.
    pub password: bool,
    /// When it was written, on systems that record that.
    pub date: Option<String>,
    /// For a deleted file: `intact`, `contested`, `reused` or `untraceable`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub deleted: Option<&'static str>,
    /// The same in a phrase; or for a recording on tape, its speed.
    #[serde(skip)]
    remark: Option<String>,
}

impl Listed {
    fn new(volume: &Volume, Slot { dec, entry, prospect }: Slot) -> Self {
        let chain = volume.chain(dec);
        let has = |attribute| volume.keeps(attribute) && entry.has(attribute);
        let (deleted, remark) = prospect.as_ref().map(damage::prospect).unzip();
        Self {
            name: entry.name().to_string(),
            size: entry.size(),
            record_length: entry.record_length(),
            granules: chain.granule_count(),
            extents: chain.extents().count(),
            system: entry.has(Attribute::System),
            invisible: entry.has(Attribute::Invisible),
            updated: has(Attribute::Updated),
            extendable: !has(Attribute::FixedSize),
            shrinkable: !has(Attribute::KeepsSpace),
            protection: entry.protection().to_string(),
            password: entry.update_password() != Password::BLANK,
            date: volume.file_date(&entry).map(|date| date.to_string()),
            deleted,
            remark,
        }
    }

    fn of_recording(recording: &Recording) -> Self {
        let damage = if recording.flaw.is_some() { "  damaged" } else { "" };
        Self {
            name: recording.name.to_string(),
            size: u32::try_from(recording.bytes.len()).unwrap_or(u32::MAX),
            record_length: 256,
            granules: 0,
            extents: 0,
            system: false,
            invisible: false,
            updated: false,
            extendable: true,
            shrinkable: true,
            protection: "FULL".into(),
            password: false,
            date: None,
            deleted: None,
            remark: Some(format!("{} baud{damage}", recording.baud)),
        }
    }

    /// What sets the file apart from an ordinary one, in words.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        let notes = [
            self.date.as_deref(),
            self.system.then_some("system"),
            self.invisible.then_some("invisible"),
            self.password.then_some("password"),
            Some(self.protection.as_str()).filter(|&level| level != "FULL"),
            self.remark.as_deref(),
        ];
        notes.into_iter().flatten()
    }
}

/// Lists the selected files.
///
/// # Errors
/// If there is no directory.
pub fn list(medium: &Medium, selection: &Selection, remarks: &mut Remarks) -> Result<Listing> {
    match medium {
        Medium::Disk(disk) => {
            let volume = disk.with_directory()?;
            let files = selection.to_read(disk, remarks).into_iter();
            let files = files.map(|slot| Listed::new(volume, slot)).collect();
            Ok(Listing { label: Label::of(volume), files })
        }
        Medium::Tape(tape) => {
            let files = selection.on_tape(tape, remarks).into_iter().map(Listed::of_recording);
            Ok(Listing { label: Label::default(), files: files.collect() })
        }
    }
}

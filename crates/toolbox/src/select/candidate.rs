//! The files that a selection is made among.

use newdos_fs::audit::{self, Prospect};
use newdos_fs::{Dec, Entry, FileName};

use crate::medium::{Disk, Recording};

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

impl Candidate for &Recording {
    fn name(&self) -> FileName {
        self.name
    }

    fn is_hidden(&self) -> bool {
        false
    }
}

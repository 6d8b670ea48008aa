//! A copy of a disk that takes its place only if every change succeeds.

use newdos_fs::detect::FileDate;
use newdos_fs::{DosError, FileName, System};

use crate::medium::Disk;
use crate::report::{Error, Result};

/// A writable disk in the course of [`apply`].
pub struct Draft {
    pub(super) disk: Disk,
    /// The files that have been stored, and the host files that they came from.
    pub(super) stored: Vec<(FileName, String)>,
}

/// Lets `change` work on a draft of `disk`, and keeps the draft only if all of that succeeds.
///
/// # Errors
/// If the disk [may not be written](Disk::check_writable), or `change` fails. The disk is then as it was.
pub fn apply<T>(disk: &mut Disk, change: impl FnOnce(&mut Draft) -> Result<T>) -> Result<T> {
    disk.check_writable()?;
    let mut draft = Draft { disk: disk.clone(), stored: Vec::new() };
    match change(&mut draft) {
        Ok(done) => {
            *disk = draft.disk;
            Ok(done)
        }
        Err(error) if error.is_usage() => Err(error),
        Err(error) => Err(error.followed_by("The disk is unchanged")),
    }
}

impl Draft {
    /// As [`Disk::set_today`].
    pub fn set_today(&mut self, today: Option<FileDate>) {
        self.disk.set_today(today);
    }

    /// The DOS's refusal to change a file, in a modern tool's words.
    pub(super) fn refusal(&mut self, name: FileName, error: DosError) -> Error {
        let is_newdos = self.disk.volume().geometry().system == System::Newdos;
        let cause = self.disk.volume_mut().take_explanation().unwrap_or_else(|| match error {
            DosError::DISK_FULL => "the disk is full".into(),
            DosError::DIRECTORY_FULL | DosError::DIRECTORY_FULL_EXTENDING => {
                let advice = if is_newdos { ", or make a disk with a larger DDGA" } else { "" };
                format!("the directory is full; delete files{advice}")
            }
            DosError::NOT_EXTENDABLE => {
                "it may not grow; `newdos attrib --extendable yes` lets it".into()
            }
            _ => format!("{}; `newdos check` shows what is wrong", error.message().to_lowercase()),
        });
        self.disk.file_error(name, cause)
    }
}

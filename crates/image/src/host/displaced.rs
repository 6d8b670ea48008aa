//! A file that has been replaced, to which a program that had it open may go on writing.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::paths::{self, Stamp};
use super::{StoreError, write_beside};
use crate::MAX_HARD_DISK_SIZE;

/// What tells that a file has not been written to.
pub(super) enum Witness {
    Contents(Arc<Vec<u8>>),
    /// For a file too large to keep.
    Stamp(Stamp),
}

/// Keeps such writes from vanishing with the file. It looks a last time when it is dropped.
pub(crate) struct Displaced {
    /// The name that the file had.
    path: PathBuf,
    file: File,
    witness: Witness,
}

impl Displaced {
    pub(super) fn new(path: &Path, file: File, witness: Witness) -> Self {
        Self { path: path.to_owned(), file, witness }
    }

    /// Gives the file a name again, if it has been written to. That is reported as an error, once.
    pub(crate) fn rescue(&mut self) -> Result<(), StoreError> {
        let Some(now) = self.changed_contents() else { return Ok(()) };
        let rescued = write_beside(&self.path, "conflict", &now)?;
        self.witness = Witness::Contents(Arc::new(now));
        Err(StoreError::Diverged(rescued))
    }

    fn changed_contents(&self) -> Option<Vec<u8>> {
        let read = |expected| paths::read(&self.file, expected, MAX_HARD_DISK_SIZE).ok();
        match &self.witness {
            Witness::Contents(known) => read(known.len()).filter(|now| now != &**known),
            Witness::Stamp(known) if Stamp::of(&self.file).ok()? == *known => None,
            Witness::Stamp(known) => read(known.length as usize),
        }
    }
}

impl Drop for Displaced {
    fn drop(&mut self) {
        let _ = self.rescue();
    }
}

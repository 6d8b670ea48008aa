//! A file that has been replaced, to which a program that had it open may go on writing.

use std::fs::File;
use std::path::PathBuf;
use std::sync::Arc;

use super::paths;
use super::{StoreError, write_beside};
use crate::MAX_IMAGE_SIZE;

/// Keeps such writes from vanishing with the file. It looks a last time when it is dropped.
pub(super) struct Displaced {
    /// The name that the file had.
    pub(super) path: PathBuf,
    pub(super) file: File,
    pub(super) known: Arc<Vec<u8>>,
}

impl Displaced {
    /// Gives the file a name again, if it has been written to. That is reported as an error, once.
    pub(super) fn rescue(&mut self) -> Result<(), StoreError> {
        match paths::read(&self.file, self.known.len(), MAX_IMAGE_SIZE.max(self.known.len())) {
            Ok(now) if now != *self.known => {
                let rescued = write_beside(&self.path, "conflict", &now)?;
                self.known = Arc::new(now);
                Err(StoreError::Diverged(rescued))
            }
            _ => Ok(()),
        }
    }
}

impl Drop for Displaced {
    fn drop(&mut self) {
        let _ = self.rescue();
    }
}

//! Writing extracted files in a host folder.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use newdos_image::{StoreError, write_whole};

use super::writing::is_same_file;
use crate::read::Extracted;
use crate::report::{Error, Remarks, Result};

/// Where extracted files go. No link in it is ever followed.
#[derive(Clone, Debug)]
pub struct Folder {
    /// The folder that the user named.
    top: PathBuf,
    /// The way from there.
    below: PathBuf,
    overwrite: bool,
}

impl Folder {
    /// The folder at `path`, in which files that exist may or may not be overwritten.
    pub fn new(path: &Path, overwrite: bool) -> Self {
        Self { top: path.to_owned(), below: PathBuf::new(), overwrite }
    }

    pub(super) fn below(&self, way: &Path) -> Self {
        Self { below: way.to_owned(), ..self.clone() }
    }

    pub(super) fn path(&self) -> PathBuf {
        self.top.iter().chain(&self.below).collect()
    }

    /// Writes the `files` of the image at `source`, each whole or not at all, and returns those that it could.
    ///
    /// # Errors
    /// If the folder is absent and cannot be made.
    pub fn write_all<'a>(
        &self,
        files: &'a [Extracted],
        source: &Path,
        remarks: &mut Remarks,
    ) -> Result<Vec<&'a Extracted>> {
        let folder = self.path();
        self.make().map_err(|error| {
            Error::at(folder.display(), format_args!("cannot be made a folder: {error}"))
        })?;
        let is_written = |file: &&Extracted| {
            let written = self.write(&folder.join(&file.host_name), &file.bytes, source);
            written.map_err(|error| remarks.fault(error)).is_ok()
        };
        Ok(files.iter().filter(is_written).collect())
    }

    fn make(&self) -> io::Result<()> {
        fs::create_dir_all(&self.top)?;
        let mut path = self.top.clone();
        for name in &self.below {
            path.push(name);
            match fs::create_dir(&path) {
                Err(error)
                    if error.kind() == ErrorKind::AlreadyExists
                        && fs::symlink_metadata(&path)?.is_dir() => {}
                made => made?,
            }
        }
        Ok(())
    }

    fn write(&self, path: &Path, bytes: &[u8], source: &Path) -> Result {
        let refusal = |cause| Err(Error::at(path.display(), cause));
        let written = match write_whole(path, bytes, false) {
            Err(StoreError::Exists) if is_same_file(path, source) => {
                return refusal("is the image itself; choose a folder with -o");
            }
            Err(StoreError::Exists) if !self.overwrite => {
                return refusal("already exists; --force overwrites it");
            }
            Err(StoreError::Exists) => write_whole(path, bytes, true),
            other => other,
        };
        written.map_err(|error| Error::at(path.display(), error))
    }
}

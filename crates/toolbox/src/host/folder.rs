//! Writing extracted files in a host folder.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::image_file::is_same_file;
use crate::read::Extracted;
use crate::report::{Error, Result};

/// A folder that takes the files of one disk.
#[derive(Debug)]
pub struct Folder {
    path: PathBuf,
    /// The host file that they come from, which none may replace.
    source: PathBuf,
    overwrite: bool,
}

impl Folder {
    /// The folder at `path`, made if absent, for the files of the image at `source`.
    ///
    /// # Errors
    /// If it cannot be made.
    pub fn make(path: &Path, source: &Path, overwrite: bool) -> Result<Self> {
        fs::create_dir_all(path).map_err(|error| {
            Error::at(path.display(), format_args!("cannot be made a folder: {error}"))
        })?;
        Ok(Self { path: path.to_owned(), source: source.to_owned(), overwrite })
    }

    /// Writes a file. A link that has its name is never followed.
    ///
    /// # Errors
    /// If the name is taken and may not be overwritten, or writing fails.
    pub fn write(&self, file: &Extracted) -> Result {
        let path = self.path.join(&file.host_name);
        let cause = match create(&path, &file.bytes) {
            Ok(()) => return Ok(()),
            Err(error) if error.kind() != ErrorKind::AlreadyExists => {
                format!("cannot be written: {error}")
            }
            Err(_) if is_same_file(&path, &self.source) => {
                "is the image itself; choose a folder with -o".into()
            }
            Err(_) if !self.overwrite => "already exists; --force overwrites it".into(),
            Err(_) => match replace(&path, &file.bytes) {
                Ok(()) => return Ok(()),
                Err(error) => format!("cannot be replaced: {error}"),
            },
        };
        Err(Error::at(path.display(), cause))
    }
}

/// Makes a new file. It follows no symbolic link, and leaves no part of a file behind.
fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let written = File::create_new(path)?.write_all(bytes);
    written.inspect_err(|_| drop(fs::remove_file(path)))
}

/// Puts a new file in the place of an old one. A link is replaced, not followed out of the folder.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    let staged = tempfile::Builder::new()
        .prefix(".newdos-")
        .make_in(folder, |temporary| create(temporary, bytes))?;
    Ok(staged.into_temp_path().persist(path)?)
}

//! New files, which appear whole or not at all.

use std::fs::{self, File, Metadata};
use std::io::Write;
use std::path::{Path, PathBuf};

use super::StoreError;
use super::paths::appended;
use super::staged::{Durability, Fill, Staged};

/// Writes a file so that its name never stands for a part of it, even if the process is killed.
///
/// It does not wait for the host's disk, so it suits many small files that can be made again. With `overwrite`, a file
/// or a symbolic link of that name is replaced; a link is never followed.
///
/// # Errors
///
/// If the name is taken and `overwrite` is not set, if it is a folder's or a device's, or if writing fails.
pub fn write_whole(path: &Path, contents: &[u8], overwrite: bool) -> Result<(), StoreError> {
    let old = match fs::symlink_metadata(path).ok() {
        Some(_) if !overwrite => return Err(StoreError::Exists),
        Some(old) if old.is_dir() => return Err(StoreError::NotAFile("a folder")),
        Some(old) if old.is_symlink() => None,
        Some(old) if !old.is_file() => return Err(StoreError::NotAFile("a device or a pipe")),
        old => old,
    };
    let fill = |file: &mut File| file.write_all(contents);
    let staged = Staged::new(path, &fill, old.as_ref(), Durability::Cached)?;
    if overwrite { staged.replace(path) } else { staged.create(path) }
}

pub(super) fn create(path: &Path, fill: Fill, like: Option<&Metadata>) -> Result<(), StoreError> {
    if fs::symlink_metadata(path).is_ok() {
        return Err(StoreError::Exists);
    }
    Staged::new(path, fill, like, Durability::Synced)?.create(path)
}

/// Makes a new file at `path`, or if that is taken at `path` with 2, 3 and so on after it. Returns where.
pub(super) fn create_numbered(
    path: &Path,
    fill: Fill,
    like: Option<&Metadata>,
) -> Result<PathBuf, StoreError> {
    let numbered = (2..1000).map(|number: u32| appended(path, &number.to_string()));
    for path in [path.to_owned()].into_iter().chain(numbered) {
        match create(&path, fill, like) {
            Err(StoreError::Exists) => {}
            done => return done.map(|()| path),
        }
    }
    Err(StoreError::Exists)
}

/// Makes `NAME.suffix`, numbered if need be, as private as the file at `path`.
pub(crate) fn write_beside(
    path: &Path,
    suffix: &str,
    contents: &[u8],
) -> Result<PathBuf, StoreError> {
    let (name, like) = (appended(path, &format!(".{suffix}")), fs::metadata(path).ok());
    create_numbered(&name, &|file| file.write_all(contents), like.as_ref())
}

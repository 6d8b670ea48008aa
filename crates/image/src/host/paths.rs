//! Questions about a path, and careful ways to open it.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Read, Seek};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use same_file::Handle;

use super::{StoreError, platform};

/// What tells cheaply that a file has been written to or replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp {
    pub(crate) length: u64,
    modified: Option<SystemTime>,
    number: u64,
}

impl Stamp {
    fn new(metadata: &Metadata) -> Self {
        let (length, modified) = (metadata.len(), metadata.modified().ok());
        Self { length, modified, number: platform::file_number(metadata) }
    }

    pub(super) fn of(file: &File) -> io::Result<Self> {
        file.metadata().map(|metadata| Self::new(&metadata))
    }

    pub(super) fn at(path: &Path) -> Option<Self> {
        fs::metadata(path).ok().map(|metadata| Self::new(&metadata))
    }
}

/// Opening a pipe or a device can block or have effects, so the kind of file is asked first.
pub(super) fn regular(path: &Path) -> Result<Metadata, StoreError> {
    match fs::metadata(path).map_err(StoreError::Read)? {
        metadata if metadata.is_file() => Ok(metadata),
        metadata if metadata.is_dir() => Err(StoreError::NotAFile("a folder")),
        _ => Err(StoreError::NotAFile("a device or a pipe")),
    }
}

/// Whether both are one file, by whatever links they were reached.
pub(crate) fn is_same_file(one: &Path, other: &Path) -> bool {
    let regular = || regular(one).is_ok() && regular(other).is_ok();
    one == other || regular() && same_file::is_same_file(one, other).unwrap_or(false)
}

/// Whether `path` still leads to `file`.
pub(super) fn is_at(file: &File, path: &Path) -> Result<bool, StoreError> {
    let held = file.try_clone().and_then(Handle::from_file).map_err(StoreError::Read)?;
    Ok(regular(path).is_ok() && held == Handle::from_path(path).map_err(vanished)?)
}

/// Proves the right to write, which a rename would not ask for. Nothing is written through the handle.
pub(super) fn open_for_writing(path: &Path) -> Result<File, StoreError> {
    if regular(path).map_err(|_| StoreError::Changed)?.permissions().readonly() {
        return Err(StoreError::ReadOnly);
    }
    File::options().read(true).write(true).open(path).map_err(|error| match error.kind() {
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => StoreError::ReadOnly,
        _ if platform::is_in_use(&error) => StoreError::InUse,
        _ => vanished(error),
    })
}

pub(crate) fn is_read_only(path: &Path) -> bool {
    matches!(open_for_writing(path), Err(StoreError::ReadOnly))
}

pub(super) fn vanished(error: io::Error) -> StoreError {
    if error.kind() == ErrorKind::NotFound { StoreError::Changed } else { StoreError::Write(error) }
}

/// The file from its start, up to one byte more than `limit`.
pub(super) fn read(mut file: &File, expected: usize, limit: usize) -> io::Result<Vec<u8>> {
    file.rewind()?;
    // One large read, where `read_to_end` would feel its way up from a small one.
    let mut contents = vec![0; expected];
    let first = file.read(&mut contents)?;
    contents.truncate(first);
    file.take((limit as u64).saturating_add(1) - first as u64).read_to_end(&mut contents)?;
    Ok(contents)
}

pub(super) fn appended(path: &Path, text: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(text);
    name.into()
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

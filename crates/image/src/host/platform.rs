//! What differs between Unix and the other hosts, of which Windows is the one with files.

use std::fs::{File, Metadata};
use std::io::{self, ErrorKind};

pub(super) use host::*;

/// Whether a file that is open can be renamed over, so that its reader keeps the old contents.
pub(super) const REPLACES_OPEN_FILES: bool = cfg!(unix);

/// Whether an error says that the file system cannot do this at all, rather than that it tried and failed.
pub(super) fn is_unsupported(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || error.raw_os_error().is_some_and(|code| UNSUPPORTED.contains(&code))
}

#[cfg(unix)]
mod host {
    use std::os::unix::fs::{FileExt, MetadataExt, fchown};

    use super::*;

    /// ENOTTY, and the ENOTSUP of Linux or of macOS and the BSDs.
    pub(super) const UNSUPPORTED: [i32; 2] = [25, if cfg!(target_os = "linux") { 95 } else { 45 }];

    pub(crate) fn file_number(metadata: &Metadata) -> u64 {
        metadata.ino()
    }

    /// Whether a hard link keeps the file alive after it is replaced.
    pub(crate) fn has_other_names(metadata: &Metadata) -> bool {
        metadata.nlink() > 1
    }

    /// Only root may give a file away, so the group and the owner are each kept where that is allowed.
    pub(crate) fn copy_owner(file: &File, like: &Metadata) {
        let _ = fchown(file, None, Some(like.gid()));
        let _ = fchown(file, Some(like.uid()), None);
    }

    pub(crate) fn read_at(file: &File, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        file.read_at(buffer, offset)
    }

    /// An open file is in nobody's way.
    pub(crate) fn is_in_use(_: &io::Error) -> bool {
        false
    }
}

#[cfg(not(unix))]
mod host {
    use super::*;

    /// ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED.
    pub(super) const UNSUPPORTED: [i32; 2] = [1, 50];

    /// ERROR_ACCESS_DENIED, which is also how a rename over an open file fails, and ERROR_SHARING_VIOLATION.
    const IN_USE: [i32; 2] = [5, 32];

    /// It is not to be had here, so the length and the time must do.
    pub(crate) fn file_number(_: &Metadata) -> u64 {
        0
    }

    /// The count of links is not to be had here.
    pub(crate) fn has_other_names(_: &Metadata) -> bool {
        false
    }

    /// The new file inherits its access rights from the folder.
    pub(crate) fn copy_owner(_: &File, _: &Metadata) {}

    /// It moves the file's position, which is safe as no two readers share a file here.
    pub(crate) fn read_at(mut file: &File, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        io::Seek::seek(&mut file, io::SeekFrom::Start(offset))?;
        io::Read::read(&mut file, buffer)
    }

    /// Whether the cause may be that some program has the file open.
    pub(crate) fn is_in_use(error: &io::Error) -> bool {
        error.raw_os_error().is_some_and(|code| IN_USE.contains(&code))
    }
}

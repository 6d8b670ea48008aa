//! Why a host file cannot be read or replaced.

use std::io;
use std::path::PathBuf;

use crate::ImageError;

/// Why a host file cannot be read or replaced. The message leaves naming the file to the caller.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoreError {
    /// The host refused to read it.
    #[error("cannot be read: {0}")]
    Read(io::Error),
    /// The host refused to write it.
    #[error("cannot be written, so nothing was changed: {0}")]
    Write(io::Error),
    /// It is what the text says, and no regular file.
    #[error("is {0}, not a regular file")]
    NotAFile(&'static str),
    /// It has more than this many bytes.
    #[error("is larger than the limit of {0} bytes")]
    TooLarge(usize),
    /// It holds no image.
    #[error(transparent)]
    Image(#[from] ImageError),
    /// It may not be written.
    #[error("is read-only")]
    ReadOnly,
    /// A new file was asked for.
    #[error("already exists")]
    Exists,
    /// It is no longer what was read.
    #[error("was changed by another program after it was read, so it was not overwritten")]
    Changed,
    /// Another program has held its lock for too long.
    #[error("is locked by another program, so it was not written")]
    Busy,
    /// Another program has it open, on a host where such a file cannot be replaced.
    #[error("is open in another program, so it was not written; eject the disk there")]
    InUse,
    /// A program that opened the file before it was replaced has written to the old file, now copied to this path.
    #[error("is still open in another program, which wrote to it; that program's version is kept as {}", .0.display())]
    Diverged(PathBuf),
}

//! A host file that is read in parts, and replaced by a patched copy.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::displaced::{Displaced, Witness};
use super::lock::EarlyLock;
use super::paths::{self, Stamp};
use super::{StoreError, platform};

/// A host file as it was when it was opened.
pub(crate) struct LargeFile {
    path: PathBuf,
    /// Kept open where that lets others replace the file. Elsewhere each reader opens it anew.
    held: Option<File>,
    stamp: Stamp,
    lock: EarlyLock,
}

impl LargeFile {
    /// Opens a file of at most `limit` bytes.
    pub(crate) fn open(path: &Path, limit: usize, lock: EarlyLock) -> Result<Self, StoreError> {
        paths::regular(path)?;
        let file = File::open(path).map_err(StoreError::Read)?;
        let stamp = Stamp::of(&file).map_err(StoreError::Read)?;
        if stamp.length > limit as u64 {
            return Err(StoreError::TooLarge(limit));
        }
        let held = platform::REPLACES_OPEN_FILES.then_some(file);
        Ok(Self { path: path.to_owned(), held, stamp, lock })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn stamp(&self) -> Stamp {
        self.stamp
    }

    pub(crate) fn changed_on_disk(&self) -> bool {
        Stamp::at(&self.path) != Some(self.stamp)
    }

    /// Its stamp tells whether it still reads what was opened.
    pub(crate) fn reader(&self) -> io::Result<Reader<'_>> {
        match &self.held {
            Some(file) => Ok(Reader::Held(file)),
            None => File::open(&self.path).map(Reader::Opened),
        }
    }

    /// Replaces the file, as it is now, by a copy with `patches` at their offsets, if `is_as_read` passes it.
    pub(crate) fn patch(
        &self,
        patches: &[(u64, Vec<u8>)],
        is_as_read: impl FnOnce(&Reader) -> io::Result<bool>,
    ) -> Result<Option<Displaced>, StoreError> {
        let lock = self.lock.or_wait(&self.path)?;
        let before = Stamp::at(&self.path).ok_or(StoreError::Changed)?;
        let fill = |copy: &mut File| {
            io::copy(&mut File::open(&self.path)?, copy)?;
            patches.iter().try_for_each(|(offset, bytes)| {
                copy.seek(SeekFrom::Start(*offset))?;
                copy.write_all(bytes)
            })
        };
        let unchanged =
            |file: &File| Ok(is_as_read(&Reader::Held(file))? && Stamp::of(file)? == before);
        let old = lock.replace(&fill, unchanged)?;
        Ok(old.map(|file| Displaced::new(&self.path, file, Witness::Stamp(before))))
    }
}

/// Reads parts of a file, on the host or in memory.
pub(crate) enum Reader<'a> {
    Memory(&'a [u8]),
    Held(&'a File),
    Opened(File),
}

impl Reader<'_> {
    /// Fills `buffer` from `offset` as far as the file goes, and returns how far that is.
    pub(crate) fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        let mut filled = 0;
        while filled < buffer.len() {
            let (at, rest) = (offset + filled as u64, &mut buffer[filled..]);
            let count = match self {
                Self::Memory(bytes) => {
                    let tail = usize::try_from(at).ok().and_then(|at| bytes.get(at..));
                    io::Read::read(&mut tail.unwrap_or_default(), rest)?
                }
                Self::Held(file) => platform::read_at(file, at, rest)?,
                Self::Opened(file) => platform::read_at(file, at, rest)?,
            };
            if count == 0 {
                break;
            }
            filled += count;
        }
        Ok(filled)
    }

    /// The file's stamp now. Memory has none, and never changes.
    pub(crate) fn stamp(&self) -> io::Result<Option<Stamp>> {
        match self {
            Self::Memory(_) => Ok(None),
            Self::Held(file) => Stamp::of(file).map(Some),
            Self::Opened(file) => Stamp::of(file).map(Some),
        }
    }
}

//! A host file that is read whole and replaced whole.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::displaced::{Displaced, Witness};
use super::paths::{self, read, regular};
use super::{EarlyLock, StoreError, new_file};

/// A host file and its contents as they were last read or written.
///
/// Reading takes no lock and needs no write permission. Replacing is atomic, follows symbolic links, keeps the
/// permissions, and is refused if the file has changed meanwhile. Other hard links keep the old contents.
pub struct HostFile {
    path: PathBuf,
    contents: Arc<Vec<u8>>,
    read_only: OnceLock<bool>,
    lock: EarlyLock,
    /// The file that was first replaced.
    displaced: Option<Displaced>,
}

impl HostFile {
    /// Reads a file of at most `limit` bytes.
    ///
    /// # Errors
    ///
    /// If the path is no regular file, is larger, or cannot be read. The first two are found without opening it.
    pub fn open(path: &Path, limit: usize) -> Result<Self, StoreError> {
        let size = regular(path)?.len();
        if size > limit as u64 {
            return Err(StoreError::TooLarge(limit));
        }
        let contents = File::open(path)
            .and_then(|file| read(&file, size as usize, limit))
            .map_err(StoreError::Read)?;
        if contents.len() > limit {
            return Err(StoreError::TooLarge(limit));
        }
        Ok(Self::new(path, Arc::new(contents)))
    }

    /// As [`HostFile::open`], keeping `lock` until the first change.
    pub(crate) fn open_with(
        path: &Path,
        limit: usize,
        lock: EarlyLock,
    ) -> Result<Self, StoreError> {
        Ok(Self { lock, ..Self::open(path, limit)? })
    }

    /// Makes a new file, which appears whole or not at all.
    ///
    /// # Errors
    ///
    /// If anything has that name already, or writing fails.
    pub fn create(path: &Path, contents: impl Into<Arc<Vec<u8>>>) -> Result<Self, StoreError> {
        let contents = contents.into();
        new_file::create(path, &|file| file.write_all(&contents), None)?;
        Ok(Self::new(path, contents))
    }

    fn new(path: &Path, contents: Arc<Vec<u8>>) -> Self {
        Self {
            path: path.to_owned(),
            contents,
            read_only: OnceLock::new(),
            lock: EarlyLock::default(),
            displaced: None,
        }
    }

    /// The path as it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What the file held when it was last read or written.
    pub fn contents(&self) -> &[u8] {
        &self.contents
    }

    pub(crate) fn shared_contents(&self) -> Arc<Vec<u8>> {
        Arc::clone(&self.contents)
    }

    /// Whether the host forbade writing the file when this was first asked. No write permission binds root too.
    pub fn is_read_only(&self) -> bool {
        *self.read_only.get_or_init(|| paths::is_read_only(&self.path))
    }

    /// Whether the file is gone or differs from [`HostFile::contents`].
    pub fn changed_on_disk(&self) -> bool {
        !Self::open(&self.path, self.contents.len()).is_ok_and(|now| now.contents == self.contents)
    }

    /// Replaces the file's contents.
    ///
    /// # Errors
    ///
    /// If the file is read-only, has been changed or locked by another program, or cannot be written. It is then as it
    /// was.
    pub fn replace(&mut self, contents: impl Into<Arc<Vec<u8>>>) -> Result<(), StoreError> {
        let contents = contents.into();
        self.displaced.as_mut().map_or(Ok(()), Displaced::rescue)?;
        let fill = |file: &mut File| file.write_all(&contents);
        let old = self.lock.or_wait(&self.path)?.replace(&fill, |file| self.is_held_by(file))?;
        let known = std::mem::replace(&mut self.contents, contents);
        if self.displaced.is_none() {
            self.displaced =
                old.map(|file| Displaced::new(&self.path, file, Witness::Contents(known)));
        }
        Ok(())
    }

    /// Deletes the file.
    ///
    /// # Errors
    ///
    /// As [`HostFile::replace`].
    pub fn remove(&self) -> Result<(), StoreError> {
        let lock = self.lock.or_wait(&self.path)?;
        lock.check(|file| self.is_held_by(file))?;
        fs::remove_file(&self.path).map_err(StoreError::Write)
    }

    /// Gives the file another name in the same file system.
    ///
    /// # Errors
    ///
    /// If that name is taken, or as [`HostFile::replace`].
    pub fn rename(&mut self, to: &Path) -> Result<(), StoreError> {
        let lock = self.lock.or_wait(&self.path)?;
        lock.check(|file| self.is_held_by(file))?;
        // A link cannot overwrite what a rename would. Not every file system has links.
        match fs::hard_link(&self.path, to) {
            Ok(()) => fs::remove_file(&self.path),
            Err(_) if fs::symlink_metadata(to).is_ok() => return Err(StoreError::Exists),
            Err(_) => fs::rename(&self.path, to),
        }
        .map_err(StoreError::Write)?;
        to.clone_into(&mut self.path);
        Ok(())
    }

    /// Makes a new file at `path`, or if that is taken at `path` with 2, 3 and so on after it. Returns where.
    ///
    /// # Errors
    ///
    /// If writing fails.
    pub fn create_numbered(path: &Path, contents: &[u8]) -> Result<PathBuf, StoreError> {
        new_file::create_numbered(path, &|file| file.write_all(contents), None)
    }

    fn is_held_by(&self, file: &File) -> io::Result<bool> {
        let size = self.contents.len();
        Ok(read(file, size, size)? == *self.contents)
    }
}

impl std::fmt::Debug for HostFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "HostFile({:?}, {} bytes)", self.path, self.contents.len())
    }
}

//! A host file that is read whole and replaced whole.

use std::fs::{self, File, Metadata, TryLockError};
use std::io::{self, ErrorKind, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use same_file::Handle;

use super::StoreError;
use super::staged::Staged;

/// How long to wait for another program's lock.
const PATIENCE: Duration = Duration::from_secs(if cfg!(test) { 1 } else { 5 });

/// A host file and its contents as they were last read or written.
///
/// Reading takes no lock and needs no write permission. Replacing is atomic, follows symbolic links, keeps the
/// permissions, and is refused if the file has changed meanwhile. Other hard links keep the old contents.
pub struct HostFile {
    path: PathBuf,
    contents: Arc<Vec<u8>>,
    read_only: OnceLock<bool>,
    /// The file that was first replaced, and what it held: a program that had it open may go on writing there.
    displaced: Option<(File, Arc<Vec<u8>>)>,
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

    /// Makes a new file, which appears whole or not at all.
    ///
    /// # Errors
    ///
    /// If anything has that name already, or writing fails.
    pub fn create(path: &Path, contents: impl Into<Arc<Vec<u8>>>) -> Result<Self, StoreError> {
        let contents = contents.into();
        create(path, &contents, None)?;
        Ok(Self::new(path, contents))
    }

    fn new(path: &Path, contents: Arc<Vec<u8>>) -> Self {
        Self { path: path.to_owned(), contents, read_only: OnceLock::new(), displaced: None }
    }

    /// The path as it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What the file held when it was last read or written.
    pub fn contents(&self) -> &[u8] {
        &self.contents
    }

    pub(super) fn shared_contents(&self) -> Arc<Vec<u8>> {
        Arc::clone(&self.contents)
    }

    /// Whether the host forbade writing the file when this was first asked. No write permission binds root too.
    pub fn is_read_only(&self) -> bool {
        *self
            .read_only
            .get_or_init(|| matches!(open_for_writing(&self.path), Err(StoreError::ReadOnly)))
    }

    pub(super) fn is_same_file(&self, other: &Self) -> bool {
        let regular = regular(&self.path).is_ok() && regular(&other.path).is_ok();
        self.path == other.path
            || regular && same_file::is_same_file(&self.path, &other.path).unwrap_or(false)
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
        self.rescue_displaced()?;
        let target = fs::canonicalize(&self.path).map_err(vanished)?;
        let old = lock(&target)?;
        let metadata = old.metadata().map_err(StoreError::Read)?;
        let staged = Staged::new(&target, &contents, Some(&metadata)).map_err(StoreError::Write)?;
        // Compared last, after the slow steps, because emulators write without taking the lock.
        self.check_unchanged(&old, &target)?;
        staged.replace(&target).map_err(StoreError::Write)?;
        let _ = old.unlock();
        let previous = std::mem::replace(&mut self.contents, contents);
        if self.displaced.is_none() && !has_other_names(&metadata) {
            self.displaced = Some((old, previous));
        }
        Ok(())
    }

    /// Deletes the file.
    ///
    /// # Errors
    ///
    /// As [`HostFile::replace`].
    pub fn remove(&self) -> Result<(), StoreError> {
        let file = lock(&self.path)?;
        self.check_unchanged(&file, &self.path)?;
        fs::remove_file(&self.path).map_err(StoreError::Write)
    }

    /// Gives the file another name in the same file system.
    ///
    /// # Errors
    ///
    /// If that name is taken, or as [`HostFile::replace`].
    pub fn rename(&mut self, to: &Path) -> Result<(), StoreError> {
        let file = lock(&self.path)?;
        self.check_unchanged(&file, &self.path)?;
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
        create_numbered(path, contents, None)
    }

    /// Makes `NAME.suffix`, numbered if need be, as private as the file itself.
    pub(super) fn write_beside(
        &self,
        suffix: &str,
        contents: &[u8],
    ) -> Result<PathBuf, StoreError> {
        let path = appended(&self.path, &format!(".{suffix}"));
        create_numbered(&path, contents, fs::metadata(&self.path).ok().as_ref())
    }

    fn check_unchanged(&self, file: &File, path: &Path) -> Result<(), StoreError> {
        let size = self.contents.len();
        let same = read(file, size, size).map_err(StoreError::Read)? == *self.contents;
        if same && is_at(file, path)? { Ok(()) } else { Err(StoreError::Changed) }
    }

    /// Gives a name to what another program has written to the displaced file, which would otherwise vanish.
    fn rescue_displaced(&mut self) -> Result<(), StoreError> {
        let Some((file, known)) = &self.displaced else { return Ok(()) };
        match read(file, known.len(), crate::MAX_IMAGE_SIZE) {
            Ok(now) if now != **known => {
                let rescued = self.write_beside("conflict", &now)?;
                self.displaced = self.displaced.take().map(|(file, _)| (file, Arc::new(now)));
                Err(StoreError::Diverged(rescued))
            }
            _ => Ok(()),
        }
    }
}

impl Drop for HostFile {
    fn drop(&mut self) {
        let _ = self.rescue_displaced();
    }
}

impl std::fmt::Debug for HostFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "HostFile({:?}, {} bytes)", self.path, self.contents.len())
    }
}

/// Opening a pipe or a device can block or have effects, so the kind of file is asked first.
fn regular(path: &Path) -> Result<Metadata, StoreError> {
    match fs::metadata(path).map_err(StoreError::Read)? {
        metadata if metadata.is_file() => Ok(metadata),
        metadata if metadata.is_dir() => Err(StoreError::NotAFile("a folder")),
        _ => Err(StoreError::NotAFile("a device or a pipe")),
    }
}

/// The file from its start, up to one byte more than `limit`.
fn read(mut file: &File, expected: usize, limit: usize) -> io::Result<Vec<u8>> {
    file.rewind()?;
    // One large read, where `read_to_end` would feel its way up from a small one.
    let mut contents = vec![0; expected];
    let first = file.read(&mut contents)?;
    contents.truncate(first);
    file.take((limit as u64).saturating_add(1) - first as u64).read_to_end(&mut contents)?;
    Ok(contents)
}

fn create(path: &Path, contents: &[u8], like: Option<&Metadata>) -> Result<(), StoreError> {
    if fs::symlink_metadata(path).is_ok() {
        return Err(StoreError::Exists);
    }
    Staged::new(path, contents, like).and_then(|staged| staged.create(path)).map_err(|error| {
        match error.kind() {
            ErrorKind::AlreadyExists => StoreError::Exists,
            _ => StoreError::Write(error),
        }
    })
}

fn appended(path: &Path, text: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(text);
    name.into()
}

fn create_numbered(
    path: &Path,
    contents: &[u8],
    like: Option<&Metadata>,
) -> Result<PathBuf, StoreError> {
    let numbered = (2..1000).map(|number: u32| appended(path, &number.to_string()));
    for path in [path.to_owned()].into_iter().chain(numbered) {
        match create(&path, contents, like) {
            Err(StoreError::Exists) => {}
            done => return done.map(|()| path),
        }
    }
    Err(StoreError::Exists)
}

/// Whether a hard link keeps the file alive after it is replaced.
#[cfg(unix)]
fn has_other_names(metadata: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(metadata) > 1
}

/// The count of links is not to be had here; at worst a needless copy is kept.
#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    false
}

fn vanished(error: io::Error) -> StoreError {
    if error.kind() == ErrorKind::NotFound { StoreError::Changed } else { StoreError::Write(error) }
}

/// Proves the right to write, which a rename would not ask for. Nothing is written through the handle.
fn open_for_writing(path: &Path) -> Result<File, StoreError> {
    if regular(path).map_err(|_| StoreError::Changed)?.permissions().readonly() {
        return Err(StoreError::ReadOnly);
    }
    File::options().read(true).write(true).open(path).map_err(|error| match error.kind() {
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => StoreError::ReadOnly,
        _ => vanished(error),
    })
}

fn is_at(file: &File, path: &Path) -> Result<bool, StoreError> {
    let held = file.try_clone().and_then(Handle::from_file).map_err(StoreError::Read)?;
    Ok(regular(path).is_ok() && held == Handle::from_path(path).map_err(vanished)?)
}

/// Locks the file that is at `path` once the lock is won: its last holder may have replaced it.
fn lock(path: &Path) -> Result<File, StoreError> {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        let file = open_for_writing(path)?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(5)),
            // On a file system without locks, the comparison alone guards the file.
            Ok(()) | Err(TryLockError::Error(_)) if is_at(&file, path)? => return Ok(file),
            _ => {}
        }
    }
    Err(StoreError::Busy)
}

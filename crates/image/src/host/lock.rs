//! One writer at a time, and the steps by which that writer replaces the file.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use super::paths::{self, Stamp};
use super::staged::{Durability, Fill, Staged};
use super::{StoreError, platform};

/// How long to wait while another program holds the lock and the file does not change.
const PATIENCE: Duration = Duration::from_secs(if cfg!(test) { 1 } else { 5 });

/// The bytes that a slow memory card copies in a second. The holder gets that long too.
const SLOW_COPY: u64 = 2 << 20;

/// The pause between tries grows from the first to the second, so that a long queue leaves the holder the processor.
const PAUSES: [Duration; 2] = [Duration::from_millis(2), Duration::from_millis(40)];

/// A file's lock, if it was taken before the file was read and has not been used.
#[derive(Default)]
pub(crate) struct EarlyLock(Mutex<Option<Lock>>);

impl EarlyLock {
    /// Fails only if another program keeps the lock. Any other obstacle is left for reading or saving to report.
    pub(crate) fn wait(path: &Path) -> Result<Self, StoreError> {
        match Lock::wait(path) {
            Err(StoreError::Busy) => Err(StoreError::Busy),
            other => Ok(Self(Mutex::new(other.ok()))),
        }
    }

    /// The lock that is held, or else a new one.
    pub(super) fn or_wait(&self, path: &Path) -> Result<Lock, StoreError> {
        let held = self.0.lock().ok().and_then(|mut lock| lock.take());
        held.map_or_else(|| Lock::wait(path), Ok)
    }
}

/// The right to replace a file, which no other `newdos` has meanwhile. It ends with its process, however that ends.
pub(super) struct Lock {
    path: PathBuf,
    /// The file at `path`, open for writing.
    file: File,
    /// The file that bears the lock, where `file` cannot.
    _token: Option<File>,
}

impl Lock {
    /// Waits for the lock of the file that `path` leads to. A queue of writers may take any time, if it moves.
    fn wait(path: &Path) -> Result<Self, StoreError> {
        let path = fs::canonicalize(path).map_err(paths::vanished)?;
        let (mut deadline, mut seen, mut pause) = (Instant::now(), None, PAUSES[0]);
        loop {
            if let Some(lock) = Self::attempt(&path)? {
                return Ok(lock);
            }
            let stamp = Stamp::at(&path).ok_or(StoreError::Changed)?;
            if seen.replace(stamp) != Some(stamp) {
                deadline = Instant::now()
                    + PATIENCE
                    + Duration::from_secs((stamp.length / SLOW_COPY).min(60));
            } else if Instant::now() > deadline {
                return Err(StoreError::Busy);
            }
            std::thread::sleep(pause);
            pause = (2 * pause).min(PAUSES[1]);
        }
    }

    #[cfg(not(windows))]
    fn attempt(path: &Path) -> Result<Option<Self>, StoreError> {
        let file = paths::open_for_writing(path)?;
        // On a file system without locks, the comparison in `replace` alone guards the file.
        let taken = matches!(file.try_lock(), Err(fs::TryLockError::WouldBlock));
        // The last holder may have replaced the file since it was opened.
        let won = !taken && paths::is_at(&file, path)?;
        Ok(won.then(|| Self { path: path.to_owned(), file, _token: None }))
    }

    /// A lock on the file itself would stop its readers, and end when it is closed for the rename. So the lock is a
    /// file beside it that only one program can have open, and that goes when it is closed.
    #[cfg(windows)]
    fn attempt(path: &Path) -> Result<Option<Self>, StoreError> {
        use std::os::windows::fs::OpenOptionsExt;
        const DELETE_ON_CLOSE: u32 = 0x0400_0000;

        let mut options = File::options();
        options.write(true).create(true).share_mode(0).custom_flags(DELETE_ON_CLOSE);
        let name = paths::appended(path, ".newdos-lock");
        let token = match options.open(&name) {
            Ok(token) => token,
            // Access is denied for a moment while the last holder's token is being deleted.
            Err(error) if error.kind() == std::io::ErrorKind::PermissionDenied => {
                return Staged::try_beside(path).map(|()| None);
            }
            Err(error) if platform::is_in_use(&error) => return Ok(None),
            Err(error) => return Err(StoreError::Write(error)),
        };
        let file = paths::open_for_writing(path)?;
        Ok(Some(Self { path: path.to_owned(), file, _token: Some(token) }))
    }

    /// Fails unless the file is still in its place, and `is_as_read` says that it holds what was read.
    pub(super) fn check(
        &self,
        is_as_read: impl FnOnce(&File) -> std::io::Result<bool>,
    ) -> Result<(), StoreError> {
        let same = is_as_read(&self.file).map_err(StoreError::Read)?;
        if same && paths::is_at(&self.file, &self.path)? {
            Ok(())
        } else {
            Err(StoreError::Changed)
        }
    }

    /// Replaces the file in one step by what `fill` writes, unless [`Lock::check`] fails.
    ///
    /// Returns the old file if it is left with no name: a program that has it open may go on writing there.
    pub(super) fn replace(
        self,
        fill: Fill,
        is_as_read: impl FnOnce(&File) -> std::io::Result<bool>,
    ) -> Result<Option<File>, StoreError> {
        let metadata = self.file.metadata().map_err(StoreError::Read)?;
        let staged = Staged::new(&self.path, fill, Some(&metadata), Durability::Synced)?;
        // Compared last, after the slow steps, because emulators write without taking the lock.
        self.check(is_as_read)?;
        let old = Some(self.file).filter(|_| platform::REPLACES_OPEN_FILES);
        staged.replace(&self.path)?;
        let _ = old.as_ref().map(File::unlock);
        Ok(old.filter(|_| !platform::has_other_names(&metadata)))
    }
}

//! New contents in a temporary file, ready to take a name in one step.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind};
use std::path::Path;
use std::time::Duration;

use tempfile::{NamedTempFile, TempPath};

use super::paths::folder_of;
use super::{StoreError, platform};

/// The pauses, in milliseconds, before each new try at replacing a file that a reader or a virus scanner has open.
const RETRIES: [u64; 12] = [2, 4, 8, 16, 32, 64, 128, 256, 256, 256, 512, 512];

/// Writes a new file's contents.
pub(super) type Fill<'a> = &'a dyn Fn(&mut File) -> io::Result<()>;

/// What a new file must come through whole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Durability {
    /// A power cut, where the host can sync.
    Synced,
    /// The end of this process.
    Cached,
}

/// A complete file beside its destination. Dropping it removes the file.
pub(super) struct Staged {
    path: TempPath,
    durability: Durability,
}

/// The steps that the host can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    Create,
    Write,
    Sync,
    Rename,
    /// Taking a name only if it is free.
    RenameIfFree,
}

impl Staged {
    /// Has `fill` write a file in the folder of `destination`, with the owner and the permissions of `like`.
    pub(super) fn new(
        destination: &Path,
        fill: Fill,
        like: Option<&Metadata>,
        durability: Durability,
    ) -> Result<Self, StoreError> {
        let write = || {
            reach(Step::Create)?;
            let (mut file, path) = temporary_beside(destination)?.into_parts();
            like.map_or(Ok(()), |like| copy_rights(&file, like))?;
            reach(Step::Write)?;
            fill(&mut file)?;
            if durability == Durability::Synced {
                sync(file, &path)?;
            }
            Ok(Self { path, durability })
        };
        write().map_err(StoreError::Write)
    }

    /// Fails unless the folder of `destination` takes new files.
    #[cfg(windows)]
    pub(super) fn try_beside(destination: &Path) -> Result<(), StoreError> {
        temporary_beside(destination).map(drop).map_err(StoreError::Write)
    }

    /// Takes the place of `destination`.
    pub(super) fn replace(mut self, destination: &Path) -> Result<(), StoreError> {
        reach(Step::Rename).map_err(StoreError::Write)?;
        let mut pauses = RETRIES.into_iter().map(Duration::from_millis);
        while let Err(error) = fs::rename(&self.path, destination) {
            if !platform::is_in_use(&error) {
                return Err(StoreError::Write(error));
            }
            std::thread::sleep(pauses.next().ok_or(StoreError::InUse)?);
        }
        self.path.disable_cleanup(true);
        sync_folder(destination, self.durability);
        Ok(())
    }

    /// Becomes `destination`, unless that exists.
    pub(super) fn create(self, destination: &Path) -> Result<(), StoreError> {
        reach(Step::Rename).map_err(StoreError::Write)?;
        let Self { path, durability } = self;
        let renamed = match reach(Step::RenameIfFree) {
            Ok(()) => path.persist_noclobber(destination).map_err(|failure| failure.path),
            Err(_) => Err(path),
        };
        match renamed {
            Ok(()) => sync_folder(destination, durability),
            Err(path) => Self { path, durability }.claim(destination)?,
        }
        Ok(())
    }

    /// Where there are neither links nor a rename that refuses to replace, an empty file holds the name for a moment.
    fn claim(self, destination: &Path) -> Result<(), StoreError> {
        File::create_new(destination).map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => StoreError::Exists,
            _ => StoreError::Write(error),
        })?;
        self.replace(destination).inspect_err(|_| drop(fs::remove_file(destination)))
    }
}

fn temporary_beside(destination: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new()
        .prefix(".newdos-")
        .suffix(".tmp")
        .make_in(folder_of(destination), |path| File::create_new(path))
}

fn copy_rights(file: &File, like: &Metadata) -> io::Result<()> {
    platform::copy_owner(file, like);
    // Some file systems have no permissions to set; there the new file's already match.
    if file.metadata()?.permissions() == like.permissions() {
        return Ok(());
    }
    file.set_permissions(like.permissions())
}

/// A share that cannot sync may find that it is full only when the file is closed, so there the length is checked.
fn sync(file: File, path: &Path) -> io::Result<()> {
    match reach(Step::Sync).and_then(|()| file.sync_all()) {
        Err(error) if platform::is_unsupported(&error) => {
            let length = file.metadata()?.len();
            drop(file);
            let whole = File::open(path)?.metadata()?.len() == length;
            if whole { Ok(()) } else { Err(ErrorKind::WriteZero.into()) }
        }
        synced => synced,
    }
}

/// Makes a rename survive a power cut, where the host can sync a folder. The file is whole either way.
fn sync_folder(path: &Path, durability: Durability) {
    if durability == Durability::Synced {
        let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
    }
}

#[cfg(not(test))]
fn reach(_: Step) -> io::Result<()> {
    Ok(())
}

#[cfg(test)]
pub(crate) type Hook = Box<dyn Fn(Step) -> io::Result<()>>;

#[cfg(test)]
thread_local! {
    /// Runs before each step, to fail it or to look at what a crash there would leave.
    pub(crate) static HOOK: std::cell::RefCell<Option<Hook>> = const { std::cell::RefCell::new(None) };
}

#[cfg(test)]
fn reach(step: Step) -> io::Result<()> {
    HOOK.with_borrow(|hook| hook.as_ref().map_or(Ok(()), |hook| hook(step)))
}

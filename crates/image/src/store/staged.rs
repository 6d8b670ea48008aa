//! New contents in a temporary file, ready to take a name in one step.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::Path;

use tempfile::TempPath;

/// A complete, synced file beside its destination. Dropping it removes the file.
pub(super) struct Staged(TempPath);

/// The steps that the host can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Create,
    Write,
    Sync,
    Rename,
}

impl Staged {
    /// Writes `contents` in the folder of `destination`, with the owner and the permissions of `like`.
    pub(super) fn new(
        destination: &Path,
        contents: &[u8],
        like: Option<&Metadata>,
    ) -> io::Result<Self> {
        reach(Step::Create)?;
        let (mut file, path) = tempfile::Builder::new()
            .prefix(".newdos-")
            .suffix(".tmp")
            .make_in(folder_of(destination), |path| File::create_new(path))?
            .into_parts();
        if let Some(like) = like {
            copy_owner(&file, like);
            // Some file systems have no permissions to set; there the new file's already match.
            if file.metadata()?.permissions() != like.permissions() {
                file.set_permissions(like.permissions())?;
            }
        }
        reach(Step::Write)?;
        file.write_all(contents)?;
        reach(Step::Sync)?;
        file.sync_all()?;
        Ok(Self(path))
    }

    /// Takes the place of `destination`.
    pub(super) fn replace(mut self, destination: &Path) -> io::Result<()> {
        reach(Step::Rename)?;
        // Unlike `TempPath::persist`, this replaces a file that is open, as the locked one is, on Windows too.
        fs::rename(&self.0, destination)?;
        self.0.disable_cleanup(true);
        sync_folder(destination);
        Ok(())
    }

    /// Becomes `destination`, unless that exists.
    pub(super) fn create(self, destination: &Path) -> io::Result<()> {
        reach(Step::Rename)?;
        self.0.persist_noclobber(destination)?;
        sync_folder(destination);
        Ok(())
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Makes a rename survive a power cut, where the host can sync a folder. The file is whole either way.
fn sync_folder(path: &Path) {
    let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
}

/// Only root may give a file away, so the group and the owner are each kept where that is allowed.
#[cfg(unix)]
fn copy_owner(file: &File, like: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, None, Some(like.gid()));
    let _ = fchown(file, Some(like.uid()), None);
}

/// The new file inherits its access rights from the folder.
#[cfg(not(unix))]
fn copy_owner(_: &File, _: &Metadata) {}

#[cfg(not(test))]
fn reach(_: Step) -> io::Result<()> {
    Ok(())
}

#[cfg(test)]
pub(super) type Hook = Box<dyn Fn(Step) -> io::Result<()>>;

#[cfg(test)]
thread_local! {
    /// Runs before each step, to fail it or to look at what a crash there would leave.
    pub(super) static HOOK: std::cell::RefCell<Option<Hook>> = const { std::cell::RefCell::new(None) };
}

#[cfg(test)]
fn reach(step: Step) -> io::Result<()> {
    HOOK.with_borrow(|hook| hook.as_ref().map_or(Ok(()), |hook| hook(step)))
}

//! Changing disks from outside, while the computer has the drives.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use newdos_fs::Drive;

use super::Drives;
use crate::{Disk, MemoryDisk};

/// A handle that changes the disks in some [`Drives`], at any time.
///
/// The DOS obeys it when it next uses a drive, after it has saved the disk that goes out.
#[derive(Clone, Debug, Default)]
pub struct Changer(Arc<Mutex<Vec<Change>>>);

#[derive(Debug)]
enum Change {
    Insert(Drive, String, MemoryDisk),
    Eject(Drive),
}

impl Changer {
    /// Puts a disk in a drive, in place of what that holds.
    pub fn insert(&self, drive: Drive, label: &str, disk: &MemoryDisk) {
        self.pending().push(Change::Insert(drive, label.to_owned(), disk.clone()));
    }

    /// Empties a drive.
    pub fn eject(&self, drive: Drive) {
        self.pending().push(Change::Eject(drive));
    }

    fn pending(&self) -> MutexGuard<'_, Vec<Change>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drives {
    /// A handle that changes these drives' disks.
    pub fn changer(&self) -> Changer {
        self.changer.clone()
    }

    /// Makes the changes that have been asked for. True if there were any. A running DOS does this by itself.
    pub fn obey_changer(&mut self) -> bool {
        let changes = std::mem::take(&mut *self.changer.pending());
        if changes.is_empty() {
            return false;
        }
        // A disk that cannot be saved leaves a notice, and must still give way.
        self.commit().ok();
        for change in changes {
            match change {
                Change::Eject(drive) => self.eject(drive),
                Change::Insert(drive, label, storage) => {
                    let disk = Disk::detected(storage.image());
                    if let Err(cause) = self.attach(drive, &label, disk, Box::new(storage)) {
                        self.note(format!("{label}: {cause}"));
                    }
                }
            }
        }
        true
    }
}

//! Where a drive's disk is kept.

mod disk;
mod error;
mod memory;

use std::any::Any;
use std::path::Path;

use newdos_fs::{DosError, FileName};
use newdos_image::Image;

pub use disk::Disk;
pub use error::MountError;
pub use memory::MemoryDisk;

/// Reads the disk in an archive, or the one there that has a given name or number.
///
/// It gives `None` for a file that is no archive, and fails with the cause.
pub type Unpacker = fn(&Path, Option<&str>) -> Result<Option<Image>, String>;

/// Where a [`Disk`] is kept between commands.
///
/// The DOS works on the disk in memory, and lends it to its storage at the moments below. Messages leave naming
/// the disk to the DOS.
pub trait Storage: Any + Send + Sync {
    /// Stores the disk's changes, if it has any: all of them or none.
    ///
    /// # Errors
    /// The cause, and what became of the changes. The disk must then be as the storage has it.
    fn save(&mut self, disk: &mut Disk) -> Result<(), String>;

    /// Takes in what others have stored. It is called between commands, when no file is open.
    ///
    /// # Errors
    /// If that cannot be read. The disk then stays as it was.
    fn refresh(&mut self, _disk: &mut Disk) -> Result<(), MountError> {
        Ok(())
    }

    /// Prepares for a file to be looked up or created. Other files may be open.
    ///
    /// # Errors
    /// The code for the DOS to give, and the real reason.
    fn fetch(&mut self, _disk: &mut Disk, _name: FileName) -> Result<(), (DosError, String)> {
        Ok(())
    }

    /// Prepares for a command that a program calls, which may list the directory. Files may be open.
    fn fetch_all(&mut self, _disk: &mut Disk) {}

    /// What the disk's directory cannot show, if anything.
    fn unlisted(&self) -> Option<String> {
        None
    }

    /// Whether nothing can be saved.
    fn is_read_only(&self) -> bool {
        false
    }

    /// Whether sectors are stored. If only files are, the disk cannot be formatted or copied by sectors.
    fn keeps_sectors(&self) -> bool {
        true
    }

    /// Whether `other` is the same place, so that two drives would each hold their own copy of one disk.
    fn is_same(&self, _other: &dyn Storage) -> bool {
        false
    }
}

impl dyn Storage {
    /// This storage as its own type, if that is `T`.
    pub fn downcast<T: Storage>(&self) -> Option<&T> {
        (self as &dyn Any).downcast_ref()
    }
}

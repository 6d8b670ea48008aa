//! What holds files, once it is open.

mod disk;
mod label;

pub use disk::Disk;
pub(crate) use disk::{is_structure, overrule};
pub use label::Label;

use crate::report::Result;

/// Something that holds files.
#[derive(Clone)]
#[non_exhaustive]
pub enum Medium {
    /// A floppy disk.
    Disk(Disk),
}

impl Medium {
    /// What messages call it.
    pub fn name(&self) -> &str {
        match self {
            Self::Disk(disk) => disk.name(),
        }
    }

    /// The disk, for work that needs sectors.
    ///
    /// # Errors
    /// If it is no disk.
    pub fn disk(&self) -> Result<&Disk> {
        match self {
            Self::Disk(disk) => Ok(disk),
        }
    }

    /// The disk, to change it.
    ///
    /// # Errors
    /// If it is no disk.
    pub fn disk_mut(&mut self) -> Result<&mut Disk> {
        match self {
            Self::Disk(disk) => Ok(disk),
        }
    }
}

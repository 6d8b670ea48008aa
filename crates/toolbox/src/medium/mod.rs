//! What holds files, once it is open.

mod disk;
mod doubt;
mod label;
mod no_directory;
mod tape;

use std::fmt::Display;

pub use disk::Disk;
pub(crate) use disk::{is_structure, overrule};
pub use label::Label;
pub(crate) use tape::Recording;
pub use tape::Tape;

use crate::report::{Error, Result};

/// Something that holds files.
#[derive(Clone)]
#[non_exhaustive]
pub enum Medium {
    /// A floppy disk, or a volume of a hard disk.
    Disk(Disk),
    /// A cassette tape.
    Tape(Tape),
}

impl Medium {
    /// What messages call it.
    pub fn name(&self) -> &str {
        match self {
            Self::Disk(disk) => disk.name(),
            Self::Tape(tape) => tape.name(),
        }
    }

    /// The disk, for work that needs sectors.
    ///
    /// # Errors
    /// If it is no disk.
    pub fn disk(&self) -> Result<&Disk> {
        match self {
            Self::Disk(disk) => Ok(disk),
            Self::Tape(tape) => Err(tape.no_disk_error()),
        }
    }

    /// The disk, to change it.
    ///
    /// # Errors
    /// If it is no disk.
    pub fn disk_mut(&mut self) -> Result<&mut Disk> {
        match self {
            Self::Disk(disk) => Ok(disk),
            Self::Tape(tape) => Err(tape.no_disk_error()),
        }
    }

    /// The disk, to keep it.
    ///
    /// # Errors
    /// If it is no disk.
    pub fn into_disk(self) -> Result<Disk> {
        match self {
            Self::Disk(disk) => Ok(disk),
            Self::Tape(tape) => Err(tape.no_disk_error()),
        }
    }

    /// Its system, its label, and the number of its files.
    pub(crate) fn overview(&self) -> Result<(String, Label, usize)> {
        Ok(match self {
            Self::Disk(disk) => {
                let volume = disk.with_directory()?;
                (volume.geometry().system.to_string(), Label::of(volume), volume.files().count())
            }
            Self::Tape(tape) => ("tape".into(), Label::default(), tape.recordings().len()),
        })
    }

    /// A failure that concerns one of its files.
    pub(crate) fn file_error(&self, name: impl Display, cause: impl Display) -> Error {
        Error::at(self.name(), format_args!("{name}: {cause}"))
    }
}

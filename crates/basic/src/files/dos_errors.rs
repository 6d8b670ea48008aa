//! The DOS's errors as BASIC's.

use newdos_fs::DosError;

use super::at;
use crate::error::{Error, Exit};
use crate::memory::Memory;

/// The exit for `error`, which CMD"E" will show from now on.
pub(crate) fn from_dos(memory: &mut Memory, error: DosError) -> Box<Exit> {
    memory.set_byte(at::DOS_ERROR, error.code());
    let ours = match error.code() {
        15 => Error::DISK_WRITE_PROTECTED,
        19 | 32 | 48 => Error::BAD_FILE_NAME,
        24 => Error::FILE_NOT_FOUND,
        25 | 37 => Error::FILE_ACCESS_DENIED,
        26 => Error::TOO_MANY_FILES,
        27 | 30 => Error::DISK_FULL,
        28 | 29 => Error::INPUT_PAST_END,
        31 | 33..=36 | 38 => Error::INTERNAL,
        _ => Error::DOS,
    };
    Box::new(Exit::Dos(ours, error))
}

pub(crate) fn last_dos_error(memory: &Memory) -> DosError {
    DosError::from_code(memory.byte(at::DOS_ERROR))
}

/// What stops the reading or writing of a file's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Dos(DosError),
    Basic(Error),
}

impl From<DosError> for Fault {
    fn from(error: DosError) -> Self {
        Self::Dos(error)
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Basic(error)
    }
}

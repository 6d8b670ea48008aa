//! The NEWDOS/80 file system.

mod error;

pub use error::DosError;

//! A collection's disks and files, by their hashes.

mod duplicates;
mod hash;
mod record;

pub use duplicates::{DiskCopy, Duplicates, FileCopy, Group, duplicates};
pub use hash::Hash;
pub use record::{File, Record, Summary, keep_matching};

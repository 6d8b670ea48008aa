//! Finding and mending damage, and getting files back.
//!
//! - [`check`] lists what is wrong with a disk, and [`repair`] mends what can be mended.
//! - [`granule_map`] says who owns each granule, and [`overlaps`] which files share some.
//! - [`doubt`] says whether the files bear the geometry out.
//! - [`deleted_files`] and [`undelete`] bring back what was killed.
//! - [`carve`] finds files by their contents where no directory entry leads to them.
//!
//! Like every change to a [`Volume`](crate::Volume), a repair stays in memory until the image is saved.

mod carve;
mod check;
mod doubt;
mod finding;
mod form;
mod owners;
mod repair;
#[cfg(test)]
mod tests;
mod undelete;

pub use carve::{Carved, carve, text_length};
pub use check::{check, check_and_read, has_directory};
pub use doubt::{Doubt, doubt};
pub use finding::Finding;
pub use owners::{Overlap, Usage, granule_map, overlaps};
pub use repair::{BadSectors, Change, RepairError, repair};
pub use undelete::{Deleted, Prospect, UndeleteError, deleted_files, undelete};

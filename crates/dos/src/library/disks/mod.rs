//! The commands that work on a disk as a whole: its directory, its settings, and its place in a drive.

pub(super) mod auto;
pub(super) mod dir;
pub(super) mod free;
pub(super) mod mount;
pub(super) mod pdrive;
pub(super) mod prot;
pub(super) mod purge;
mod report;
pub(super) mod system;
pub(super) mod wrdirp;

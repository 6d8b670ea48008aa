//! The commands that work on one file.

pub(super) mod attrib;
pub(super) mod create;
pub(super) mod dump;
pub(super) mod kill;
pub(super) mod list;
pub(super) mod load;
pub(super) mod mdcopy;
pub(super) mod rename;

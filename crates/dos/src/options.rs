//! The SYSTEM options and the PDRIVE table, which a disk keeps in its system sector.

pub use newdos_fs::format::{Flag, Number, SystemSector};

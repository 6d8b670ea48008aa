//! What a disk is, who owns its granules, and what is wrong with it.

mod bad_sectors;
mod check;
mod describe;
mod map;
mod shape;

pub use bad_sectors::BadSector;
pub use check::{Finding, check, check_medium, repair, verdict};
pub use describe::{FileSystem, Info, PdriveLines, describe};
pub use map::{Owner, granule_map};
pub use shape::Shape;

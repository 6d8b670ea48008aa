//! The NEWDOS/80 file system.

pub mod audit;
pub mod detect;
mod error;
pub mod format;
mod geometry;
mod model;
pub mod pdrive;

pub use error::DosError;
pub use geometry::{Geometry, Granule, Lump, MAX_LUMPS, RelativeSector, SECTOR_SIZE, SectorData, System};
pub use model::Model;

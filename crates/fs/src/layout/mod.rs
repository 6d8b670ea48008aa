//! What lies on a disk: its geometry, and one file for each structure of the directory.
//!
//! The structures have NEWDOS/80's form. Another system's are translated to it.

mod entry;
mod extent;
mod filler;
mod gat;
mod geometry;
mod hit;
mod probe;

pub use entry::{Attribute, Entry};
pub use extent::Extent;
pub(crate) use extent::LINK;
pub(crate) use filler::{is_blank, is_stand_in};
pub use gat::Gat;
pub(crate) use gat::VERSION;
pub(crate) use geometry::without_overrun;
pub use geometry::{
    Geometry, Granule, Lump, MAX_LUMPS, RelativeSector, SECTOR_SIZE, SectorData, System,
};
pub use hit::{Dec, Hit};
pub(crate) use probe::Probe;

//! The NEWDOS/80 file system.

mod allocate;
pub mod audit;
mod chain;
mod contents;
pub mod detect;
mod directory;
mod entry;
mod error;
mod extent;
mod fcb;
mod file;
mod filespec;
pub mod format;
mod gat;
mod geometry;
mod hit;
mod model;
mod name;
pub mod pdrive;
mod protection;
mod release;
mod stream;
mod volume;

pub use allocate::Growth;
pub use chain::{Chain, ChainFault};
pub use contents::{Contents, Damage};
pub use entry::{Attribute, Entry};
pub use error::DosError;
pub use extent::Extent;
pub use fcb::{Fcb, FcbFlag};
pub use file::{File, Handle};
pub use filespec::{Drive, Filespec};
pub use gat::Gat;
pub use geometry::{
    Geometry, Granule, Lump, MAX_LUMPS, RelativeSector, SECTOR_SIZE, SectorData, System,
};
pub use hit::{Dec, Hit};
pub use model::Model;
pub use name::{FileName, Password, printable};
pub use protection::Protection;
pub use volume::Volume;

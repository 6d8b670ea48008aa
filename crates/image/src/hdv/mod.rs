//! HDV: the hard disks of xtrs, trs80gp and FreHD.

mod disk;
mod header;
mod region;
mod window;

pub use disk::{HardDisk, SectorReader};
pub use region::{Region, Shape};
pub(crate) use window::Window;

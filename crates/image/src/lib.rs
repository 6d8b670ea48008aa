//! TRS-80 disk image containers (JV1, JV3, DMK, HFE, IMD, raw, HDV) as sectors.
//!
//! - An [`Image`] is a disk in memory. It reads, writes and formats as a floppy controller does, and changes only
//!   the container's bytes that hold what was written. It knows nothing of directories or files.
//! - A [`HardDisk`] is read only as needed, and gives any [`Region`] of itself as an image. It does not know where its
//!   volumes lie.
//! - An [`ImageFile`] ties an image to a host file, which it replaces atomically and never over another's change.
//!
//! ```
//! use newdos_image::{Address, Container, DataMark, Density, Image, NewSector};
//!
//! let mut image = Image::blank(Container::Dmk);
//! let sectors: Vec<_> = (0..18)
//!     .map(|sector| NewSector { track: 0, side: 0, sector, mark: DataMark::Fb, data: vec![0xE5; 256] })
//!     .collect();
//! image.format_track(0, 0, Density::Double, &sectors)?;
//!
//! let address = Address { cylinder: 0, side: 0, sector: 3 };
//! image.write(address, Density::Double, &[7; 256], DataMark::F8)?;
//!
//! let reopened = Image::parse(image.to_bytes())?;
//! let sector = reopened.read(address, Density::Double).expect("it was formatted");
//! assert_eq!((sector.data[0], sector.mark, sector.crc_ok), (7, DataMark::F8, true));
//! # Ok::<(), newdos_image::ImageError>(())
//! ```

mod container;
mod containers;
mod convert;
mod error;
mod hdv;
mod host;
mod image;
mod limits;
mod revolution;
mod sector;
mod store;
mod volume;

pub use container::Container;
pub use containers::raw::DumpTrack;
pub use convert::{Conversion, Loss, LossKind};
pub use error::ImageError;
pub use hdv::{HardDisk, Region, SectorReader, Shape};
pub use host::{HostFile, StoreError, write_whole};
pub use image::Image;
pub use limits::{MAX_HARD_DISK_SIZE, MAX_IMAGE_SIZE};
pub use sector::{Address, DataMark, Density, NewSector, Sector, SectorId};
pub use store::ImageFile;

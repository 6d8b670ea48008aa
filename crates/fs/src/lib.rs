//! The NEWDOS/80 file system, on the sectors of a [`newdos_image::Image`].
//!
//! - A [`Geometry`] says where sectors, granules and the directory lie. [`detect`] finds it from the disk itself.
//! - A [`Volume`] is an image with its geometry: the [`Gat`], the [`Hit`], each [`Entry`], and whole files. It picks
//!   slots and granules as the original does. It never touches the host's files: its owner saves the image.
//! - A [`File`] is an open file, whose whole state is the original's 32-byte [`Fcb`] and a sector buffer. It knows
//!   nothing of the Z80, the console or other drives.
//!
//! [`format`](mod@format) makes disks, [`pdrive`] describes them in the DOS's terms, and [`audit`] checks and repairs them.
//!
//! ```
//! use newdos_fs::{FileName, Geometry, Model, Volume, format::Label};
//! use newdos_image::{Container, Density, Image};
//!
//! let geometry = Geometry::standard(Density::Double, 40);
//! let mut volume = Volume::format(Image::blank(Container::Dmk), geometry, Model::Three, &Label::default())?;
//! let name = FileName::parse("hello.txt").ok_or("not a NEWDOS name")?;
//! volume.write_file(name, b"HELLO\r")?;
//!
//! let volume = Volume::mount(Image::parse(volume.image().to_bytes())?)?;
//! let (slot, entry) = volume.find(name)?;
//! assert_eq!((entry.name().to_string(), volume.read_file(slot).bytes), ("HELLO/TXT".into(), b"HELLO\r".into()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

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
mod mount;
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
pub use mount::Standing;
pub use name::{FileName, Password, printable};
pub use protection::Protection;
pub use volume::Volume;

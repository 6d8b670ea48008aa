//! The NEWDOS/80 file system, on the sectors of a [`newdos_image::Image`].
//!
//! - A [`Geometry`] says where sectors, granules and the directory lie. [`detect`] finds it from the disk itself.
//! - A [`Volume`] is an image with its geometry: the [`Gat`], the [`Hit`], each [`Entry`], and whole files. It picks
//!   slots and granules as the original does. It never touches the host's files: its owner saves the image.
//! - A [`File`] is an open file, whose whole state is the original's 32-byte [`Fcb`] and a sector buffer. It knows
//!   nothing of the Z80, the console or other drives.
//!
//! LDOS, TRSDOS and the other [`System`]s are read and written through the same calls, each by its own rules.
//! [`format`](mod@format) makes disks, [`pdrive`] describes them in the DOS's terms, and [`audit`] checks and repairs them.
//! [`hard_disk`] finds the volumes of a hard disk.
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

pub mod audit;
pub mod detect;
mod file;
pub mod format;
pub mod hard_disk;
mod layout;
mod mount;
pub mod pdrive;
mod systems;
mod terms;
mod volume;

pub use file::{Contents, Damage, Fcb, FcbFlag, File, Handle};
pub use layout::{
    Attribute, Dec, Entry, Extent, Gat, Geometry, Granule, Hit, Lump, MAX_LUMPS, RelativeSector,
    SECTOR_SIZE, SectorData, System,
};
pub use mount::Standing;
pub use terms::{
    DosError, Drive, FileDate, FileName, Filespec, Model, Password, Protection, printable,
};
pub use volume::{Chain, ChainFault, Growth, Volume};

//! Finding a disk's geometry from the disk itself.
//!
//! The tracks suggest a few shapes. Each shape, with each lump size, puts the directory somewhere; the one kept is
//! where a directory really lies and where the GAT agrees best with the files' extents.

mod capacity;
mod dump;
mod evidence;
mod foreign;
mod search;
mod survey;
#[cfg(test)]
mod tests;

use newdos_image::{Container, Image};

pub use dump::fit;

pub use crate::FileDate;
use crate::{Geometry, hard_disk};

/// Why a disk has no file system that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DetectError {
    /// The image has no sectors.
    #[error("the disk is unformatted")]
    Unformatted,
    /// The tracks are formatted, but every sector holds only filler.
    #[error("the disk is unformatted: its tracks are laid down, but nothing is written on them")]
    Erased,
    /// The disk has a CP/M directory.
    #[error("this is a CP/M disk, not a NEWDOS/80, LDOS or TRSDOS one")]
    Cpm,
    /// The disk belongs to the system named.
    #[error("this is another system's disk ({0}), not a NEWDOS/80, LDOS or TRSDOS one")]
    OtherSystem(&'static str),
    /// The disk has a TRS-80 boot sector or directory marks, but no directory. [`guess`] helps to salvage it.
    #[error("this is a TRS-80 disk, but its directory is destroyed or missing from the image")]
    DirectoryDestroyed,
    /// The disk has data, and no sign of any known system.
    #[error("the disk has no directory: it is another system's, self-booting, or badly damaged")]
    Unknown,
    /// The file could be bare sectors by its length alone, and nothing in it says so.
    #[error(
        "not a disk image, or a raw dump of a disk with no NEWDOS/80, LDOS or TRSDOS directory"
    )]
    NotADisk,
}

/// Finds the geometry of the file system on `image`. Call [`fit`] with it before reading through it.
///
/// # Errors
/// If no directory proves itself. The error says what the disk seems to be instead.
pub fn detect(image: &Image) -> Result<Geometry, DetectError> {
    if image.container() == Container::Hdv {
        return hard_disk::detect(image).ok_or(DetectError::DirectoryDestroyed);
    }
    let found = if image.is_bare() {
        dump::detect(image)
    } else {
        search::best(image, &survey::shapes(image))
    };
    found.ok_or_else(|| foreign::diagnose(image))
}

/// The likeliest geometry by the tracks, the boot sector and the marks alone, for a disk whose directory is lost.
/// `None` if the image has no 256-byte sectors.
pub fn guess(image: &Image) -> Option<Geometry> {
    if image.container() == Container::Hdv {
        return hard_disk::guess(image);
    }
    if image.is_bare() {
        let shape = dump::likeliest_shape(image)?;
        let mut image = image.clone();
        fit(&mut image, &shape);
        return Some(survey::complete(&image, shape));
    }
    survey::shapes(image).first().map(|&shape| survey::complete(image, shape))
}

//! Why an image cannot be read or changed.

use crate::{Address, Container, MAX_IMAGE_SIZE};

/// Why an image cannot be read or changed. A change that fails leaves the image as it was.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ImageError {
    /// The bytes are in no known container.
    #[error("not a disk image: its contents are not JV1, JV3, DMK, HFE, IMD or a raw sector dump")]
    NotAnImage,
    /// The bytes are a kind of file that is recognised but not read.
    #[error("not a disk image that can be read: it is {kind}; {advice}")]
    OtherFile {
        /// What the file is.
        kind: &'static str,
        /// What to do with it.
        advice: &'static str,
    },
    /// A floppy disk was wanted. `HardDisk` opens this one.
    #[error("it is a hard disk, and only a floppy disk will do here")]
    HardDisk,
    /// The bytes exceed [`MAX_IMAGE_SIZE`].
    #[error("too large for a floppy disk image (the limit is {} MiB)", MAX_IMAGE_SIZE >> 20)]
    TooLarge,
    /// The container is recognised, but its own structure is broken.
    #[error("damaged {container} image: {fault}")]
    Malformed {
        /// What the file claims to be.
        container: Container,
        /// What is wrong with it.
        fault: &'static str,
    },
    /// The image's write-protect flag is set.
    #[error("the image is write-protected")]
    WriteProtected,
    /// The container is HFE version 3.
    #[error("version 3 HFE images are only read; convert it to a new image to change it")]
    OnlyRead,
    /// No sector of this density and size can be found there.
    #[error("{0} is missing")]
    NoSuchSector(Address),
    /// No floppy disk could hold the track.
    #[error("impossible track: {0}")]
    ImpossibleTrack(&'static str),
    /// A disk could hold it, but this container cannot.
    #[error("{container} images cannot hold {what}; use {instead} (.{})", instead.extension())]
    CannotHold {
        /// The image's container.
        container: Container,
        /// What it cannot hold.
        what: &'static str,
        /// A container that can.
        instead: Container,
    },
}

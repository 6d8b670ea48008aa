//! Why a disk was not mounted.

use newdos_fs::Drive;
use newdos_fs::hard_disk::ChoiceError;
use newdos_fs::pdrive::PdriveError;
use newdos_image::StoreError;

/// Why a disk was not mounted. The message leaves naming the path to the caller.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum MountError {
    /// The file cannot be read, or holds no image.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// The PDRIVE fields make no geometry.
    #[error(transparent)]
    Pdrive(#[from] PdriveError),
    /// The PDRIVE fields make a geometry, but not this disk's.
    #[error(
        "there is no directory where the PDRIVE fields put it; `newdos info` shows what is detected"
    )]
    NoDirectoryThere,
    /// Two drives would each hold their own copy of one disk.
    #[error("is already in drive {}, and a disk can be in only one drive", .0.0)]
    AlreadyMounted(Drive),
    /// An archive gives no one disk, for this reason.
    #[error("{0}")]
    Archive(String),
    /// No one volume of a hard disk was chosen.
    #[error(transparent)]
    Volume(#[from] ChoiceError),
    /// A volume was named, and there are none to choose from.
    #[error("is one disk, and has no volumes to choose from")]
    NoVolumes,
    /// The drive number is too high.
    #[error("has no drive to go in: the drives are 0 to 3")]
    NoSuchDrive,
}

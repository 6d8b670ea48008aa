//! What formatting needs, whatever the system.

use newdos_image::ImageError;

use crate::pdrive::PdriveError;
use crate::{DosError, Gat, Password};

/// What tells one disk from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    /// The name, padded with spaces.
    pub name: [u8; 8],
    /// The date, as `mm/dd/yy`.
    pub date: [u8; 8],
    /// The disk's password.
    pub password: Password,
}

impl Label {
    /// Puts the label in a GAT.
    pub fn write_to(&self, gat: &mut Gat) {
        gat.set_password(self.password);
        gat.set_name(self.name);
        gat.set_date(self.date);
    }
}

impl Default for Label {
    /// NOTNAMED, 00/00/00 and PASSWORD.
    fn default() -> Self {
        Self {
            name: *b"NOTNAMED",
            date: *b"00/00/00",
            password: Password::from_padded(*b"PASSWORD"),
        }
    }
}

/// Why a disk cannot be formatted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// NEWDOS/80 has no disk of this shape.
    #[error(transparent)]
    Shape(#[from] PdriveError),
    /// The shape is another DOS's.
    #[error("only NEWDOS/80 disks can be made, not LDOS or TRSDOS ones")]
    OtherSystem,
    /// The directory, or another extent with a fixed place, does not fit there.
    #[error("the directory must lie on the disk, and after the boot granule: change DDSL")]
    GatOverflow,
    /// The image is write-protected, or its container cannot hold the disk.
    #[error(transparent)]
    Image(#[from] ImageError),
    /// A sector cannot be written.
    #[error(transparent)]
    Disk(#[from] DosError),
}

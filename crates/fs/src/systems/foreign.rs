//! The other systems whose disks can be made.

use newdos_image::{Density, Image};

use super::blank::{FormatError, Label, forget_shape};
use super::ldos::{self, Version};
use super::trsdos13;
use crate::{Geometry, Lump};

/// A DOS, other than NEWDOS/80, whose empty data disks can be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Foreign {
    /// LDOS 5.1: access passwords, and dates up to 1987.
    Ldos51,
    /// LDOS 5.3: time stamps.
    Ldos53,
    /// TRSDOS 6.2: access passwords, and dates up to 1987.
    Trsdos6,
    /// LS-DOS 6.3: time stamps.
    Lsdos63,
    /// Model III TRSDOS 1.3, which has only disks of 40 tracks on one side in double density.
    Trsdos13,
}

impl Foreign {
    /// The system's 5-inch disk of this size, with its directory in the usual place. Formatting says if it has none.
    pub fn geometry(self, density: Density, sides: u8, tracks: u8) -> Geometry {
        let one_side = Geometry::standard(density, tracks);
        let shape = Geometry {
            sides,
            sectors_per_track: one_side.sectors_per_track.saturating_mul(sides),
            ..one_side
        };
        match self {
            Self::Trsdos13 => trsdos13::layout(&shape),
            _ => ldos::layout(&Geometry { directory_lump: Lump(tracks / 2), ..shape })
                .unwrap_or(shape),
        }
    }

    pub(crate) fn format(
        self,
        image: &mut Image,
        geometry: &Geometry,
        label: &Label,
    ) -> Result<(), FormatError> {
        forget_shape(image);
        let version = match self {
            Self::Ldos51 => Version::LDOS_51,
            Self::Ldos53 => Version::LDOS_53,
            Self::Trsdos6 => Version::TRSDOS_62,
            Self::Lsdos63 => Version::LSDOS_63,
            Self::Trsdos13 => return trsdos13::format(image, geometry, label),
        };
        ldos::format(image, geometry, version, label)
    }
}

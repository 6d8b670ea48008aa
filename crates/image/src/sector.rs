//! What a floppy controller sees of a sector.

use std::borrow::Cow;
use std::fmt;

/// How a sector is recorded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Density {
    /// FM.
    Single,
    /// MFM.
    Double,
}

impl fmt::Display for Density {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Single => "single density",
            Self::Double => "double density",
        })
    }
}

/// The address mark that precedes a sector's data. TRS-80 systems tell directory sectors by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum DataMark {
    /// Ordinary data.
    Fb,
    /// A directory sector of a single-density Model I disk.
    Fa,
    /// Seen only in copy protection.
    F9,
    /// "Deleted data": a directory sector of any other disk.
    F8,
}

impl DataMark {
    /// The mark as it is recorded.
    pub const fn byte(self) -> u8 {
        0xFB - self as u8
    }

    pub(crate) const fn from_byte(byte: u8) -> Option<Self> {
        match byte {
            0xFB => Some(Self::Fb),
            0xFA => Some(Self::Fa),
            0xF9 => Some(Self::F9),
            0xF8 => Some(Self::F8),
            _ => None,
        }
    }
}

/// Where a sector lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address {
    /// The position of the head, whatever the sector's ID says.
    pub cylinder: u8,
    /// The head, 0 or 1, whatever the sector's ID says.
    pub side: u8,
    /// The sector number in the ID.
    pub sector: u8,
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cylinder {}, side {}, sector {}", self.cylinder, self.side, self.sector)
    }
}

/// What is known of a sector without reading its data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SectorId {
    /// Where it lies.
    pub address: Address,
    /// The track number that its ID records: half the cylinder on a double-stepped disk.
    pub track: u8,
    /// The side number that its ID records.
    pub side: u8,
    /// How it is recorded.
    pub density: Density,
    /// The length of its data in bytes.
    pub size: u16,
}

impl SectorId {
    /// An ID that records the sector's true position.
    pub(crate) fn at(address: Address, density: Density, size: u16) -> Self {
        Self { address, track: address.cylinder, side: address.side, density, size }
    }

    /// The length code of the ID field: the size is 128 shifted left by it.
    pub(crate) fn size_code(&self) -> u8 {
        (self.size / 128).checked_ilog2().unwrap_or(0) as u8
    }
}

/// A sector as it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sector<'a> {
    /// Its position, density and size.
    pub id: SectorId,
    /// Its bytes, `id.size` of them.
    pub data: Cow<'a, [u8]>,
    /// Its data address mark.
    pub mark: DataMark,
    /// Whether the data matches its CRC.
    pub crc_ok: bool,
    /// Whether the ID matches its CRC. If not, a real controller does not find the sector, though its data may be good.
    pub id_crc_ok: bool,
}

impl Sector<'_> {
    /// Orders sectors with one address: the least is the one to read.
    pub(crate) fn flaws(&self) -> (bool, bool) {
        (!self.id_crc_ok, !self.crc_ok)
    }
}

/// A sector to be laid down by [`Image::format_track`](crate::Image::format_track).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewSector {
    /// The track number for its ID.
    pub track: u8,
    /// The side number for its ID.
    pub side: u8,
    /// The sector number for its ID.
    pub sector: u8,
    /// Its data address mark.
    pub mark: DataMark,
    /// 128, 256, 512 or 1,024 bytes.
    pub data: Vec<u8>,
}

//! What TI and TD say about a disk, and the limits that the DOS puts on its shape.

use newdos_image::Density;

use super::field::{Field, Letters};
use crate::{Geometry, MAX_LUMPS, Model, System};

/// Why some PDRIVE values describe no disk.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PdriveError {
    /// A part of the text is not `FIELD=value`.
    #[error("{0:?} is not FIELD=VALUE, where FIELD is TI, TD, TC, SPT, TSR, GPL, DDSL or DDGA")]
    UnknownField(String),
    /// A field has a value that it cannot take.
    #[error("{field} must be {expected}")]
    BadValue {
        /// The field.
        field: Field,
        /// What it can take.
        expected: String,
    },
    /// The directory does not end on the disk.
    #[error("the directory lies past the end of the disk: lower DDSL or GPL, or raise TC")]
    DirectoryOffDisk,
    /// The GAT cannot describe the whole disk.
    #[error("the disk would have {0} lumps, and {MAX_LUMPS} is the most: raise GPL")]
    TooManyLumps(u32),
    /// No entry describes the disk.
    #[error("NEWDOS/80 cannot read a disk whose granules have {0} sectors")]
    ForeignGranules(u8),
    /// The disk has no tracks to describe.
    #[error("PDRIVE describes floppy disks, not the volumes of a hard disk")]
    HardDisk,
}

impl PdriveError {
    pub(super) fn bad(field: Field, expected: impl Into<String>) -> Self {
        Self::BadValue { field, expected: expected.into() }
    }
}

/// The value of TD.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DriveType {
    pub(crate) eight_inch: bool,
    pub(crate) two_sides: bool,
    pub(crate) double_density: bool,
}

impl DriveType {
    pub(super) fn from_code(code: u8) -> Result<Self, PdriveError> {
        if code >= 8 {
            return Err(PdriveError::bad(Field::DriveType, "a letter from A to H"));
        }
        Ok(Self::from_bits(code))
    }

    pub(super) fn from_bits(code: u8) -> Self {
        Self { eight_inch: code & 1 != 0, two_sides: code & 2 != 0, double_density: code & 4 != 0 }
    }

    /// The smallest drive that takes a disk of this shape.
    pub(crate) fn holding(geometry: &Geometry) -> Self {
        let double_density = geometry.density == Density::Double;
        let small = Self { eight_inch: false, two_sides: geometry.sides > 1, double_density };
        Self { eight_inch: geometry.sectors_per_track > small.most_sectors(Model::One), ..small }
    }

    pub(super) fn code(self) -> u8 {
        u8::from(self.eight_inch)
            | u8::from(self.two_sides) << 1
            | u8::from(self.double_density) << 2
    }

    /// The largest SPT.
    pub(super) fn most_sectors(self, model: Model) -> u8 {
        let per_side = match (self.double_density, self.eight_inch, model) {
            (false, false, _) => 10,
            (false, true, _) => 17,
            (true, false, _) => 18,
            (true, true, Model::One) => 26,
            (true, true, Model::Three) => 30,
        };
        per_side << u8::from(self.two_sides)
    }

    pub(super) fn apply(self, geometry: &mut Geometry) {
        geometry.density = if self.double_density { Density::Double } else { Density::Single };
        geometry.sides = 1 + u8::from(self.two_sides);
    }
}

/// Gives `geometry` the track layout that TI names. Its density is already set.
pub(super) fn apply_letters(letters: Letters, geometry: &mut Geometry) {
    let trsdos = letters.has(b'M') && geometry.density == Density::Double;
    geometry.boot_track = letters.has(b'K');
    geometry.first_track = u8::from(letters.has(b'J') || geometry.boot_track);
    geometry.first_sector = u8::from(letters.has(b'I') || trsdos);
    geometry.double_step = letters.has(b'L');
    if trsdos {
        geometry.system = System::Trsdos13;
        geometry.sectors_per_granule = 3;
        geometry.directory_sectors = geometry.sectors_per_track;
    }
}

/// The lumps that the disk needs, which may be more than a GAT holds.
pub(super) fn lumps_needed(geometry: &Geometry) -> u32 {
    granules(geometry).div_ceil(geometry.granules_per_lump.max(1).into())
}

fn granules(geometry: &Geometry) -> u32 {
    geometry.sectors().checked_div(geometry.sectors_per_granule.into()).unwrap_or(0)
}

/// Checks the fields that the DOS checks before it counts the lumps.
pub(super) fn check_fields(geometry: &Geometry, directory_granules: u8) -> Result<(), PdriveError> {
    let ranges = [
        (Field::SectorsPerTrack, geometry.sectors_per_track, 1, 255),
        (Field::Tracks, geometry.tracks, 1, 255),
        (Field::DirectoryGranules, directory_granules, 2, 6),
        (Field::GranulesPerLump, geometry.granules_per_lump, 1, 8),
    ];
    for (field, value, least, most) in ranges {
        if !(least..=most).contains(&value) {
            return Err(PdriveError::bad(field, format!("from {least} to {most}")));
        }
    }
    let start = u32::from(geometry.granule(geometry.directory_lump, 0).0);
    if start + u32::from(directory_granules) > granules(geometry) {
        return Err(PdriveError::DirectoryOffDisk);
    }
    Ok(())
}

/// Checks that a GAT can describe the whole of a disk.
///
/// # Errors
/// [`PdriveError::TooManyLumps`].
pub fn check_lumps(geometry: &Geometry) -> Result<(), PdriveError> {
    match lumps_needed(geometry) {
        lumps if lumps > MAX_LUMPS.into() => Err(PdriveError::TooManyLumps(lumps)),
        _ => Ok(()),
    }
}

/// DDGA: the granules that the directory fills.
pub(super) fn directory_granules(geometry: &Geometry) -> u8 {
    geometry.directory_sectors.div_ceil(geometry.sectors_per_granule.max(1))
}

/// Checks that a file system can have this shape.
pub(super) fn check_shape(geometry: &Geometry) -> Result<(), PdriveError> {
    check_fields(geometry, directory_granules(geometry))?;
    check_lumps(geometry)
}

//! Making an empty disk: its tracks, its boot and system sectors, and its directory.
//!
//! ```
//! use newdos_fs::{Geometry, Model, Volume, format::Label};
//! use newdos_image::{Container, Density, Image};
//!
//! let geometry = Geometry::standard(Density::Double, 40);
//! let volume = Volume::format(Image::blank(Container::Dmk), geometry, Model::Three, &Label::default())?;
//! assert_eq!(volume.gat()?.free_granules(), 141);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod boot;
mod options;
mod structures;
mod system_sector;
#[cfg(test)]
mod tests;
mod tracks;

use newdos_image::{DataMark, Density, Image, ImageError};

use crate::pdrive::{Pdrive, PdriveError};
use crate::{DosError, Gat, Geometry, Model, Password, SectorData, System, Volume};
pub use options::{Flag, Number};
pub use structures::{claim_extent, drop_lockout_map, open_granules};
pub use system_sector::SystemSector;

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

/// The steps of formatting, for a caller that takes them one at a time. Others use [`Volume::format`].
#[derive(Clone, Debug)]
pub struct Formatter {
    entry: Pdrive,
    geometry: Geometry,
    model: Model,
    boot_sector: SectorData,
    system_sector: SystemSector,
    directory_mark: DataMark,
}

impl Formatter {
    /// Prepares to make the disk that `entry` describes. `always_f8` is option BN as it is in force.
    pub fn new(entry: Pdrive, model: Model, system_sector: SystemSector, always_f8: bool) -> Self {
        let (geometry, boot_sector) = (entry.geometry(), boot::sector(&entry, model));
        let old_mark = model == Model::One && geometry.density == Density::Single && !always_f8;
        let directory_mark = if old_mark { DataMark::Fa } else { DataMark::F8 };
        Self { entry, geometry, model, boot_sector, system_sector, directory_mark }
    }

    /// The new disk's system sector.
    pub fn system_sector(&self) -> &SystemSector {
        &self.system_sector
    }

    /// The new disk's shape.
    pub fn geometry(&self) -> &Geometry {
        &self.geometry
    }

    /// The new disk's boot sector.
    pub fn boot_sector(&self) -> &SectorData {
        &self.boot_sector
    }

    /// Gives the new disk the loader of another boot sector, which must suit its tracks.
    pub fn use_loader(&mut self, other: &SectorData) {
        boot::replace_loader(&mut self.boot_sector, other);
    }

    /// The address mark of the new disk's directory.
    pub fn directory_mark(&self) -> DataMark {
        self.directory_mark
    }
}

impl Volume {
    /// Formats `image` as `model` would, leaving an empty disk. Tracks outside `geometry` stay as they are,
    /// except in a raw dump.
    ///
    /// # Errors
    /// If the geometry makes no sense, or the image is write-protected or cannot hold it.
    pub fn format(
        mut image: Image,
        geometry: Geometry,
        model: Model,
        label: &Label,
    ) -> Result<Self, FormatError> {
        if geometry.system != System::Newdos {
            return Err(FormatError::OtherSystem);
        }
        let entry = Pdrive::describing(&geometry, model)?;
        let mut system_sector = SystemSector::built_in(model);
        system_sector.set_pdrive(0, &entry);

        let formatter = Formatter::new(entry, model, system_sector, false);
        formatter.lay_disk(&mut image)?;
        formatter.initialize(&mut image, label)?;
        Ok(Self::new(image, formatter.geometry))
    }
}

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

mod system_disk;
#[cfg(test)]
mod tests;

use newdos_image::Image;

use crate::pdrive::Pdrive;
pub use crate::systems::newdos::{
    Flag, Formatter, Number, SystemSector, drop_lockout_map, open_granules,
};
pub use crate::systems::{Foreign, FormatError, Label, claim_extent};
use crate::{Geometry, Model, System, Volume};
pub use system_disk::{SystemDisk, SystemDiskError, keep_slots, without_extents};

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
        Ok(Self::new(image, *formatter.geometry()))
    }

    /// Formats `image` as an empty data disk of another DOS, in a geometry from [`Foreign::geometry`].
    ///
    /// The label's password is a hash for that [`System`]; the default label's stays PASSWORD on any.
    ///
    /// # Errors
    /// If that DOS has no such disk, or the image is write-protected or cannot hold it.
    pub fn format_foreign(
        mut image: Image,
        foreign: Foreign,
        geometry: Geometry,
        label: &Label,
    ) -> Result<Self, FormatError> {
        let password = match label.password == Label::default().password {
            true => geometry.system.hash_password(*b"PASSWORD"),
            false => label.password,
        };
        foreign.format(&mut image, &geometry, &Label { password, ..*label })?;
        Ok(Self::new(image, geometry))
    }
}

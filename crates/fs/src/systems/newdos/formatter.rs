//! What a new disk is to be like.

use newdos_image::{DataMark, Density};

use super::{SystemSector, boot};
use crate::pdrive::Pdrive;
use crate::{Geometry, Model, SectorData};

/// The steps of formatting, for a caller that takes them one at a time. Others use [`Volume::format`](crate::Volume::format).
#[derive(Clone, Debug)]
pub struct Formatter {
    pub(super) entry: Pdrive,
    pub(super) geometry: Geometry,
    pub(super) model: Model,
    pub(super) boot_sector: SectorData,
    pub(super) system_sector: SystemSector,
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

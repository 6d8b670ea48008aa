//! A formatted, empty disk.

use newdos_fs::format::Label;
use newdos_fs::pdrive::Pdrive;
use newdos_fs::{Geometry, Model, Volume};
use newdos_image::{Container, Density, Image};

use super::preset::Preset;
use crate::medium::overrule;
use crate::report::{Error, Result};

/// The plan of an empty disk.
#[derive(Clone)]
#[non_exhaustive]
pub struct Blank {
    /// The kind of image.
    pub container: Container,
    /// The disk's name, date and password.
    pub label: Label,
    /// The kind of disk, if not the usual one for the container.
    pub preset: Option<Preset>,
    /// PDRIVE fields that adjust the preset.
    pub pdrive: Option<String>,
}

/// A disk that has just been made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Formatted {
    /// The disk.
    pub image: Image,
    /// Its layout, in the terms of its own DOS.
    pub layout: String,
}

impl Blank {
    /// The usual disk for `container`.
    pub fn new(container: Container, label: Label) -> Self {
        Self { container, label, preset: None, pdrive: None }
    }

    /// Makes the disk, which messages call `name`.
    ///
    /// # Errors
    /// If the fields make no disk, or one that the container cannot hold.
    pub fn format(&self, name: &str) -> Result<Formatted> {
        let preset = self.preset.unwrap_or(Preset::usual_in(self.container));
        let base = overrule(Geometry::standard(Density::Single, 35), Some(preset.fields))?;
        let geometry = overrule(base, self.pdrive.as_deref())?;
        // With no preset to say, a disk that boots in single density is a Model I's.
        let boots_single = (geometry.density == Density::Single) != geometry.boot_track;
        let model = if self.preset.is_none() && boots_single { Model::One } else { preset.model };
        let volume = Volume::format(Image::blank(self.container), geometry, model, &self.label)
            .map_err(|error| Error::at(name, error))?;
        let entry = Pdrive::describing(&geometry, model).map_err(|error| Error::at(name, error))?;
        Ok(Formatted { image: volume.into_image(), layout: entry.to_string() })
    }
}

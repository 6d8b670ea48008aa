//! A formatted, empty disk.

use newdos_fs::format::{Foreign, Label, SystemDisk};
use newdos_fs::pdrive::Pdrive;
use newdos_fs::{Geometry, Model, Volume};
use newdos_image::{Container, Density, Image};

use super::preset::{Plan, Preset};
use crate::inspect::Shape;
use crate::medium::{Disk, overrule};
use crate::report::{Error, Result};
use crate::select::parse_password;

/// The plan of an empty disk.
#[derive(Clone)]
#[non_exhaustive]
pub struct Blank {
    /// The kind of image.
    pub container: Container,
    /// The disk's name, date and password.
    pub label: Label,
    /// A password to take the place of the label's, hashed as the disk's own system does it.
    pub password: Option<String>,
    /// The kind of disk, if not the usual one for the system or the container.
    pub preset: Option<Preset>,
    /// PDRIVE fields that adjust the preset.
    pub pdrive: Option<String>,
    /// A NEWDOS/80 system disk, whose system the new disk is to boot.
    pub system: Option<Disk>,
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
        Self { container, label, password: None, preset: None, pdrive: None, system: None }
    }

    /// Makes the disk, which messages call `name`.
    ///
    /// # Errors
    /// If the fields make no disk, or one that the container cannot hold or the system cannot boot from.
    pub fn format(&self, name: &str) -> Result<Formatted> {
        let system = self.system.as_ref().map(read_system).transpose()?;
        let is_model_one = match &system {
            Some(system) => system.model() == Model::One,
            None => self.container == Container::Jv1,
        };
        let usual = if is_model_one { Preset::MODEL_I } else { Preset::MODEL_III };
        match self.preset.unwrap_or(usual).plan {
            Plan::Newdos(model, fields) => self.newdos(name, model, fields, system.as_ref()),
            Plan::Other(..) if system.is_some() => Err(Error::usage(
                "--system makes only NEWDOS/80 disks; choose a preset that begins with m1 or m3",
            )),
            Plan::Other(system, density, sides, tracks) => {
                self.other(name, system, system.geometry(density, sides, tracks))
            }
        }
    }

    fn newdos(
        &self,
        name: &str,
        model: Model,
        fields: &str,
        system: Option<&SystemDisk>,
    ) -> Result<Formatted> {
        let base = overrule(Geometry::standard(Density::Single, 35), Some(fields))?;
        let geometry = overrule(base, self.pdrive.as_deref())?;
        let model = if self.preset.is_none() && geometry.boots_on() == Model::One {
            Model::One
        } else {
            model
        };
        let model = system.map_or(model, SystemDisk::model);
        let (image, label) = (Image::blank(self.container), self.label_for(&geometry)?);
        let volume = match system {
            Some(system) => {
                system.format(image, geometry, &label).map_err(|error| Error::at(name, error))
            }
            None => Volume::format(image, geometry, model, &label)
                .map_err(|error| Error::at(name, error)),
        }?;
        let entry = Pdrive::describing(&geometry, model).map_err(|error| Error::at(name, error))?;
        Ok(Formatted { image: volume.into_image(), layout: entry.to_string() })
    }

    fn other(&self, name: &str, system: Foreign, base: Geometry) -> Result<Formatted> {
        let geometry = overrule(base, self.pdrive.as_deref())?;
        let (image, label) = (Image::blank(self.container), self.label_for(&geometry)?);
        let volume = Volume::format_foreign(image, system, geometry, &label)
            .map_err(|error| Error::at(name, error))?;
        let layout = format!("{}, {}", geometry.system, Shape::of(&volume).summary());
        Ok(Formatted { image: volume.into_image(), layout })
    }

    fn label_for(&self, geometry: &Geometry) -> Result<Label> {
        let password = self.password.as_deref().map(|text| parse_password(text, geometry.system));
        let password = password.transpose().map_err(Error::usage)?;
        Ok(Label { password: password.unwrap_or(self.label.password), ..self.label })
    }
}

fn read_system(disk: &Disk) -> Result<SystemDisk> {
    SystemDisk::new(disk.with_directory()?).map_err(|error| disk.error(error))
}

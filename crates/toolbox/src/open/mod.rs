//! From a file's bytes to what it holds.

use std::path::Path;

use newdos_fs::Geometry;
use newdos_fs::pdrive::{self, PdriveError};
use newdos_image::{Container, Density, Image};

use crate::medium::{Disk, Medium, overrule};
use crate::report::{Error, Result};

/// What the user says of a file, beyond its contents.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// PDRIVE fields that overrule the detected geometry, as in `TC=40,GPL=2`.
    pub pdrive: Option<String>,
}

impl Options {
    /// Refuses what could suit no disk, before any is opened.
    pub(crate) fn check(&self) -> Result {
        let (any, fields) = (Geometry::standard(Density::Double, 40), self.pdrive.as_deref());
        match fields.map(|fields| pdrive::overrule(&any, fields)) {
            Some(Err(PdriveError::UnknownField(_) | PdriveError::BadValue { .. })) => {
                overrule(any, fields).map(drop)
            }
            _ => Ok(()),
        }
    }
}

/// Opens the file called `name`. An empty one is an unformatted disk.
///
/// # Errors
/// If it holds no disk, or the options make no sense.
pub fn one(name: &str, bytes: Vec<u8>, options: &Options) -> Result<Medium> {
    let image = match bytes.is_empty() {
        true => Image::blank(Container::from_path(Path::new(name)).unwrap_or(Container::Dmk)),
        false => Image::parse(bytes).map_err(|error| Error::at(name, error))?,
    };
    Disk::mount(name, image, options.pdrive.as_deref()).map(Medium::Disk)
}

/// Everything that the file called `name` holds, or for each part of it why that cannot be opened.
pub fn all(name: &str, bytes: Vec<u8>, options: &Options) -> Vec<Result<Medium>> {
    vec![one(name, bytes, options)]
}

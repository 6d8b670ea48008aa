//! Mounting a disk: by the geometry that detection finds, or that the user gives.

use newdos_image::{Density, Image};

use crate::detect::{self, DetectError};
use crate::pdrive::{self, PdriveError};
use crate::{FileName, Geometry, Volume, audit};

/// How far a mounted volume's geometry can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// The directory's structures bear it out.
    Proven,
    /// Most names in the directory make sense, but writing could overwrite files.
    Plausible,
    /// The disk has a directory, but not where the user's fields put it.
    Misplaced,
    /// No directory was found, so the geometry is a guess.
    Guessed(DetectError),
}

impl Volume {
    /// Mounts an image with the geometry that its contents prove.
    ///
    /// # Errors
    /// If it is unformatted, or holds no file system that is known here.
    pub fn mount(image: Image) -> Result<Self, DetectError> {
        let geometry = detect::detect(&image)?;
        Ok(Self::mount_as(image, geometry))
    }

    /// Mounts an image with a given geometry, right or wrong. A raw dump takes that shape.
    pub fn mount_as(mut image: Image, geometry: Geometry) -> Self {
        detect::fit(&mut image, &geometry);
        Self::new(image, geometry)
    }

    /// Mounts any image, with the PDRIVE `fields` (as in `TC=40,GPL=2`) laid over what is detected or guessed.
    ///
    /// # Errors
    /// If the fields are malformed, or make no geometry.
    pub fn mount_overruled(
        image: Image,
        fields: Option<&str>,
    ) -> Result<(Self, Standing), PdriveError> {
        let detected = detect::detect(&image);
        let base = detected.ok().or_else(|| detect::guess(&image));
        let base = base.unwrap_or(Geometry::standard(Density::Double, 40));
        let geometry = fields.map_or(Ok(base), |fields| pdrive::overrule(&base, fields))?;
        let volume = Self::mount_as(image, geometry);
        let standing = match detected {
            Ok(found) if found == geometry => Standing::Proven,
            _ if fields.is_some() && volume.has_sensible_names() => {
                if audit::has_directory(&volume) { Standing::Proven } else { Standing::Plausible }
            }
            Ok(_) => Standing::Misplaced,
            Err(error) => Standing::Guessed(error),
        };
        Ok((volume, standing))
    }

    /// A lower bar than detection's, for a user who says where the directory is.
    fn has_sensible_names(&self) -> bool {
        let sensible =
            self.files().filter(|(_, entry)| FileName::parse(&entry.name().to_string()).is_some());
        sensible.count() * 2 > self.files().count()
    }
}

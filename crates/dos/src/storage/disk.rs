//! A disk in memory, and what the DOS makes of it.

use newdos_fs::detect::{self, DetectError};
use newdos_fs::{Geometry, Standing, Volume};
use newdos_image::Image;

use super::MountError;

/// An image, with the file system on it if it has one.
pub struct Disk {
    content: Content,
    /// The PDRIVE fields that it was mounted with.
    overrule: Option<String>,
}

enum Content {
    FileSystem(Volume),
    /// Read as the PDRIVE fields say, which the directory does not prove right. It is never written.
    Unproven(Volume),
    Unreadable(Image, DetectError),
}

impl Content {
    fn detected(image: Image) -> Self {
        match detect::detect(&image) {
            Ok(geometry) => Self::FileSystem(Volume::mount_as(image, geometry)),
            Err(why) => Self::Unreadable(image, why),
        }
    }

    fn overruled(image: Image, overrule: Option<&str>) -> Result<Self, MountError> {
        let Some(fields) = overrule.filter(|_| !image.is_blank()) else {
            return Ok(Self::detected(image));
        };
        match Volume::mount_overruled(image, Some(fields))? {
            (volume, Standing::Proven) => Ok(Self::FileSystem(volume)),
            (volume, Standing::Plausible) => Ok(Self::Unproven(volume)),
            _ => Err(MountError::NoDirectoryThere),
        }
    }
}

impl From<Volume> for Disk {
    fn from(volume: Volume) -> Self {
        Self { content: Content::FileSystem(volume), overrule: None }
    }
}

impl Disk {
    /// An image with the geometry that its contents prove. It need not have one: it can then be formatted.
    pub fn detected(image: Image) -> Self {
        Self { content: Content::detected(image), overrule: None }
    }

    /// As [`Self::detected`], with the PDRIVE `fields` (as in `TC=40,GPL=2`) laid over what is detected.
    ///
    /// # Errors
    /// If the fields make no geometry, or not this disk's.
    pub fn overruled(image: Image, fields: Option<&str>) -> Result<Self, MountError> {
        let content = Content::overruled(image, fields)?;
        Ok(Self { content, overrule: fields.map(str::to_owned) })
    }

    /// Puts a later version of the image in this one's place.
    ///
    /// # Errors
    /// If the PDRIVE fields that the disk was mounted with do not fit it. Nothing is then changed.
    pub fn reload(&mut self, image: Image) -> Result<(), MountError> {
        self.content = Content::overruled(image, self.overrule.as_deref())?;
        Ok(())
    }

    /// As [`Self::reload`], going by detection alone if the fields do not fit.
    pub fn reset_to(&mut self, image: Image) {
        if self.reload(image.clone()).is_err() {
            self.content = Content::detected(image);
        }
    }

    /// The image, with every change so far.
    pub fn image(&self) -> &Image {
        match &self.content {
            Content::FileSystem(volume) | Content::Unproven(volume) => volume.image(),
            Content::Unreadable(image, _) => image,
        }
    }

    /// The image, to save it.
    pub fn image_mut(&mut self) -> &mut Image {
        match &mut self.content {
            Content::FileSystem(volume) | Content::Unproven(volume) => volume.image_mut(),
            Content::Unreadable(image, _) => image,
        }
    }

    /// The file system.
    ///
    /// # Errors
    /// Why none was found.
    pub fn volume(&mut self) -> Result<&mut Volume, DetectError> {
        match &mut self.content {
            Content::FileSystem(volume) | Content::Unproven(volume) => Ok(volume),
            Content::Unreadable(_, why) => Err(*why),
        }
    }

    pub(crate) fn geometry(&self) -> Option<Geometry> {
        match &self.content {
            Content::FileSystem(volume) | Content::Unproven(volume) => Some(*volume.geometry()),
            Content::Unreadable(..) => None,
        }
    }

    pub(crate) fn is_unproven(&self) -> bool {
        matches!(self.content, Content::Unproven(_))
    }
}

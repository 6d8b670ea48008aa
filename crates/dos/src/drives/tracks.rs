//! The disks below their file systems, for FORMAT, COPY and a floppy controller.

use newdos_fs::{DosError, Drive, Geometry, Volume};
use newdos_image::{Container, Image};

use super::{Drives, Mounted};
use crate::Disk;

impl Drives {
    /// The image in a drive, formatted or not.
    pub fn peek_image(&self, drive: Drive) -> Option<&Image> {
        self.mounted(drive).ok().map(|mounted| mounted.disk.image())
    }

    /// Whether the disk in a drive refuses writes, for whatever reason.
    pub fn is_write_protected(&self, drive: Drive) -> bool {
        self.is_read_only(drive) || self.peek_image(drive).is_some_and(Image::is_write_protected)
    }

    /// Changes the image in a drive. The DOS detects its geometry afresh when it next uses the drive.
    ///
    /// # Errors
    /// ILLEGAL DRIVE, DEVICE NOT AVAILABLE or WRITE PROTECTED.
    pub fn with_image<T>(
        &mut self,
        drive: Drive,
        change: impl FnOnce(&mut Image) -> T,
    ) -> Result<T, DosError> {
        let is_protected = self.is_write_protected(drive);
        let mounted = self.mounted_mut(drive)?;
        if is_protected {
            return Err(DosError::WRITE_PROTECTED);
        }
        mounted.is_reshaped = mounted.storage.keeps_sectors();
        Ok(change(mounted.disk.image_mut()))
    }

    /// Detects the geometry of each image that [`Self::with_image`] has changed. True if there was one.
    pub(crate) fn settle(&mut self) -> bool {
        let reshaped = self.disks.iter_mut().flatten().filter(|mounted| mounted.is_reshaped);
        reshaped.map(Mounted::settle).count() > 0
    }

    /// What the drive holds, if that is no floppy disk.
    pub(crate) fn trackless(&self, drive: Drive) -> Option<&'static str> {
        match self.peek_image(drive)?.container() {
            _ if self.is_folder(drive) => Some("a host folder"),
            Container::Hdv => Some("a volume of a hard disk"),
            _ => None,
        }
    }

    /// A copy of the image in a drive.
    pub(crate) fn image(&self, drive: Drive) -> Result<Image, DosError> {
        Ok(self.mounted(drive)?.disk.image().clone())
    }

    /// Replaces the image in a drive by a changed copy, with its new geometry if that is known.
    pub(crate) fn replace(
        &mut self,
        drive: Drive,
        image: Image,
        geometry: Option<Geometry>,
    ) -> Result<(), DosError> {
        if self.is_read_only(drive) || self.trackless(drive).is_some() {
            return Err(DosError::WRITE_PROTECTED);
        }
        self.mounted_mut(drive)?.disk = match geometry {
            Some(geometry) => Volume::new(image, geometry).into(),
            None => Disk::detected(image),
        };
        Ok(())
    }
}

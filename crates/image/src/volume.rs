//! The volumes of a hard disk as images.

use std::any::Any;
use std::sync::Arc;

use crate::hdv::Window;
use crate::{HardDisk, Image, Region, StoreError};

impl HardDisk {
    /// The volume in `region`, which is read as it is used.
    ///
    /// Its sector `n` is sector `n % 256` of cylinder `n / 256`, on side 0 and in double density. It has no marks, and
    /// cannot be formatted. Its changes stay in the image, until an `ImageFile` saves them or a disk absorbs them.
    pub fn volume(&self, region: Region) -> Image {
        Image::new(Arc::default(), Box::new(Window::new(self.clone(), region)))
    }

    /// Takes in the changes to one of this disk's volumes, and is from then on in memory. Any other image has none.
    ///
    /// # Errors
    ///
    /// If the disk's file cannot be read.
    pub fn absorb(&mut self, volume: &Image) -> Result<(), StoreError> {
        if let Some(window) = volume.window() {
            *self = self.with_bytes(window.apply_to(self)?);
        }
        Ok(())
    }
}

impl Image {
    /// The hard disk of which this is a volume, without the image's changes, and the volume's place there.
    pub fn hard_disk(&self) -> Option<(&HardDisk, Region)> {
        self.window().map(|window| (window.disk(), window.region()))
    }

    pub(crate) fn window(&self) -> Option<&Window> {
        (self.codec() as &dyn Any).downcast_ref()
    }
}

//! A disk that is kept in memory.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use newdos_image::Image;

use super::{Disk, Storage};

/// Storage in memory. Clones are handles on one disk, so its owner can keep one and give a drive another.
#[derive(Clone, Debug)]
pub struct MemoryDisk(Arc<Mutex<Saved>>);

#[derive(Debug)]
struct Saved {
    image: Image,
    revision: u64,
}

impl MemoryDisk {
    /// Storage that holds `image`.
    pub fn new(image: Image) -> Self {
        Self(Arc::new(Mutex::new(Saved { image, revision: 0 })))
    }

    /// The disk as it was last saved.
    pub fn image(&self) -> Image {
        self.saved().image.clone()
    }

    /// How many times a change has been saved.
    pub fn revision(&self) -> u64 {
        self.saved().revision
    }

    fn saved(&self) -> MutexGuard<'_, Saved> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Storage for MemoryDisk {
    fn save(&mut self, disk: &mut Disk) -> Result<(), String> {
        let mut saved = self.saved();
        // Images share their bytes until one of them changes.
        let (old, new) = (saved.image.as_bytes(), disk.image().as_bytes());
        if !std::ptr::eq(old, new) {
            saved.revision += u64::from(old != new);
            saved.image = disk.image().clone();
        }
        Ok(())
    }

    fn is_same(&self, other: &dyn Storage) -> bool {
        other.downcast::<Self>().is_some_and(|other| Arc::ptr_eq(&self.0, &other.0))
    }
}

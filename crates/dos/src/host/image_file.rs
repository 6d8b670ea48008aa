//! An image file as a drive's storage.

use std::path::Path;

use newdos_image::{HostFile, Image, ImageFile};

use crate::{Disk, MountError, Storage};

impl Storage for ImageFile {
    /// Changes that cannot replace the file are kept beside it.
    fn save(&mut self, disk: &mut Disk) -> Result<(), String> {
        let image = disk.image_mut();
        let Err(cause) = Self::save(self, image) else { return Ok(()) };
        let mut beside = self.path().as_os_str().to_owned();
        beside.push(".unsaved");
        let fate = match HostFile::create_numbered(Path::new(&beside), image.as_bytes()) {
            Ok(path) => {
                format!("the disk with this command's changes is kept as {}", path.display())
            }
            Err(_) => "this command's changes are undone".to_owned(),
        };
        let stored = self.reload().unwrap_or_else(|_| Image::blank(image.container()));
        disk.reset_to(stored);
        Err(format!("{cause}; {fate}"))
    }

    fn refresh(&mut self, disk: &mut Disk) -> Result<(), MountError> {
        if !disk.image().is_modified() && self.changed_on_disk() {
            disk.reload(self.reload()?)?;
        }
        Ok(())
    }

    fn is_read_only(&self) -> bool {
        Self::is_read_only(self)
    }

    fn is_same(&self, other: &dyn Storage) -> bool {
        other.downcast().is_some_and(|other| self.is_same_file(other))
    }
}

//! Images in host files.

#[cfg(test)]
mod tests;
mod volume_file;

use std::path::{Path, PathBuf};

use volume_file::VolumeFile;

use crate::host::{self, EarlyLock, HostFile, StoreError};
use crate::{Container, HardDisk, Image, ImageError, MAX_IMAGE_SIZE};

/// A file longer than this is asked whether it is a hard disk before it is read whole.
const USUAL_SIZE: usize = 2 << 20;

/// The host file of an [`Image`]. It keeps the promises of [`HostFile`].
#[derive(Debug)]
pub struct ImageFile(Home);

#[derive(Debug)]
enum Home {
    Whole(HostFile),
    Volume(VolumeFile),
}

impl ImageFile {
    /// Reads an image. An empty file is an unformatted disk in the container of its extension, or else in DMK.
    ///
    /// # Errors
    ///
    /// If the path is no regular file, cannot be read, is too large, or holds no floppy disk.
    pub fn open(path: &Path) -> Result<(Self, Image), StoreError> {
        Self::read(path, |limit| HostFile::open(path, limit))
    }

    /// Waits for the file's lock and then reads it, so that changes by several programs at once all succeed in turn.
    /// The lock is held until the image is saved or this is dropped.
    ///
    /// # Errors
    ///
    /// As [`ImageFile::open`], or if another program keeps the lock.
    pub fn open_to_change(path: &Path) -> Result<(Self, Image), StoreError> {
        Self::read(path, |limit| HostFile::open_with(path, limit, EarlyLock::wait(path)?))
    }

    fn read(
        path: &Path,
        open: impl Fn(usize) -> Result<HostFile, StoreError>,
    ) -> Result<(Self, Image), StoreError> {
        let file = match open(USUAL_SIZE) {
            Err(StoreError::TooLarge(_)) if HardDisk::open(path).is_ok() => {
                Err(ImageError::HardDisk.into())
            }
            Err(StoreError::TooLarge(_)) => open(MAX_IMAGE_SIZE),
            other => other,
        };
        let file = file.map_err(|error| match error {
            StoreError::TooLarge(_) => ImageError::TooLarge.into(),
            other => other,
        })?;
        let image = match file.contents() {
            [] => Image::blank(Container::from_path(path).unwrap_or(Container::Dmk)),
            _ => Image::parse_shared(file.shared_contents())?,
        };
        Ok((Self(Home::Whole(file)), image))
    }

    /// The file of a volume, if its [`HardDisk`] was opened from one.
    ///
    /// Saving writes only the volume's own sectors, and is refused only if what was read of the volume has changed.
    /// So each volume of a disk can have such a file at the same time.
    pub fn of_volume(volume: &Image) -> Option<Self> {
        VolumeFile::of(volume).map(Home::Volume).map(Self)
    }

    /// Writes `image` to a new file, which appears whole or not at all.
    ///
    /// # Errors
    ///
    /// If the file exists and `overwrite` is not set, if it is read-only, if writing fails, or if `image` is only a
    /// volume of a hard disk.
    pub fn create(path: &Path, image: &mut Image, overwrite: bool) -> Result<Self, StoreError> {
        let file = match HostFile::create(path, floppy_bytes(image)?) {
            Err(StoreError::Exists) if overwrite => {
                let mut file = HostFile::open_with(path, MAX_IMAGE_SIZE, EarlyLock::wait(path)?)?;
                file.replace(image.shared_bytes())?;
                file
            }
            other => other?,
        };
        image.mark_saved();
        Ok(Self(Home::Whole(file)))
    }

    /// The path as it was given.
    pub fn path(&self) -> &Path {
        match &self.0 {
            Home::Whole(file) => file.path(),
            Home::Volume(file) => file.path(),
        }
    }

    /// Whether the host forbids writing the file.
    pub fn is_read_only(&self) -> bool {
        match &self.0 {
            Home::Whole(file) => file.is_read_only(),
            Home::Volume(file) => file.is_read_only(),
        }
    }

    /// Whether both are one file, by whatever links they were reached. Two separate volumes of a hard disk are not.
    pub fn is_same_file(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Home::Volume(one), Home::Volume(two)) if !one.overlaps(two) => false,
            _ => host::is_same_file(self.path(), other.path()),
        }
    }

    /// Whether the file is gone or differs from what was last read or saved.
    pub fn changed_on_disk(&self) -> bool {
        match &self.0 {
            Home::Whole(file) => file.changed_on_disk(),
            Home::Volume(file) => file.changed_on_disk(),
        }
    }

    /// Reads the file again.
    ///
    /// # Errors
    ///
    /// As [`ImageFile::open`]. The file then still counts as changed.
    pub fn reload(&mut self) -> Result<Image, StoreError> {
        if let Home::Volume(file) = &mut self.0 {
            return file.reload();
        }
        let (file, image) = Self::open(self.path())?;
        *self = file;
        Ok(image)
    }

    /// Replaces the file by `image`, if that is modified.
    ///
    /// # Errors
    ///
    /// As [`HostFile::replace`]. The file is then as it was, and `image` still modified.
    pub fn save(&mut self, image: &mut Image) -> Result<(), StoreError> {
        if image.is_modified() {
            match &mut self.0 {
                Home::Whole(file) => file.replace(floppy_bytes(image)?)?,
                Home::Volume(file) => file.save(image)?,
            }
            image.mark_saved();
        }
        Ok(())
    }

    /// Copies the file as it was last read or saved to `NAME.bak`, or `NAME.bak2` and so on, and returns that path.
    ///
    /// # Errors
    ///
    /// If the copy cannot be written.
    pub fn write_backup(&self) -> Result<PathBuf, StoreError> {
        match &self.0 {
            Home::Whole(file) => host::write_beside(file.path(), "bak", file.contents()),
            Home::Volume(file) => file.write_backup(),
        }
    }
}

fn floppy_bytes(image: &Image) -> Result<std::sync::Arc<Vec<u8>>, ImageError> {
    match image.container() {
        Container::Hdv => Err(ImageError::HardDisk),
        _ => Ok(image.shared_bytes()),
    }
}

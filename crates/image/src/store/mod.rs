//! Images in host files.

#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use crate::host::{self, HostFile, StoreError};
use crate::{Container, Image, ImageError, MAX_IMAGE_SIZE};

/// The host file of an [`Image`]. It keeps the promises of [`HostFile`].
#[derive(Debug)]
pub struct ImageFile(HostFile);

impl ImageFile {
    /// Reads an image. An empty file is an unformatted disk in the container of its extension, or else in DMK.
    ///
    /// # Errors
    ///
    /// If the path is no regular file, cannot be read, is too large, or holds no image.
    pub fn open(path: &Path) -> Result<(Self, Image), StoreError> {
        Self::parse(path, HostFile::open(path, MAX_IMAGE_SIZE))
    }

    /// Waits for the file's lock and then reads it, so that changes by several programs at once all succeed in turn.
    /// The lock is held until the image is saved or this is dropped.
    ///
    /// # Errors
    ///
    /// As [`ImageFile::open`], or if another program keeps the lock.
    pub fn open_to_change(path: &Path) -> Result<(Self, Image), StoreError> {
        Self::parse(path, HostFile::open_to_change(path, MAX_IMAGE_SIZE))
    }

    fn parse(path: &Path, read: Result<HostFile, StoreError>) -> Result<(Self, Image), StoreError> {
        let file = read.map_err(|error| match error {
            StoreError::TooLarge(_) => ImageError::TooLarge.into(),
            other => other,
        })?;
        let image = match file.contents() {
            [] => Image::blank(Container::from_path(path).unwrap_or(Container::Dmk)),
            _ => Image::parse_shared(file.shared_contents())?,
        };
        Ok((Self(file), image))
    }

    /// Writes `image` to a new file, which appears whole or not at all.
    ///
    /// # Errors
    ///
    /// If the file exists and `overwrite` is not set, if it is read-only, or if writing fails.
    pub fn create(path: &Path, image: &mut Image, overwrite: bool) -> Result<Self, StoreError> {
        let file = match HostFile::create(path, image.shared_bytes()) {
            Err(StoreError::Exists) if overwrite => {
                let mut file = HostFile::open_to_change(path, MAX_IMAGE_SIZE)?;
                file.replace(image.shared_bytes())?;
                file
            }
            other => other?,
        };
        image.mark_saved();
        Ok(Self(file))
    }

    /// The path as it was given.
    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// Whether the host forbids writing the file.
    pub fn is_read_only(&self) -> bool {
        self.0.is_read_only()
    }

    /// Whether both are one file, by whatever links they were reached.
    pub fn is_same_file(&self, other: &Self) -> bool {
        host::is_same_file(self.path(), other.path())
    }

    /// Whether the file is gone or differs from what was last read or saved.
    pub fn changed_on_disk(&self) -> bool {
        self.0.changed_on_disk()
    }

    /// Reads the file again.
    ///
    /// # Errors
    ///
    /// As [`ImageFile::open`]. The file then still counts as changed.
    pub fn reload(&mut self) -> Result<Image, StoreError> {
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
            self.0.replace(image.shared_bytes())?;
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
        host::write_beside(self.path(), "bak", self.0.contents())
    }
}

//! The part of a hard disk's file that holds one volume.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use crate::host::{self, Displaced, LargeFile, StoreError};
use crate::{Container, HardDisk, Image, ImageError, Region};

/// It saves its own sectors into whatever the file holds by then, so each volume of a disk can have one at once.
pub(super) struct VolumeFile {
    path: PathBuf,
    disk: HardDisk,
    region: Region,
    read_only: OnceLock<bool>,
    /// The file that was first replaced.
    displaced: Option<Displaced>,
}

impl VolumeFile {
    pub(super) fn of(image: &Image) -> Option<Self> {
        let (disk, region) = image.hard_disk()?;
        let path = disk.file()?.path().to_owned();
        Some(Self { path, disk: disk.clone(), region, read_only: OnceLock::new(), displaced: None })
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    pub(super) fn overlaps(&self, other: &Self) -> bool {
        self.region.overlaps(&other.region)
    }

    pub(super) fn is_read_only(&self) -> bool {
        *self.read_only.get_or_init(|| host::is_read_only(&self.path))
    }

    pub(super) fn changed_on_disk(&self) -> bool {
        self.disk.file().is_none_or(LargeFile::changed_on_disk)
    }

    pub(super) fn reload(&mut self) -> Result<Image, StoreError> {
        self.disk = self.disk.reopen()?;
        self.read_only = OnceLock::new();
        Ok(self.disk.volume(self.region))
    }

    pub(super) fn save(&mut self, image: &mut Image) -> Result<(), StoreError> {
        let own = image.window().filter(|window| window.region() == self.region);
        let (window, file) = own.zip(self.disk.file()).ok_or(ImageError::CannotHold {
            container: Container::Hdv,
            what: "another disk in place of a volume",
            instead: Container::Dmk,
        })?;
        self.displaced.as_mut().map_or(Ok(()), Displaced::rescue)?;
        let old = file.patch(&window.patches(), |now| window.is_as_read(now))?;
        self.displaced = self.displaced.take().or(old);
        if let Ok(saved) = self.reload() {
            *image = saved;
        }
        Ok(())
    }

    pub(super) fn write_backup(&self) -> Result<PathBuf, StoreError> {
        host::write_beside(&self.path, "bak", &self.disk.to_bytes()?)
    }
}

impl std::fmt::Debug for VolumeFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "VolumeFile({:?}, {})", self.path, self.region)
    }
}

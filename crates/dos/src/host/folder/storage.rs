//! A folder as a drive's storage.

use newdos_fs::{DosError, FileName};

use super::Folder;
use crate::{Disk, MountError, Storage};

/// The disk is the one that [`Folder::open`] gave, so it always has a file system.
impl Storage for Folder {
    fn save(&mut self, disk: &mut Disk) -> Result<(), String> {
        disk.volume().map_or(Ok(()), |volume| self.commit(volume)).map_err(|lines| lines.join("\n"))
    }

    fn refresh(&mut self, disk: &mut Disk) -> Result<(), MountError> {
        Ok(disk.volume().map_or(Ok(()), |volume| Self::refresh(self, volume))?)
    }

    fn fetch(&mut self, disk: &mut Disk, name: FileName) -> Result<(), (DosError, String)> {
        disk.volume().map_or(Ok(()), |volume| self.want(volume, name))
    }

    fn fetch_all(&mut self, disk: &mut Disk) {
        disk.volume().into_iter().for_each(|volume| self.want_all(volume));
    }

    fn unlisted(&self) -> Option<String> {
        Self::unlisted(self)
    }

    fn is_read_only(&self) -> bool {
        self.path.metadata().is_ok_and(|metadata| metadata.permissions().readonly())
    }

    fn keeps_sectors(&self) -> bool {
        false
    }

    fn is_same(&self, other: &dyn Storage) -> bool {
        other.downcast::<Self>().is_some_and(|other| self.path == other.path)
    }
}

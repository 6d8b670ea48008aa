//! Finding out what kind of storage a path is.

use newdos_fs::hard_disk::{self, Partition};
use newdos_fs::printable;
use newdos_image::{HardDisk, ImageError, ImageFile, StoreError};

use super::HostDisk;
use super::folder::Folder;
use crate::{Disk, MountError, Storage, Unpacker};

/// A disk that is ready for a drive.
pub(super) struct Opened {
    pub(super) label: String,
    pub(super) disk: Disk,
    pub(super) storage: Box<dyn Storage>,
    /// Why it is write-protected, if the user would not expect that.
    pub(super) doubt: Option<String>,
}

/// A disk that has nowhere to be saved.
struct Sealed;

impl Storage for Sealed {
    fn save(&mut self, _: &mut Disk) -> Result<(), String> {
        Ok(())
    }

    fn is_read_only(&self) -> bool {
        true
    }
}

/// The disk, and for a hard disk of which no volume is named, the volumes after the first.
pub(super) fn open(
    wanted: &HostDisk,
    unpacker: Option<Unpacker>,
) -> Result<(Opened, Vec<Opened>), MountError> {
    let (path, volume, pdrive) = (&wanted.path, wanted.volume.as_deref(), wanted.pdrive.as_deref());
    let only = |disk, storage| {
        let label =
            format!("{}{}", path.display(), volume.map_or(String::new(), |it| format!(":{it}")));
        Ok((Opened { label, disk, storage, doubt: None }, Vec::new()))
    };
    if path.is_dir() {
        volume.map_or(Ok(()), |_| Err(MountError::NoVolumes))?;
        let (folder, volume) = Folder::open(path)?;
        return only(volume.into(), Box::new(folder));
    }
    if let Some(image) =
        unpacker.map_or(Ok(None), |unpack| unpack(path, volume)).map_err(MountError::Archive)?
    {
        return only(Disk::overruled(image, pdrive)?, Box::new(Sealed));
    }
    match ImageFile::open(path) {
        Err(StoreError::Image(ImageError::HardDisk)) => open_hard_disk(wanted),
        Ok(_) if volume.is_some() => Err(MountError::NoVolumes),
        Ok((file, image)) => only(Disk::overruled(image, pdrive)?, Box::new(file)),
        Err(cause) => Err(cause.into()),
    }
}

fn open_hard_disk(wanted: &HostDisk) -> Result<(Opened, Vec<Opened>), MountError> {
    let volumes = hard_disk::volumes(&HardDisk::open(&wanted.path)?);
    let open = |volume: &Partition, pdrive| {
        let image = volume.image();
        let storage: Box<dyn Storage> = match ImageFile::of_volume(&image) {
            Some(file) => Box::new(file),
            None => Box::new(Sealed),
        };
        // The label is what MOUNT takes.
        let is_its_own = |name: &&str| {
            hard_disk::choose(&volumes, Some(name)).is_ok_and(|it| it.number == volume.number)
                && !name.contains(':')
        };
        let name = volume.name.as_deref().filter(is_its_own);
        let name = name.map_or(volume.number.to_string(), |name| printable(name.as_bytes()));
        Ok::<_, MountError>(Opened {
            label: format!("{}:{name}", wanted.path.display()),
            disk: Disk::overruled(image, pdrive)?,
            storage,
            doubt: volume.doubt.map(|why| format!("is write-protected: {why}")),
        })
    };
    let mut readable = volumes.iter().filter(|it| wanted.volume.is_none() && it.geometry.is_some());
    let first = readable
        .next()
        .map_or_else(|| hard_disk::choose(&volumes, wanted.volume.as_deref()), Ok)?;
    let further = readable.map(|volume| open(volume, None)).collect::<Result<_, _>>()?;
    Ok((open(first, wanted.pdrive.as_deref())?, further))
}

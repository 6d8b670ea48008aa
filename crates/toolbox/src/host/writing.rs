//! Changing the image at a path, and making a new one.

use std::fs;
use std::path::{Path, PathBuf};

use newdos_fs::audit::BadSectors;
use newdos_image::{HardDisk, Image, ImageError, ImageFile, StoreError};

use super::reading;
use crate::change::{self, Draft};
use crate::inspect::{self, Finding};
use crate::medium::Disk;
use crate::open::{self, Kind, Options};
use crate::report::{Error, Result};

/// Waits for the file's lock, and then reads it, so that changes that are made at once take turns.
fn open_to_change(path: &Path, options: &Options) -> Result<(Option<ImageFile>, Disk)> {
    let name = path.to_string_lossy();
    let failure = |error| Error::at(&name, error);
    let (file, mut disk) = match ImageFile::open_to_change(path) {
        Ok((file, image)) if Kind::of(image.as_bytes()) == Kind::Other => {
            let medium = open::choose(&name, options, 0, |walk, place| walk.disk(place, image))?;
            (Some(file), medium.into_disk()?)
        }
        Err(StoreError::Image(ImageError::HardDisk)) => {
            let whole = HardDisk::open_to_change(path).map_err(failure)?;
            let medium =
                open::choose(&name, options, 0, |walk, place| walk.hard_disk(place, &whole))?;
            let disk = medium.into_disk()?;
            (ImageFile::of_volume(disk.volume().image()), disk)
        }
        // An archive or a tape, which is never written.
        Ok(_) | Err(StoreError::Image(_)) => (None, reading::open(path, options)?.into_disk()?),
        Err(error) => return Err(failure(error)),
    };
    if file.as_ref().is_some_and(ImageFile::is_read_only) {
        disk.protect("the file is read-only; give it write permission, or work on a copy");
    }
    Ok((file, disk))
}

fn save(file: Option<ImageFile>, disk: &mut Disk) -> Result {
    let mut file = file.ok_or_else(|| disk.error(StoreError::ReadOnly))?;
    file.save(disk.volume_mut().image_mut()).map_err(|error| disk.error(error))
}

/// Lets `change` work on the disk at `path`, and replaces the file in one step if all of that succeeds.
///
/// # Errors
/// As [`open`](reading::open) and [`change::apply`], or if the file cannot be replaced. It is then as it was.
pub fn edit<T>(
    path: &Path,
    options: &Options,
    change: impl FnOnce(&mut Draft) -> Result<T>,
) -> Result<T> {
    let (file, mut disk) = open_to_change(path, options)?;
    let done = change::apply(&mut disk, change)?;
    save(file, &mut disk).map(|()| done)
}

/// Repairs the disk at `path`. Returns the disk, the repairs, and if there were any, where the old image is kept.
///
/// # Errors
/// As [`open`](reading::open) and [`inspect::repair`], or if the backup or the image cannot be written.
pub fn repair(
    path: &Path,
    options: &Options,
    bad_sectors: BadSectors,
) -> Result<(Disk, Vec<Finding>, Option<PathBuf>)> {
    let (file, mut disk) = open_to_change(path, options)?;
    let repairs = inspect::repair(&mut disk, bad_sectors)?;
    if repairs.is_empty() {
        return Ok((disk, repairs, None));
    }
    let backup = file.as_ref().map(ImageFile::write_backup).transpose().map_err(|error| {
        disk.error(format_args!("was not repaired, because its backup {error}"))
    })?;
    save(file, &mut disk)?;
    Ok((disk, repairs, backup))
}

/// Writes a new image file. An empty file has nothing to lose, so it is always overwritten.
///
/// # Errors
/// If the file exists and may not be overwritten, or cannot be written.
pub fn create_image(path: &Path, mut image: Image, overwrite: bool) -> Result {
    let is_empty = path.metadata().is_ok_and(|file| file.is_file() && file.len() == 0);
    match ImageFile::create(path, &mut image, overwrite || is_empty) {
        Ok(_) => Ok(()),
        Err(StoreError::Exists) => {
            Err(Error::at(path.display(), "already exists; --overwrite or --force replaces it"))
        }
        Err(error) => Err(Error::at(path.display(), error)),
    }
}

/// Makes sure that a new image will not take the place of the one that it is made from.
///
/// # Errors
/// If both paths lead to one file.
pub fn check_distinct(original: &Path, copy: &Path) -> Result {
    if is_same_file(original, copy) {
        let cause = "is the image that the new one is made from; give the new one another name";
        return Err(Error::at(copy.display(), cause));
    }
    Ok(())
}

pub(super) fn is_same_file(one: &Path, other: &Path) -> bool {
    fs::canonicalize(one).is_ok_and(|one| fs::canonicalize(other).is_ok_and(|other| one == other))
}

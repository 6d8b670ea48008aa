//! Opening the file at a path, whatever it holds.

use std::fs::{self, File};
use std::io::{Read, Seek};
use std::ops::ControlFlow;
use std::path::Path;

use newdos_image::{HardDisk, Image, ImageError, MAX_IMAGE_SIZE, StoreError};
use rawzip::FileReader;

use crate::medium::Medium;
use crate::open::limits::Budget;
use crate::open::{Chooser, Contents, Kind, Options, Place, Visit, Walk};
use crate::report::{Remarks, Result};

/// Opens the file at `path`, or the part of it that the options name.
///
/// # Errors
/// As [`contents`], or if it holds several disks and none is chosen.
pub fn open(path: &Path, options: &Options) -> Result<Medium> {
    contents(path, options)?.into_one(&path.to_string_lossy())
}

/// The one disk that `path` and the options mean, or else a list of those that the file holds.
///
/// # Errors
/// If it cannot be read, holds no disk or not the one asked for, or the options make no sense.
pub fn contents(path: &Path, options: &Options) -> Result<Contents> {
    let name = path.to_string_lossy();
    let mut chooser = Chooser::new(&name, options);
    walk(path, options, &mut |found| chooser.offer(found));
    chooser.finish()
}

/// The one disk that `path` and the options mean. `None`, at little cost, for a folder or a file with several.
///
/// # Errors
/// As [`contents`].
pub fn open_if_single(
    path: &Path,
    options: &Options,
    remarks: &mut Remarks,
) -> Result<Option<Medium>> {
    if path.is_dir() {
        return Ok(None);
    }
    let name = path.to_string_lossy();
    let mut chooser = Chooser::new(&name, options);
    let is_several = |chooser: &Chooser| options.volume.is_none() && chooser.count() > 1;
    walk(path, options, &mut |found| {
        chooser.offer(found)?;
        if is_several(&chooser) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    if is_several(&chooser) {
        return Ok(None);
    }
    let passed_over = chooser.passed_over().clone();
    let medium = chooser.finish()?.into_one(&name)?;
    passed_over.mention(remarks);
    Ok(Some(medium))
}

/// The disk in the archive at `path`, or the one that `volume` names. It has no file that it could be saved to.
/// `None` if the file is no archive, or cannot be read.
///
/// # Errors
/// As [`open`].
pub fn unpack(path: &Path, volume: Option<&str>) -> Result<Option<Image>> {
    if !Sniffed::open(path).is_ok_and(|file| matches!(file.kind, Kind::Zip | Kind::Gzip)) {
        return Ok(None);
    }
    let options = Options { volume: volume.map(str::to_owned), ..Options::default() };
    Ok(Some(open(path, &options)?.disk()?.volume().image().clone()))
}

/// An open file, of which only the beginning has been looked at.
pub(super) struct Sniffed {
    pub(super) file: File,
    pub(super) size: u64,
    pub(super) kind: Kind,
}

impl Sniffed {
    /// Opening a pipe or a device can block or have effects, so those are refused first.
    pub(super) fn open(path: &Path) -> Result<Self, StoreError> {
        let metadata = fs::metadata(path).map_err(StoreError::Read)?;
        if !metadata.is_file() {
            let what = if metadata.is_dir() { "a folder" } else { "a device or a pipe" };
            return Err(StoreError::NotAFile(what));
        }
        let mut file = File::open(path).map_err(StoreError::Read)?;
        let mut head = Vec::with_capacity(Kind::HEAD);
        let read = (&file).take(Kind::HEAD as u64).read_to_end(&mut head);
        read.and_then(|_| file.rewind()).map_err(StoreError::Read)?;
        Ok(Self { file, size: metadata.len(), kind: Kind::of(&head) })
    }

    /// The whole file, and a byte more if it has grown past the limit for a floppy image.
    fn read(mut self) -> Result<Vec<u8>, StoreError> {
        // One large read, where `read_to_end` would feel its way up from a small one.
        let mut bytes = vec![0; self.size as usize];
        let first = self.file.read(&mut bytes).map_err(StoreError::Read)?;
        bytes.truncate(first);
        let rest = (MAX_IMAGE_SIZE + 1).saturating_sub(first);
        self.file.take(rest as u64).read_to_end(&mut bytes).map_err(StoreError::Read)?;
        Ok(bytes)
    }
}

/// Shows `visit` all that the file at `path` holds. A ZIP is read only as far as its members are.
pub(super) fn walk(path: &Path, options: &Options, visit: Visit) {
    let (place, sniffed) = (Place::file(&path.to_string_lossy()), Sniffed::open(path));
    let budget = Budget::for_file(sniffed.as_ref().map_or(0, |file| file.size));
    let mut walk = Walk { options, budget: &budget, visit };
    let _ = match sniffed {
        Err(error) => walk.fail(&place, error),
        Ok(Sniffed { file, size, kind: Kind::Zip }) => {
            walk.zip(&place, FileReader::from(file), size)
        }
        Ok(Sniffed { mut file, kind: Kind::Gzip, .. }) => walk.gzip(&place, &mut file),
        Ok(Sniffed { kind: Kind::Tar, .. }) => walk.no_image(&place, Kind::TAR),
        Ok(Sniffed { kind: Kind::HardDisk, .. }) => match HardDisk::open(path) {
            Ok(disk) => walk.hard_disk(&place, &disk),
            Err(error) => walk.fail(&place, error),
        },
        Ok(Sniffed { size, .. }) if size > MAX_IMAGE_SIZE as u64 => {
            walk.no_image(&place, ImageError::TooLarge)
        }
        Ok(file) => match file.read() {
            Ok(bytes) => walk.bytes(&place, bytes),
            Err(error) => walk.fail(&place, error),
        },
    };
}

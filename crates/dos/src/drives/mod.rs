//! The four drives: what is mounted in each, and getting its changes to the host.

mod built_in;
mod disk;

use std::path::Path;

use newdos_fs::pdrive::PdriveError;
use newdos_fs::{DosError, Drive, FileName, Geometry, Model, Volume};
use newdos_image::{DataMark, Density, Image, StoreError};

use disk::{Content, Disk, Home};

/// Why a disk was not mounted. The message leaves naming the path to the caller.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum MountError {
    /// The file cannot be read, or holds no image.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// The PDRIVE fields make no geometry.
    #[error(transparent)]
    Pdrive(#[from] PdriveError),
    /// The PDRIVE fields make a geometry, but not this disk's.
    #[error(
        "there is no directory where the PDRIVE fields put it; `newdos info` shows what is detected"
    )]
    NoDirectoryThere,
    /// Two drives would each hold their own copy of one disk.
    #[error("is already in drive {}, and a disk can be in only one drive", .0.0)]
    AlreadyMounted(Drive),
    /// The drive number is too high.
    #[error("has no drive to go in: the drives are 0 to 3")]
    NoSuchDrive,
}

/// The drives. Writes stay in memory until [`Drives::commit`].
#[derive(Default)]
pub struct Drives {
    disks: [Option<Disk>; Self::COUNT],
    read_only: bool,
    /// Single-density directories are marked FAH, as the Model I's controller does.
    model_one_marks: bool,
    /// Things to tell the user that the DOS has no message for.
    notices: Vec<String>,
}

impl Drives {
    /// The number of drives.
    pub const COUNT: usize = 4;

    /// Empty drives. With `read_only`, every disk mounted in them is write protected.
    pub fn new(read_only: bool) -> Self {
        Self { read_only, ..Self::default() }
    }

    /// Mounts an image file or a host folder, in place of what the drive held. PDRIVE fields in `pdrive`,
    /// such as `TC=40,GPL=2`, overrule what is detected.
    ///
    /// A disk with no readable directory is mounted too, so that it can be formatted.
    ///
    /// # Errors
    /// If the path holds no image, or is mounted already. The drive then keeps its disk.
    pub fn mount(
        &mut self,
        drive: Drive,
        path: &Path,
        pdrive: Option<&str>,
    ) -> Result<(), MountError> {
        let disk = Disk::open(path, pdrive)?;
        let twin = Self::all().find(|&other| {
            other != drive && self.disk(other).is_ok_and(|it| it.has_home_of(&disk))
        });
        twin.map_or_else(|| self.put(drive, disk), |other| Err(MountError::AlreadyMounted(other)))
    }

    /// Mounts a disk that lives only in memory, if there is such a drive.
    pub fn insert(&mut self, drive: Drive, label: &str, image: Image) {
        let content = Content::detected(image);
        self.put(
            drive,
            Disk { label: label.to_owned(), home: Home::Memory, content, overrule: None },
        )
        .ok();
    }

    fn put(&mut self, drive: Drive, disk: Disk) -> Result<(), MountError> {
        *self.disks.get_mut(usize::from(drive.0)).ok_or(MountError::NoSuchDrive)? = Some(disk);
        Ok(())
    }

    pub(crate) fn eject(&mut self, drive: Drive) {
        self.disks.get_mut(usize::from(drive.0)).map(Option::take);
    }

    /// Drives 0 to 3.
    pub fn all() -> impl DoubleEndedIterator<Item = Drive> {
        (0..Self::COUNT as u8).map(Drive)
    }

    /// The path or description of the disk in a drive. It also tells one disk from another.
    pub fn label(&self, drive: Drive) -> Option<&str> {
        self.disk(drive).ok().map(|disk| disk.label.as_str())
    }

    /// The model that drive 0 looks like: the Model I if it would boot from that disk's density.
    pub fn likely_model(&self) -> Model {
        match self.geometry(Drive(0)) {
            Some(geometry) if (geometry.density == Density::Single) != geometry.boot_track => {
                Model::One
            }
            _ => Model::Three,
        }
    }

    pub(crate) fn geometry(&self, drive: Drive) -> Option<Geometry> {
        match &self.disk(drive).ok()?.content {
            Content::FileSystem(volume) | Content::Unproven(volume) => Some(*volume.geometry()),
            Content::Unreadable(..) => None,
        }
    }

    /// The file system in a drive.
    ///
    /// # Errors
    /// DEVICE NOT AVAILABLE if the drive is empty, and DIRECTORY READ ERROR if its disk has none.
    pub fn volume(&mut self, drive: Drive) -> Result<&mut Volume, DosError> {
        let read_only = self.is_read_only(drive);
        let disk = self.disks.get_mut(usize::from(drive.0)).ok_or(DosError::ILLEGAL_DRIVE)?;
        let disk = disk.as_mut().ok_or(DosError::DEVICE_NOT_AVAILABLE)?;
        match &mut disk.content {
            Content::FileSystem(volume) | Content::Unproven(volume) => {
                let old_style =
                    self.model_one_marks && volume.geometry().density == Density::Single;
                volume.set_directory_mark(if old_style { DataMark::Fa } else { DataMark::F8 });
                volume.set_read_only(read_only);
                Ok(volume)
            }
            Content::Unreadable(_, why) => {
                let notice = format!("{} in drive {}: {why}", disk.label, drive.0);
                if !self.notices.contains(&notice) {
                    self.notices.push(notice);
                }
                Err(DosError::DIRECTORY_READ)
            }
        }
    }

    /// The file system in a drive, ready for `name` to be looked up in it.
    pub(crate) fn volume_for(
        &mut self,
        drive: Drive,
        name: FileName,
    ) -> Result<&mut Volume, DosError> {
        let disk = self.disk_mut(drive)?;
        if let Some(Err((error, why))) =
            disk.folder().map(|(folder, volume)| folder.want(volume, name))
        {
            let notice = format!("{}: {why}", disk.label);
            self.notices.push(notice);
            return Err(error);
        }
        self.volume(drive)
    }

    /// A copy of the image in a drive, formatted or not.
    pub(crate) fn image(&mut self, drive: Drive) -> Result<Image, DosError> {
        Ok(self.disk_mut(drive)?.content.image().clone())
    }

    /// Replaces the image in a drive by a changed copy, with its new geometry if that is known.
    pub(crate) fn replace(
        &mut self,
        drive: Drive,
        image: Image,
        geometry: Option<Geometry>,
    ) -> Result<(), DosError> {
        if self.is_read_only(drive) || self.is_folder(drive) {
            return Err(DosError::WRITE_PROTECTED);
        }
        let disk = self.disk_mut(drive)?;
        disk.overrule = None;
        disk.content = match geometry {
            Some(geometry) => Content::FileSystem(Volume::new(image, geometry)),
            None => Content::detected(image),
        };
        Ok(())
    }

    /// Whether the host or the user forbids writing. The image may have its own write protection too.
    pub(crate) fn is_read_only(&self, drive: Drive) -> bool {
        self.read_only || self.disk(drive).is_ok_and(Disk::is_read_only)
    }

    pub(crate) fn is_folder(&self, drive: Drive) -> bool {
        self.disk(drive).is_ok_and(|disk| matches!(disk.home, Home::Folder(_)))
    }

    /// Leaves a notice if the drive is a folder with files that its directory does not show.
    pub(crate) fn note_unlisted(&mut self, drive: Drive) {
        if let Ok(Disk { label, home: Home::Folder(folder), .. }) = self.disk(drive) {
            let notice = folder.unlisted().map(|what| format!("{label}: {what}"));
            self.notices.extend(notice);
        }
    }

    pub(crate) fn use_model_one_marks(&mut self, on: bool) {
        self.model_one_marks = on;
    }

    /// Takes in what other programs have written to the mounted files.
    pub(crate) fn refresh(&mut self) {
        for disk in self.disks.iter_mut().flatten() {
            if let Err(cause) = disk.refresh() {
                self.notices
                    .push(format!("{}: {cause}; the drive keeps the disk as it was", disk.label));
            }
        }
    }

    /// Saves every changed disk, each one atomically.
    ///
    /// # Errors
    /// WRITE FAULT if one was not saved. A notice then says why, and what became of the changes.
    pub fn commit(&mut self) -> Result<(), DosError> {
        let failures: Vec<String> =
            self.disks.iter_mut().flatten().filter_map(|disk| disk.commit().err()).collect();
        let outcome = if failures.is_empty() { Ok(()) } else { Err(DosError::WRITE_FAULT) };
        self.notices.extend(failures.iter().flat_map(|text| text.lines()).map(str::to_owned));
        outcome
    }

    /// What there is to tell the user about the disks since the last call.
    pub fn take_notices(&mut self) -> Vec<String> {
        for disk in self.disks.iter_mut().flatten() {
            if let Content::FileSystem(volume) = &mut disk.content {
                self.notices
                    .extend(volume.take_explanation().map(|why| format!("{}: {why}", disk.label)));
            }
        }
        std::mem::take(&mut self.notices)
    }

    fn disk(&self, drive: Drive) -> Result<&Disk, DosError> {
        let place = self.disks.get(usize::from(drive.0)).ok_or(DosError::ILLEGAL_DRIVE)?;
        place.as_ref().ok_or(DosError::DEVICE_NOT_AVAILABLE)
    }

    fn disk_mut(&mut self, drive: Drive) -> Result<&mut Disk, DosError> {
        let place = self.disks.get_mut(usize::from(drive.0)).ok_or(DosError::ILLEGAL_DRIVE)?;
        place.as_mut().ok_or(DosError::DEVICE_NOT_AVAILABLE)
    }
}

//! The four drives: what is mounted in each, and getting its changes to its storage.

mod built_in;
mod changer;
mod tracks;

use newdos_fs::{DosError, Drive, FileName, Geometry, Model, System, Volume};
use newdos_image::{DataMark, Density, Image};

use crate::{Disk, MemoryDisk, MountError, Storage, Unpacker};
pub use changer::Changer;

/// What a drive holds.
struct Mounted {
    /// The path as it was given, or a description.
    label: String,
    disk: Disk,
    storage: Box<dyn Storage>,
    /// The image has been written below its file system, whose geometry is to be detected again.
    is_reshaped: bool,
}

impl Mounted {
    fn settle(&mut self) {
        if std::mem::take(&mut self.is_reshaped) {
            self.disk.reset_to(self.disk.image().clone());
        }
    }
}

/// The drives. Writes stay in memory until [`Drives::commit`].
#[derive(Default)]
pub struct Drives {
    disks: [Option<Mounted>; Self::COUNT],
    read_only: bool,
    /// Single-density directories are marked FAH, as the Model I's controller does.
    model_one_marks: bool,
    /// Things to tell the user that the DOS has no message for.
    notices: Vec<String>,
    changer: Changer,
    pub(crate) unpacker: Option<Unpacker>,
}

impl Drives {
    /// The number of drives.
    pub const COUNT: usize = 4;

    /// Empty drives. With `read_only`, every disk mounted in them is write protected.
    pub fn new(read_only: bool) -> Self {
        Self { read_only, ..Self::default() }
    }

    /// Mounts a disk that is kept in `storage`, in place of what the drive held.
    ///
    /// # Errors
    /// If there is no such drive, or the storage is in another. The drive then keeps its disk.
    pub fn attach(
        &mut self,
        drive: Drive,
        label: &str,
        disk: Disk,
        storage: Box<dyn Storage>,
    ) -> Result<(), MountError> {
        let is_twin = |&other: &Drive| {
            other != drive && self.mounted(other).is_ok_and(|it| it.storage.is_same(&*storage))
        };
        if let Some(other) = Self::all().find(is_twin) {
            return Err(MountError::AlreadyMounted(other));
        }
        *self.disks.get_mut(usize::from(drive.0)).ok_or(MountError::NoSuchDrive)? =
            Some(Mounted { label: label.to_owned(), disk, storage, is_reshaped: false });
        Ok(())
    }

    /// Mounts a disk that lives only in memory, if there is such a drive.
    pub fn insert(&mut self, drive: Drive, label: &str, image: Image) {
        let storage = Box::new(MemoryDisk::new(image.clone()));
        self.attach(drive, label, Disk::detected(image), storage).ok();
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
        self.mounted(drive).ok().map(|mounted| mounted.label.as_str())
    }

    /// The model that drive 0 looks like: the Model I if it would boot from that disk's density.
    pub fn likely_model(&self) -> Model {
        self.geometry(Drive(0)).map_or(Model::Three, |geometry| geometry.boots_on())
    }

    /// The DOS whose disk is in a drive. An empty drive, or a disk with no directory, counts as ours.
    pub(crate) fn system(&self, drive: Drive) -> System {
        self.geometry(drive).map_or(System::Newdos, |geometry| geometry.system)
    }

    pub(crate) fn geometry(&self, drive: Drive) -> Option<Geometry> {
        self.mounted(drive).ok()?.disk.geometry()
    }

    /// The file system in a drive.
    ///
    /// # Errors
    /// DEVICE NOT AVAILABLE if the drive is empty, and DIRECTORY READ ERROR if its disk has none.
    pub fn volume(&mut self, drive: Drive) -> Result<&mut Volume, DosError> {
        let read_only = self.is_read_only(drive);
        let place = self.disks.get_mut(usize::from(drive.0)).ok_or(DosError::ILLEGAL_DRIVE)?;
        let mounted = place.as_mut().ok_or(DosError::DEVICE_NOT_AVAILABLE)?;
        mounted.settle();
        match mounted.disk.volume() {
            Ok(volume) => {
                let old_style =
                    self.model_one_marks && volume.geometry().density == Density::Single;
                if volume.geometry().system == System::Newdos {
                    volume.set_directory_mark(if old_style { DataMark::Fa } else { DataMark::F8 });
                }
                volume.set_read_only(read_only);
                Ok(volume)
            }
            Err(why) => {
                let notice = format!("{} in drive {}: {why}", mounted.label, drive.0);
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
        let Mounted { label, disk, storage, .. } = self.mounted_mut(drive)?;
        if let Err((error, why)) = storage.fetch(disk, name) {
            let notice = format!("{label}: {why}");
            self.notices.push(notice);
            return Err(error);
        }
        self.volume(drive)
    }

    /// Whether the storage or the user forbids writing. The image may have its own write protection too.
    pub(crate) fn is_read_only(&self, drive: Drive) -> bool {
        self.read_only
            || self
                .mounted(drive)
                .is_ok_and(|it| it.storage.is_read_only() || it.disk.is_unproven())
    }

    /// Whether the drive's storage keeps files, and no sectors.
    pub fn is_folder(&self, drive: Drive) -> bool {
        self.mounted(drive).is_ok_and(|mounted| !mounted.storage.keeps_sectors())
    }

    /// Leaves a notice if the drive has files that its directory does not show.
    pub(crate) fn note_unlisted(&mut self, drive: Drive) {
        if let Ok(Mounted { label, storage, .. }) = self.mounted(drive) {
            let notice = storage.unlisted().map(|what| format!("{label}: {what}"));
            self.notices.extend(notice);
        }
    }

    /// Leaves a notice for the user.
    pub(crate) fn note(&mut self, text: String) {
        self.notices.push(text);
    }

    pub(crate) fn use_model_one_marks(&mut self, on: bool) {
        self.model_one_marks = on;
    }

    /// Takes in what other programs have stored.
    pub(crate) fn refresh(&mut self) {
        for Mounted { label, disk, storage, .. } in self.disks.iter_mut().flatten() {
            if let Err(cause) = storage.refresh(disk) {
                self.notices.push(format!("{label}: {cause}; the drive keeps the disk as it was"));
            }
        }
    }

    /// As far as [`Self::refresh`] can go while files may be open.
    pub(crate) fn catch_up(&mut self) {
        for Mounted { disk, storage, .. } in self.disks.iter_mut().flatten() {
            storage.fetch_all(disk);
        }
    }

    /// Saves every changed disk, each one atomically.
    ///
    /// # Errors
    /// WRITE FAULT if one was not saved. A notice then says why, and what became of the changes.
    pub fn commit(&mut self) -> Result<(), DosError> {
        let mut outcome = Ok(());
        for Mounted { label, disk, storage, .. } in self.disks.iter_mut().flatten() {
            if let Err(why) = storage.save(disk) {
                self.notices.extend(format!("{label}: {why}").lines().map(str::to_owned));
                outcome = Err(DosError::WRITE_FAULT);
            }
        }
        outcome
    }

    /// What there is to tell the user about the disks since the last call.
    pub fn take_notices(&mut self) -> Vec<String> {
        for Mounted { label, disk, .. } in self.disks.iter_mut().flatten() {
            let explanation = disk.volume().ok().and_then(Volume::take_explanation);
            self.notices.extend(explanation.map(|why| format!("{label}: {why}")));
        }
        std::mem::take(&mut self.notices)
    }

    fn mounted(&self, drive: Drive) -> Result<&Mounted, DosError> {
        let place = self.disks.get(usize::from(drive.0)).ok_or(DosError::ILLEGAL_DRIVE)?;
        place.as_ref().ok_or(DosError::DEVICE_NOT_AVAILABLE)
    }

    fn mounted_mut(&mut self, drive: Drive) -> Result<&mut Mounted, DosError> {
        let place = self.disks.get_mut(usize::from(drive.0)).ok_or(DosError::ILLEGAL_DRIVE)?;
        place.as_mut().ok_or(DosError::DEVICE_NOT_AVAILABLE)
    }
}

//! Storage on the host: image files, hard disks, archives and folders. Nothing else in the crate opens a path.

mod folder;
mod image_file;
mod open;

use std::path::{Path, PathBuf};

use newdos_fs::Drive;

use crate::{Drives, MountError, Unpacker};
use open::Opened;

/// A disk on the host, as the user names it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HostDisk {
    /// An image file, a hard disk, an archive or a folder.
    pub path: PathBuf,
    /// The name or number of one volume of a hard disk, or of one disk in an archive.
    pub volume: Option<String>,
    /// PDRIVE fields, such as `TC=40,GPL=2`, that overrule what is detected.
    pub pdrive: Option<String>,
}

impl HostDisk {
    /// The disk at `path`. If nothing is there, `FILE:VOLUME` names a volume of that file.
    pub fn new(path: &Path) -> Self {
        Self::resolved(path, Path::to_owned)
    }

    fn resolved(given: &Path, resolve: fn(&Path) -> PathBuf) -> Self {
        let whole = resolve(given);
        let parts = given.to_str().filter(|_| !whole.exists()).and_then(|it| it.rsplit_once(':'));
        let parts = parts.map(|(file, volume)| (resolve(Path::new(file)), Some(volume.to_owned())));
        let (path, volume) = parts.filter(|(file, _)| file.is_file()).unwrap_or((whole, None));
        Self { path, volume, pdrive: None }
    }
}

impl Drives {
    /// Lets archives be mounted, as write-protected disks.
    pub fn set_unpacker(&mut self, unpacker: Unpacker) {
        self.unpacker = Some(unpacker);
    }

    /// Mounts the disk that [`HostDisk::new`] makes of `path`, in place of what the drive held. PDRIVE fields in
    /// `pdrive`, such as `TC=40,GPL=2`, overrule what is detected.
    ///
    /// A disk with no readable directory is mounted too, so that it can be formatted. Of a hard disk, the first
    /// volume is mounted unless another is named, and a notice lists the rest.
    ///
    /// # Errors
    /// If the path holds no image, or is mounted already. The drive then keeps its disk.
    pub fn mount(
        &mut self,
        drive: Drive,
        path: &Path,
        pdrive: Option<&str>,
    ) -> Result<(), MountError> {
        self.mount_one(
            drive,
            &HostDisk { pdrive: pdrive.map(str::to_owned), ..HostDisk::new(path) },
        )
    }

    /// Mounts disks in drives 0 and up. The further volumes of a hard disk take the drives that are left.
    ///
    /// # Errors
    /// As [`Self::mount`], with the number of the disk at fault.
    pub fn mount_all(&mut self, disks: &[HostDisk]) -> Result<(), (usize, MountError)> {
        let mut further = Vec::new();
        for (index, disk) in disks.iter().enumerate() {
            let drive = Self::all().nth(index).ok_or(MountError::NoSuchDrive);
            further
                .extend(drive.and_then(|it| self.mount_first(it, disk)).map_err(|e| (index, e))?);
        }
        let mut left_out = Vec::new();
        for volume in further {
            let (label, free) =
                (volume.label.clone(), Self::all().find(|&it| self.label(it).is_none()));
            // A volume that has been named for another drive stays there.
            match free {
                Some(drive) => _ = self.attach_opened(drive, volume),
                None => left_out.push(label),
            }
        }
        self.note_further(&left_out);
        Ok(())
    }

    fn mount_one(&mut self, drive: Drive, disk: &HostDisk) -> Result<(), MountError> {
        let further = self.mount_first(drive, disk)?;
        self.note_further(&further.into_iter().map(|volume| volume.label).collect::<Vec<_>>());
        Ok(())
    }

    /// Mounts a disk, and gives the volumes that follow it.
    fn mount_first(&mut self, drive: Drive, disk: &HostDisk) -> Result<Vec<Opened>, MountError> {
        let (first, further) = open::open(disk, self.unpacker)?;
        self.attach_opened(drive, first)?;
        Ok(further)
    }

    fn attach_opened(&mut self, drive: Drive, opened: Opened) -> Result<(), MountError> {
        self.attach(drive, &opened.label, opened.disk, opened.storage)?;
        opened.doubt.into_iter().for_each(|why| self.note(format!("{}: {why}", opened.label)));
        Ok(())
    }

    fn note_further(&mut self, labels: &[String]) {
        let is_mounted = |label: &str| Self::all().any(|drive| self.label(drive) == Some(label));
        let waiting: Vec<_> =
            labels.iter().map(String::as_str).filter(|it| !is_mounted(it)).collect();
        if !waiting.is_empty() {
            self.note(format!(
                "other volumes, which MOUNT can put in a drive: {}",
                waiting.join(", ")
            ));
        }
    }
}

/// Mounts the path that the user has typed. The error names it.
pub(crate) fn mount_typed(drives: &mut Drives, drive: Drive, typed: &str) -> Result<(), String> {
    let disk = HostDisk::resolved(Path::new(typed.trim().trim_matches(['"', '\''])), in_any_case);
    drives.mount_one(drive, &disk).map_err(|cause| format!("{}: {cause}", disk.path.display()))
}

/// The path that `typed` means. The keyboard may have changed its letter case, so each part that does not
/// exist stands for the one entry that differs only in that.
fn in_any_case(typed: &Path) -> PathBuf {
    typed.iter().fold(PathBuf::new(), |folder, part| {
        let entries = Path::new(".").join(&folder).read_dir().into_iter().flatten().flatten();
        let alike: Vec<_> = entries
            .map(|entry| entry.file_name())
            .filter(|name| name.eq_ignore_ascii_case(part))
            .collect();
        match &alike[..] {
            [only] => folder.join(only),
            _ => folder.join(part),
        }
    })
}

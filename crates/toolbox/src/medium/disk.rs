//! A mounted disk with a name, and how far it can be trusted.

use std::fmt::Display;

use newdos_fs::detect::{DetectError, FileDate};
use newdos_fs::hard_disk::Partition;
use newdos_fs::pdrive::{self, PdriveError};
use newdos_fs::{Dec, Geometry, Standing, System, Volume, audit};
use newdos_image::{Density, Image};

use super::no_directory::NoDirectory;
use crate::report::{Error, Remarks, Result};
use crate::words::counted;

/// A disk in memory. It need not have a directory: its geometry is then a guess.
#[derive(Clone)]
pub struct Disk {
    name: String,
    volume: Volume,
    missing: Option<NoDirectory>,
    is_overruled: bool,
    /// Why it is only read, if its own flag is not the reason.
    protection: Option<String>,
}

impl Disk {
    /// Mounts `image`, with the PDRIVE `fields` laid over what is detected.
    pub(crate) fn mount(name: &str, image: Image, fields: Option<&str>) -> Result<Self> {
        let (volume, standing) = Volume::mount_overruled(image, fields).map_err(misuse)?;
        Ok(Self::new(name, volume, standing, fields.is_some()))
    }

    /// Mounts a volume of a hard disk.
    pub(crate) fn of_partition(
        name: &str,
        partition: &Partition,
        fields: Option<&str>,
    ) -> Result<Self> {
        let mut disk = match partition.geometry.filter(|_| fields.is_none()) {
            Some(geometry) => Self::new(
                name,
                Volume::mount_as(partition.image(), geometry),
                Standing::Proven,
                false,
            ),
            None => Self::mount(name, partition.image(), fields)?,
        };
        partition
            .doubt
            .into_iter()
            .for_each(|doubt| disk.protect(format_args!("{doubt}; it is only read")));
        Ok(disk)
    }

    /// A disk that is kept in memory alone, with the geometry that is detected. Messages call it `name`.
    pub fn of_image(name: &str, image: Image) -> Self {
        let (volume, standing) = match Volume::mount_overruled(image.clone(), None) {
            Ok(mounted) => mounted,
            // Only fields can be refused, and there are none.
            Err(_) => {
                let guess = Geometry::standard(Density::Double, 40);
                (Volume::new(image, guess), Standing::Guessed(DetectError::Unknown))
            }
        };
        Self::new(name, volume, standing, false)
    }

    fn new(name: &str, volume: Volume, standing: Standing, is_overruled: bool) -> Self {
        let missing = match standing {
            Standing::Proven | Standing::Plausible => None,
            Standing::Misplaced => Some(NoDirectory::Overruled),
            Standing::Guessed(error) => Some(NoDirectory::Detected(error)),
        };
        Self { name: name.to_owned(), volume, missing, is_overruled, protection: None }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file system, with every change so far.
    pub fn volume(&self) -> &Volume {
        &self.volume
    }

    /// The contents of the image file, with every change so far.
    pub fn as_bytes(&self) -> &[u8] {
        self.volume.image().as_bytes()
    }

    /// The file system, if a directory was found.
    ///
    /// # Errors
    /// If none was. The error says what the disk seems to be instead.
    pub fn with_directory(&self) -> Result<&Volume> {
        self.missing.map_or(Ok(&self.volume), |cause| Err(self.error(cause)))
    }

    /// Whether the disk may be changed.
    ///
    /// # Errors
    /// If it has no directory, or a geometry that is in doubt, or is write-protected in any way.
    pub fn check_writable(&self) -> Result {
        let volume = self.with_directory()?;
        let cause = match (self.protection(), volume.image().is_write_protected()) {
            (Some(reason), _) => reason,
            (_, true) if volume.geometry().is_hard_disk() => "the hard disk is write-protected",
            (_, true) => {
                "the image is write-protected; `newdos convert --writable` makes a copy that is not"
            }
            _ if self.is_overruled && !audit::has_directory(volume) => {
                "the directory does not prove --pdrive right, so nothing is written"
            }
            _ => return self.doubt_of_dump().map_or(Ok(()), |doubt| Err(self.error(doubt))),
        };
        Err(self.error(cause))
    }

    /// Sets the date that written files get, on systems that keep one. Until then they get none.
    pub fn set_today(&mut self, today: Option<FileDate>) {
        self.volume.set_today(today);
    }

    pub(crate) fn volume_mut(&mut self) -> &mut Volume {
        &mut self.volume
    }

    pub(crate) fn missing_directory(&self) -> Option<NoDirectory> {
        self.missing
    }

    /// Whether the disk has no directory, but may hold TRS-80 files all the same.
    pub(crate) fn is_worth_searching(&self) -> bool {
        use DetectError::{DirectoryDestroyed, Unknown};
        use NoDirectory::{Detected, Overruled};
        matches!(self.missing, Some(Detected(DirectoryDestroyed | Unknown) | Overruled))
    }

    pub(crate) fn is_overruled(&self) -> bool {
        self.is_overruled
    }

    pub(crate) fn protection(&self) -> Option<&str> {
        self.protection.as_deref()
    }

    pub(crate) fn protect(&mut self, reason: impl Display) {
        self.protection = Some(reason.to_string());
        self.volume.set_read_only(true);
    }

    pub(crate) fn error(&self, cause: impl Display) -> Error {
        Error::at(&self.name, cause)
    }

    /// A failure that concerns one of the disk's files.
    pub(crate) fn file_error(&self, name: impl Display, cause: impl Display) -> Error {
        self.error(format_args!("{name}: {cause}"))
    }

    /// Complains if files may be hidden in directory sectors that cannot be read.
    pub(crate) fn complain_of_lost_entries(&self, remarks: &mut Remarks) {
        let (mut sectors, hit) = (self.volume.lost_entry_sectors().peekable(), self.volume.hit());
        if sectors.peek().is_none() {
            return;
        }
        // TRSDOS 1.3's HIT is rebuilt from the entries, so it cannot tell.
        let hit = hit.ok().filter(|_| self.volume.geometry().system != System::Trsdos13);
        let lost = sectors
            .flat_map(Dec::in_sector)
            .filter(|&dec| hit.as_ref().is_none_or(|hit| hit[dec] != 0))
            .count();
        if lost > 0 {
            let files = counted(lost, "file");
            remarks.fault(self.error(format_args!(
                "part of the directory is damaged, so up to {files} may be missing or wrong; see `newdos check`"
            )));
        }
    }
}

/// `base` with the PDRIVE `fields` that the user gave.
pub(crate) fn overrule(base: Geometry, fields: Option<&str>) -> Result<Geometry> {
    fields.map_or(Ok(base), |fields| pdrive::overrule(&base, fields).map_err(misuse))
}

fn misuse(error: PdriveError) -> Error {
    Error::usage(format_args!("--pdrive: {error}"))
}

/// Whether a slot holds BOOT/SYS or DIR/SYS, which are the disk itself rather than files on it.
pub(crate) fn is_structure(volume: &Volume, dec: Dec) -> bool {
    dec <= Dec::DIRECTORY && volume.entry(dec).is_ok_and(|entry| !entry.is_user_file())
}

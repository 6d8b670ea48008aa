//! Opening the image that a command names, and saving it.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use clap::ValueHint;
use newdos_fs::detect::DetectError;
use newdos_fs::pdrive::{self, PdriveError};
use newdos_fs::{Dec, DosError, FileName, Geometry, Standing, System, Volume, audit};
use newdos_image::{Density, Image, ImageFile};

use super::output::{Out, counted};
use crate::failure::{Complaints, Failure, Outcome};

#[derive(clap::Args)]
pub(super) struct ImageArgs {
    /// The disk image: JV1, JV3, DMK, HFE, IMD or a raw dump
    #[arg(value_hint = ValueHint::FilePath)]
    pub(super) image: PathBuf,
    #[command(flatten)]
    pub(super) pdrive: PdriveArg,
}

#[derive(clap::Args)]
pub(super) struct PdriveArg {
    /// Overrule the geometry, as in 'TC=40,GPL=2'
    #[arg(long = "pdrive", value_name = "FIELDS")]
    fields: Option<String>,
}

/// Why the geometry of an open image is only a guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum NoDirectory {
    #[error("{0}{advice}", advice = advice(*.0))]
    Detected(DetectError),
    #[error(
        "there is no directory where --pdrive puts it; `newdos info` without it shows what is detected"
    )]
    Overruled,
}

impl NoDirectory {
    /// Whether nothing but its length suggests that the file is an image at all.
    pub(super) fn is_no_disk(self) -> bool {
        self == Self::Detected(DetectError::NotADisk)
    }
}

fn advice(error: DetectError) -> &'static str {
    match error {
        DetectError::Unformatted | DetectError::Erased => "; `newdos new` makes a formatted one",
        DetectError::DirectoryDestroyed | DetectError::Unknown => {
            "; `newdos get --salvage` looks for files without it"
        }
        _ => "",
    }
}

impl PdriveArg {
    /// `base` with the fields that the user gave.
    pub(super) fn apply(&self, base: Geometry) -> Outcome<Geometry> {
        self.fields
            .as_deref()
            .map_or(Ok(base), |fields| pdrive::overrule(&base, fields).map_err(misuse))
    }

    /// Refuses fields that could suit no disk, before any is opened.
    pub(super) fn check_syntax(&self) -> Outcome {
        let any = Geometry::standard(Density::Double, 40);
        match self.fields.as_deref().map(|fields| pdrive::overrule(&any, fields)) {
            Some(Err(PdriveError::UnknownField(_) | PdriveError::BadValue { .. })) => {
                self.apply(any).map(drop)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn is_given(&self) -> bool {
        self.fields.is_some()
    }

    /// Mounts any image: through a guessed geometry if it has no directory.
    pub(super) fn mount(&self, image: Image) -> Outcome<(Volume, Option<NoDirectory>)> {
        let (volume, standing) =
            Volume::mount_overruled(image, self.fields.as_deref()).map_err(misuse)?;
        let missing = match standing {
            Standing::Proven | Standing::Plausible => None,
            Standing::Misplaced => Some(NoDirectory::Overruled),
            Standing::Guessed(error) => Some(NoDirectory::Detected(error)),
        };
        Ok((volume, missing))
    }
}

fn misuse(error: PdriveError) -> Failure {
    Failure::Usage(format!("--pdrive: {error}"))
}

impl ImageArgs {
    /// Opens an image, whatever is on it.
    pub(super) fn open_any(&self) -> Outcome<(Disk, Option<NoDirectory>)> {
        let (file, image) =
            ImageFile::open(&self.image).map_err(|error| Failure::at(&self.image, error))?;
        let (volume, missing) = self.pdrive.mount(image)?;
        Ok((Disk { file, volume }, missing))
    }

    /// Opens an image that has a directory.
    pub(super) fn open(&self) -> Outcome<Disk> {
        match self.open_any()? {
            (disk, None) => Ok(disk),
            (disk, Some(missing)) => Err(disk.failure(missing)),
        }
    }

    /// Lets `change` work on the disk in memory, and saves it only if all of that succeeds.
    /// The lines that `change` returns are shown once they are true.
    pub(super) fn edit(
        &self,
        out: Out,
        change: impl FnOnce(&mut Disk) -> Outcome<Vec<String>>,
    ) -> Outcome {
        let mut disk = self.open()?;
        disk.check_writable()?;
        if self.pdrive.is_given() && !audit::has_directory(&disk.volume) {
            return Err(
                disk.failure("the directory does not prove --pdrive right, so nothing is written")
            );
        }
        let lines = change(&mut disk).map_err(|failure| match failure {
            Failure::Failed(message) => {
                Failure::Failed(format!("{message}. The disk is unchanged"))
            }
            other => other,
        })?;
        disk.save()?;
        Ok(lines.iter().try_for_each(|line| writeln!(out, "{line}"))?)
    }
}

/// An open image.
pub(super) struct Disk {
    pub(super) file: ImageFile,
    pub(super) volume: Volume,
}

impl Disk {
    pub(super) fn path(&self) -> &Path {
        self.file.path()
    }

    pub(super) fn failure(&self, cause: impl Display) -> Failure {
        Failure::at(self.path(), cause)
    }

    /// A failure that concerns one of the disk's files.
    pub(super) fn file_failure(&self, name: impl Display, cause: impl Display) -> Failure {
        self.failure(format_args!("{name}: {cause}"))
    }

    /// The DOS's refusal to change a file, in a modern tool's words.
    pub(super) fn refusal(&mut self, name: FileName, error: DosError) -> Failure {
        let cause = self.volume.take_explanation().unwrap_or_else(|| match error {
            DosError::DISK_FULL => "the disk is full".into(),
            DosError::DIRECTORY_FULL | DosError::DIRECTORY_FULL_EXTENDING => {
                "the directory is full; delete files, or make a disk with a larger DDGA".into()
            }
            DosError::NOT_EXTENDABLE => {
                "it may not grow; `newdos attrib --extendable yes` lets it".into()
            }
            _ => format!("{}; `newdos check` shows what is wrong", error.message().to_lowercase()),
        });
        self.file_failure(name, cause)
    }

    pub(super) fn check_writable(&self) -> Outcome {
        Err(self.failure(if self.volume.geometry().system != System::Newdos {
            "LDOS and TRSDOS disks are only read; `get` their files and `put` them on a NEWDOS disk"
        } else if self.volume.image().is_write_protected() {
            "the image is write-protected; `newdos convert --writable` makes a copy that is not"
        } else if self.file.is_read_only() {
            "the file is read-only; give it write permission, or work on a copy"
        } else {
            return Ok(());
        }))
    }

    pub(super) fn save(&mut self) -> Outcome {
        self.file.save(self.volume.image_mut()).map_err(|error| self.failure(error))
    }

    /// Complains if files may be hidden in directory sectors that cannot be read.
    pub(super) fn complain_of_lost_entries(&self, complaints: &mut Complaints) {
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
            let cause = format!(
                "part of the directory is damaged, so up to {files} may be missing or wrong; see `newdos check`"
            );
            complaints.add(self.failure(cause));
        }
    }
}

/// Whether a slot holds BOOT/SYS or DIR/SYS, which are the disk itself rather than files on it.
pub(super) fn is_structure(volume: &Volume, dec: Dec) -> bool {
    dec <= Dec::DIRECTORY && volume.entry(dec).is_ok_and(|entry| !entry.is_user_file())
}

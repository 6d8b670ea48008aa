//! Selecting a drive, and showing programs its shape where they look for it.

use newdos_fs::format::{Flag, Number};
use newdos_fs::pdrive::Pdrive;
use newdos_fs::{DosError, Drive, System, Volume};

use crate::{Dos, Drives};

/// The bytes of each PDRIVE entry that are kept in RAM.
const KEPT: usize = 10;
/// Of those, the bytes that are copied for the selected drive.
const COPIED: usize = 8;

impl Dos {
    /// The drives that exist: those that option AL counts, and any more that hold a disk.
    pub(crate) fn drive_numbers(&self) -> impl Iterator<Item = Drive> + use<> {
        Drives::all().take(self.number(Number::Drives).into())
    }

    /// The drive selected last.
    pub fn current_drive(&self) -> Drive {
        Drive(self.ram.byte(self.layout().current_drive))
    }

    /// Catches up with what has happened to the drives behind the DOS's back: the disks that a
    /// [`Changer`](crate::Changer) has changed, and the tracks that a floppy controller has written.
    pub fn attend_to_drives(&mut self) {
        if self.drives.obey_changer() | self.drives.settle() {
            self.publish_drives();
        }
    }

    /// Makes a drive the current one.
    ///
    /// # Errors
    /// ILLEGAL DRIVE.
    pub fn select(&mut self, drive: Drive) -> Result<(), DosError> {
        self.attend_to_drives();
        self.drive_numbers().find(|&other| other == drive).ok_or(DosError::ILLEGAL_DRIVE)?;
        // An active entry remembers where the directory was last found, and FORMAT writes that byte out.
        if let Some((geometry, active)) =
            self.drives.geometry(drive).zip(self.pdrives.get_mut(usize::from(drive.0)))
        {
            active.note_directory(geometry.directory_lump);
        }
        let layout = self.layout();
        let entry = layout.pdrives() + u16::from(drive.0) * KEPT as u16;
        self.ram.set_word(layout.current_pdrive(), entry);
        self.ram.write(layout.current_drive, &[drive.0, 1 << drive.0]);
        self.ram.write(layout.current_drive + 2, &self.ram.read::<COPIED>(entry));
        Ok(())
    }

    /// Selects a drive and tests for a disk in it.
    ///
    /// # Errors
    /// ILLEGAL DRIVE, or DEVICE NOT AVAILABLE.
    pub fn test_drive(&mut self, drive: Drive) -> Result<(), DosError> {
        self.select(drive)?;
        self.drives.label(drive).map(drop).ok_or(DosError::DEVICE_NOT_AVAILABLE)
    }

    /// Selects a drive and gives its file system.
    ///
    /// # Errors
    /// As [`Self::test_drive`], or DIRECTORY READ ERROR if the disk has none.
    pub fn volume(&mut self, drive: Drive) -> Result<&mut Volume, DosError> {
        self.select(drive)?;
        let today = self.now().file_date();
        let volume = self.drives.volume(drive)?;
        volume.set_today(today);
        Ok(volume)
    }

    /// Refuses a command that would write NEWDOS's own structures over another DOS's.
    pub(crate) fn require_newdos(&mut self, drive: Drive, command: &str) -> Result<(), DosError> {
        match self.drives.system(drive) {
            System::Newdos => Ok(()),
            other => {
                let why = format!(
                    "{command} is for NEWDOS/80 disks, and drive {} has one of {other}",
                    drive.0
                );
                self.drives.note(why);
                Err(DosError::INCOMPATIBLE_DISKS)
            }
        }
    }

    /// The file system in a drive, for a command that needs the disk's password when passwords are enforced.
    pub(crate) fn unlocked_volume(
        &mut self,
        password: [u8; 8],
        drive: Drive,
    ) -> Result<&mut Volume, DosError> {
        let enforced = self.flag(Flag::Passwords);
        let volume = self.volume(drive)?;
        if volume.gat()?.password() != volume.geometry().system.hash_password(password) && enforced
        {
            Err(DosError::DISK_ACCESS_DENIED)
        } else {
            Ok(volume)
        }
    }

    /// Puts each drive's shape in RAM: that of its disk as detected, or else its PDRIVE entry.
    /// A disk in a drive that option AL does not count raises the count.
    pub(crate) fn publish_drives(&mut self) {
        let layout = self.layout();
        for (drive, entry) in Drives::all().zip(self.pdrives) {
            let differing =
                self.drives.geometry(drive).filter(|geometry| *geometry != entry.geometry());
            let entry = differing
                .and_then(|geometry| Pdrive::describing(&geometry, self.model()).ok())
                .unwrap_or(entry);
            self.ram
                .write(layout.pdrives() + u16::from(drive.0) * KEPT as u16, &entry.bytes()[..KEPT]);
            if self.drives.label(drive).is_some()
                && self.ram.byte(layout.drive_options()) <= drive.0
            {
                self.ram.set_byte(layout.drive_options(), drive.0 + 1);
            }
        }
    }
}

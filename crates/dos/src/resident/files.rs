//! Opening files by filespec, which searches the drives.

use newdos_fs::format::{Flag, Number};
use newdos_fs::{
    DosError, Drive, Entry, Fcb, FcbFlag, File, FileName, Filespec, Handle, Protection,
};

use crate::Dos;
use crate::syntax::SpecText;

impl Dos {
    /// Opens the first file that matches, from drive 0 up. A `record_length` of 0 means sector I/O.
    pub(crate) fn open(&mut self, spec: &Filespec, record_length: u8) -> Result<Handle, DosError> {
        let password = self.flag(Flag::Passwords).then_some(spec.password);
        for drive in self.drives_to_try(spec, Drive(0))? {
            self.select(drive)?;
            match self.drives.volume_for(drive, spec.name)?.find(spec.name) {
                Ok((dec, entry)) => {
                    self.publish_entry(drive, dec);
                    return Fcb::open(drive, dec, &entry, password, record_length).map(Handle::new);
                }
                Err(DosError::FILE_NOT_FOUND) => self.publish_hit(drive),
                Err(error) => return Err(error),
            }
        }
        Err(DosError::FILE_NOT_FOUND)
    }

    /// Opens a file, or creates it on the first drive from option AO up that takes it. True if it is new.
    pub(crate) fn open_or_create(
        &mut self,
        spec: &Filespec,
        record_length: u8,
    ) -> Result<(Handle, bool), DosError> {
        match self.open(spec, record_length) {
            Err(DosError::FILE_NOT_FOUND) => {}
            found => return Ok((found?, false)),
        }
        let entry = Entry::primary(spec.name, spec.password, record_length);
        let first = Drive(self.number(Number::NewFileDrive) as u8);
        let drives = self.drives_to_try(spec, first)?;
        if drives.is_empty() {
            self.drives.note(format!(
                "SYSTEM option AO puts new files in drive {} or above, where there is no disk; name a drive, as in {}:0",
                first.0, spec.name
            ));
            self.select(first)?;
        }
        let mut refusal = None;
        for drive in drives {
            match self.volume(drive)?.add_file(&entry) {
                Ok(dec) => {
                    self.publish_entry(drive, dec);
                    return Ok((
                        Handle::new(Fcb::open(drive, dec, &entry, None, record_length)?),
                        true,
                    ));
                }
                Err(error) => refusal = refusal.or(Some(error)),
            }
        }
        Err(refusal.unwrap_or(DosError::DIRECTORY_FULL))
    }

    /// The drive that `spec` names, which must be ready, or else every ready drive from `first` up.
    fn drives_to_try(&mut self, spec: &Filespec, first: Drive) -> Result<Vec<Drive>, DosError> {
        self.attend_to_drives();
        match spec.drive {
            Some(drive) => self.test_drive(drive).map(|()| vec![drive]),
            None => Ok(self
                .drive_numbers()
                .filter(|&it| it >= first && self.drives.label(it).is_some())
                .collect()),
        }
    }

    /// Whether a drive has a readable disk with this file on it. Asking raises no complaint about the disk.
    pub(crate) fn has_file(&mut self, drive: Drive, name: FileName) -> bool {
        self.drives.geometry(drive).is_some()
            && self.drives.volume_for(drive, name).is_ok_and(|volume| volume.find(name).is_ok())
    }

    /// Joins an open file to the disk in its drive.
    pub(crate) fn file<'a>(&'a mut self, handle: &'a mut Handle) -> Result<File<'a>, DosError> {
        if !handle.fcb.has(FcbFlag::Open) {
            return Err(DosError::FILE_NOT_OPEN);
        }
        Ok(File::new(self.volume(handle.fcb.drive())?, handle))
    }

    /// Renames an open file. The new filespec may name no drive, and its password is ignored.
    pub(crate) fn rename(&mut self, handle: &mut Handle, new: &SpecText) -> Result<(), DosError> {
        if !handle.fcb.access().permits(Protection::RENAME) {
            return Err(DosError::PROTECTED_FILE);
        }
        let new = new.parse()?;
        if new.drive.is_some() {
            return Err(DosError::ILLEGAL_DRIVE);
        }
        let drive = handle.fcb.drive();
        match self.open(&Filespec { drive: Some(drive), ..new }, 0) {
            Ok(_) => Err(DosError::FILE_EXISTS),
            Err(DosError::FILE_NOT_FOUND) => {
                self.file(handle)?.entry()?;
                self.volume(drive)?.rename(handle.fcb.dec(), new.name)
            }
            Err(error) => Err(error),
        }
    }
}

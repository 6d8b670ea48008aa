//! Opening files by filespec, which searches the drives.

use newdos_fs::format::{Flag, Number};
use newdos_fs::{
    Attribute, DosError, Drive, Entry, FcbFlag, File, FileName, Filespec, Handle, Password,
    Protection,
};

use crate::Dos;
use crate::syntax::SpecText;

impl Dos {
    /// Opens the first file that matches, from drive 0 up. A `record_length` of 0 means sector I/O.
    pub(crate) fn open(&mut self, text: &SpecText, record_length: u8) -> Result<Handle, DosError> {
        let drives = self.drives_to_try(&text.parse()?, Drive(0))?;
        self.open_among(&drives, text, record_length)
    }

    fn open_among(
        &mut self,
        drives: &[Drive],
        text: &SpecText,
        record_length: u8,
    ) -> Result<Handle, DosError> {
        let (spec, enforced) = (text.parse()?, self.flag(Flag::Passwords));
        for &drive in drives {
            self.select(drive)?;
            match self.drives.volume_for(drive, spec.name)?.find(spec.name) {
                Ok((dec, _)) => {
                    self.publish_entry(drive, dec);
                    let password = text.password(self.drives.system(drive))?;
                    let opened = self.volume(drive)?.open(
                        drive,
                        dec,
                        enforced.then_some(password),
                        record_length,
                    );
                    return opened.map(Handle::new);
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
        text: &SpecText,
        record_length: u8,
    ) -> Result<(Handle, bool), DosError> {
        match self.open(text, record_length) {
            Err(DosError::FILE_NOT_FOUND) => {}
            found => return Ok((found?, false)),
        }
        let spec = &text.parse()?;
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
            let password = text.password(self.drives.system(drive))?;
            let entry = Entry::primary(spec.name, password, record_length);
            match self.volume(drive)?.add_file(&entry) {
                Ok(dec) => {
                    self.publish_entry(drive, dec);
                    return Ok((
                        Handle::new(self.volume(drive)?.open(drive, dec, None, record_length)?),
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

    /// Changes an open file's entry from `old` to `new`, with a notice of what its disk cannot record.
    pub(crate) fn change_entry(
        &mut self,
        handle: &Handle,
        old: &Entry,
        new: &Entry,
    ) -> Result<(), DosError> {
        let volume = self.volume(handle.fcb.drive())?;
        volume.write_entry(handle.fcb.dec(), new)?;
        let is_lost =
            |attribute| new.has(attribute) && !old.has(attribute) && !volume.keeps(attribute);
        let access = new.access_password();
        let lost = [
            ("ASE=N", is_lost(Attribute::FixedSize)),
            ("ASC=N", is_lost(Attribute::KeepsSpace)),
            ("UDF=Y", is_lost(Attribute::Updated)),
            (
                "an access password",
                !volume.has_access_passwords()
                    && ![old.access_password(), new.update_password(), Password::BLANK]
                        .contains(&access),
            ),
        ];
        let system = volume.geometry().system;
        for (what, _) in lost.into_iter().filter(|&(_, is_lost)| is_lost) {
            self.drives.note(format!("{}: this {system} disk has no place for {what}", new.name()));
        }
        Ok(())
    }

    /// Renames an open file. The new filespec may name no drive, and its password is ignored.
    pub(crate) fn rename(&mut self, handle: &mut Handle, text: &SpecText) -> Result<(), DosError> {
        if !handle.fcb.access().permits(Protection::RENAME) {
            return Err(DosError::PROTECTED_FILE);
        }
        let new = text.parse()?;
        if new.drive.is_some() {
            return Err(DosError::ILLEGAL_DRIVE);
        }
        let drive = handle.fcb.drive();
        self.test_drive(drive)?;
        match self.open_among(&[drive], text, 0) {
            Ok(_) => Err(DosError::FILE_EXISTS),
            Err(DosError::FILE_NOT_FOUND) => {
                self.file(handle)?.entry()?;
                self.volume(drive)?.rename(handle.fcb.dec(), new.name)
            }
            Err(error) => Err(error),
        }
    }
}

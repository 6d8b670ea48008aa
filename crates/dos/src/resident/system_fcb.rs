//! The DOS's own FCB and buffer, where programs look for the last command's file and the last directory sector.

use newdos_fs::{Dec, DosError, Drive, Handle};

use super::Dos;
use crate::ram::SYSTEM_FCB;
use crate::syntax::SpecText;

/// In the directory: the GAT, the HIT, then the entries.
const HIT_SECTOR: u8 = 1;
const FIRST_ENTRY_SECTOR: u8 = 2;

impl Dos {
    /// Opens a library command's file.
    pub(crate) fn open_for_command(&mut self, spec: &SpecText) -> Result<Handle, DosError> {
        self.publish_filespec(spec);
        self.open(spec, 0).inspect(|handle| self.publish_fcb(handle))
    }

    /// As [`Self::open_for_command`], creating the file if it is absent.
    pub(crate) fn create_for_command(
        &mut self,
        spec: &SpecText,
        record_length: u8,
    ) -> Result<Handle, DosError> {
        self.publish_filespec(spec);
        let (handle, _) = self.open_or_create(spec, record_length)?;
        self.publish_fcb(&handle);
        Ok(handle)
    }

    /// Closes a library command's file.
    pub(crate) fn close_for_command(&mut self, handle: &Handle) -> Result<(), DosError> {
        self.publish_file(handle);
        self.close_fcb(SYSTEM_FCB)
    }

    /// Leaves a library command's file, as it now stands, in the DOS's FCB and buffer.
    pub(crate) fn publish_file(&mut self, handle: &Handle) {
        self.publish_fcb(handle);
        self.ram.write(self.layout().sector_buffer, &handle.buffer);
    }

    pub(crate) fn publish_filespec(&mut self, spec: &SpecText) {
        self.put_filespec(SYSTEM_FCB, &spec.0);
    }

    /// Leaves the directory sector that holds an entry in the buffer.
    pub(super) fn publish_entry(&mut self, drive: Drive, dec: Dec) {
        self.publish_sector(drive, FIRST_ENTRY_SECTOR + dec.sector());
    }

    pub(super) fn publish_hit(&mut self, drive: Drive) {
        self.publish_sector(drive, HIT_SECTOR);
    }

    fn publish_sector(&mut self, drive: Drive, index: u8) {
        if let Ok(sector) = self.drives.volume(drive).and_then(|it| it.directory_sector(index)) {
            self.ram.write(self.layout().sector_buffer, &sector);
        }
    }

    fn publish_fcb(&mut self, handle: &Handle) {
        self.put_fcb(SYSTEM_FCB, handle.fcb, self.layout().sector_buffer);
    }
}

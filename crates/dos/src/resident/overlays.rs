//! The system files whose code is loaded on request, such as the parts of Apparat's BASIC.

use newdos_fs::{Attribute, Dec, DosError, Drive, Fcb, File, Handle};

use super::Dos;
use crate::Drives;

/// An overlay has room for five sectors of code; a file far longer than that is something else.
const MAX_SECTORS: usize = 256;

impl Dos {
    /// Loads an overlay from the first drive that has it, and gives its entry address. `overlay` is
    /// the low five bits of RST 28H's function code.
    ///
    /// # Errors
    /// SYSTEM PROGRAM NOT FOUND, also if the file is no load module.
    pub fn load_overlay(&mut self, overlay: u8) -> Result<u16, DosError> {
        let entry = self.find_overlay(overlay).and_then(|module| self.load_module(&module).ok());
        entry.ok_or(DosError::SYSTEM_PROGRAM_NOT_FOUND)
    }

    pub(super) fn find_overlay(&mut self, overlay: u8) -> Option<Vec<u8>> {
        Drives::all().find_map(|drive| self.read_overlay(drive, overlay))
    }

    /// An overlay is known by its slot in the directory, not by its name.
    fn read_overlay(&mut self, drive: Drive, overlay: u8) -> Option<Vec<u8>> {
        let dec = Dec(overlay / 8 % 8 * 32 + overlay % 8);
        let volume = self.drives.volume(drive).ok()?;
        let entry =
            volume.entry(dec).ok().filter(|it| it.is_file() && it.has(Attribute::System))?;
        let mut handle = Handle::new(Fcb::open(drive, dec, &entry, None, 0).ok()?);
        let mut file = File::new(volume, &mut handle);
        let sectors = std::iter::from_fn(|| file.read_sector().ok().map(|()| file.handle().buffer));
        Some(sectors.take(MAX_SECTORS).flatten().collect())
    }
}

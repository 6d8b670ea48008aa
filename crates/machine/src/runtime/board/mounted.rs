//! The DOS's drives as the floppy controller's disks, so that each sees what the other writes.

use std::collections::BTreeSet;
use std::fmt::Display;

use newdos_dos::Drives;
use newdos_fs::Drive;
use newdos_image::{DataMark, Image, ImageError, SectorId};

use crate::hardware::{Disks, Head, NewTrack, WriteFault};

/// What the controller's status cannot say. A driver tries again and again, so each is told once.
#[derive(Default)]
pub(super) struct Notices {
    seen: BTreeSet<String>,
    untold: Vec<String>,
}

impl Notices {
    pub(super) fn take(&mut self) -> Vec<String> {
        std::mem::take(&mut self.untold)
    }
}

pub(super) struct Mounted<'a> {
    pub(super) drives: &'a mut Drives,
    pub(super) notices: &'a mut Notices,
}

impl Mounted<'_> {
    fn note(&mut self, drive: u8, what: impl Display) {
        let label = self.drives.label(Drive(drive)).unwrap_or_default();
        let notice = format!("{label}: {what}");
        if self.notices.seen.insert(notice.clone()) {
            self.notices.untold.push(notice);
        }
    }

    fn change(
        &mut self,
        drive: u8,
        change: impl FnOnce(&mut Image) -> Result<(), ImageError>,
    ) -> Result<(), WriteFault> {
        let outcome = self.drives.with_image(Drive(drive), change).map_err(|_| WriteFault)?;
        outcome.inspect_err(|error| self.note(drive, error)).map_err(|_| WriteFault)
    }
}

impl Disks for Mounted<'_> {
    fn image(&self, drive: u8) -> Option<&Image> {
        self.drives.peek_image(Drive(drive))
    }

    fn is_write_protected(&self, drive: u8) -> bool {
        self.drives.is_write_protected(Drive(drive))
    }

    fn write_sector(
        &mut self,
        drive: u8,
        id: SectorId,
        data: &[u8],
        mark: DataMark,
    ) -> Result<(), WriteFault> {
        // An image knows a sector by its number alone, and the controller also by the ID's track.
        let addressed = self.image(drive).and_then(|image| image.read(id.address, id.density));
        if addressed.is_none_or(|sector| sector.id != id) {
            self.note(drive, format_args!("{} is there twice, and cannot be written", id.address));
            return Err(WriteFault);
        }
        self.change(drive, |image| image.write(id.address, id.density, data, mark))
    }

    fn write_track(&mut self, head: Head, track: &NewTrack) -> Result<(), WriteFault> {
        let Head { drive, cylinder, side, density } = head;
        if self.drives.is_folder(Drive(drive)) {
            self.note(drive, "a folder has no tracks to format");
            return Err(WriteFault);
        }
        self.change(drive, |image| image.format_track(cylinder, side, density, &track.sectors))?;
        if track.is_irregular {
            self.note(
                drive,
                "sectors formatted with no data, a false length or a bad CRC are left out",
            );
        }
        Ok(())
    }
}

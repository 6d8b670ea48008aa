//! What the controller needs of the disks in its drives.

use newdos_image::{DataMark, Density, Image, NewSector, SectorId};

/// Where the selected drive's head is, and how it records.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Head {
    pub(crate) drive: u8,
    pub(crate) cylinder: u8,
    pub(crate) side: u8,
    pub(crate) density: Density,
}

/// The disk could not take what was written, and is unchanged.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WriteFault;

/// A track as a program has formatted it.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct NewTrack {
    pub(crate) sectors: Vec<NewSector>,
    /// It had more in it than sound sectors: an ID with no data, a false length or a bad CRC.
    pub(crate) is_irregular: bool,
}

pub(crate) trait Disks {
    /// The disk in a drive, if there is one.
    fn image(&self, drive: u8) -> Option<&Image>;

    fn is_write_protected(&self, drive: u8) -> bool;

    fn write_sector(
        &mut self,
        drive: u8,
        id: SectorId,
        data: &[u8],
        mark: DataMark,
    ) -> Result<(), WriteFault>;

    fn write_track(&mut self, head: Head, track: &NewTrack) -> Result<(), WriteFault>;
}

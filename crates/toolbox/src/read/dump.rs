//! Files and sectors exactly as they are stored.

use newdos_fs::{DosError, FileName, RelativeSector};
use newdos_image::{Address, Sector};

use super::contents;
use super::host_name::HostNames;
use crate::damage;
use crate::medium::{Disk, Medium};
use crate::report::{Remarks, Result};
use crate::select::Selection;

/// The bytes of the selected files, with a fault for each hole in them.
///
/// # Errors
/// If there is no directory.
pub fn file_bytes(
    medium: &Medium,
    selection: &Selection,
    remarks: &mut Remarks,
) -> Result<Vec<(FileName, Vec<u8>)>> {
    let mut files = contents::files(medium, selection, &mut HostNames::default(), remarks)?;
    files.sort_by_key(|file| file.name);
    for file in &files {
        file.holes.iter().for_each(|hole| remarks.fault(medium.file_error(file.name, hole)));
    }
    Ok(files.into_iter().map(|file| (file.name, file.bytes)).collect())
}

/// The sectors that are stored in one place. A track may have one of each density, or several as copy protection.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sectors<'a> {
    /// The place, in words.
    pub place: String,
    /// What is there. It is a fault if none of them is sound.
    pub found: Vec<Sector<'a>>,
}

/// What is stored as a sector of the file system.
///
/// # Errors
/// If it is past the end of the disk.
pub fn sectors_numbered<'a>(
    disk: &'a Disk,
    sector: RelativeSector,
    remarks: &mut Remarks,
) -> Result<Sectors<'a>> {
    let (geometry, number) = (disk.volume().geometry(), sector.0);
    let address = geometry.address(sector).ok_or_else(|| {
        let count = geometry.sectors();
        disk.error(format_args!("has no sector {number}: it has {count}, from 0"))
    })?;
    let place =
        if geometry.is_hard_disk() { format!("sector {number}") } else { address.to_string() };
    Ok(stored(disk, address, place, remarks))
}

/// What is stored at `address`, on any system's floppy disk.
///
/// # Errors
/// If the disk is a volume of a hard disk.
pub fn sectors_at<'a>(
    disk: &'a Disk,
    address: Address,
    remarks: &mut Remarks,
) -> Result<Sectors<'a>> {
    if disk.volume().geometry().is_hard_disk() {
        return Err(disk.error(
            "a hard disk's sectors are counted from the start of the volume; use --sector",
        ));
    }
    Ok(stored(disk, address, address.to_string(), remarks))
}

fn stored<'a>(
    disk: &'a Disk,
    address: Address,
    place: String,
    remarks: &mut Remarks,
) -> Sectors<'a> {
    let track = disk.volume().image().track(address.cylinder, address.side);
    let found: Vec<Sector> = track.filter(|sector| sector.id.address == address).collect();
    if !found.iter().any(|sector| sector.crc_ok) {
        let error = if found.is_empty() { DosError::READ_NOT_FOUND } else { DosError::READ_PARITY };
        remarks.fault(disk.error(format_args!("{place} {}", damage::sector_state(error))));
    }
    Sectors { place, found }
}

/// Sixteen bytes a line, in hex and as characters.
pub fn hex(bytes: &[u8]) -> String {
    let line = |(number, row): (usize, &[u8])| {
        let digits: Vec<_> = row.iter().map(|byte| format!("{byte:02X}")).collect();
        let shown = |&byte: &u8| if matches!(byte, b' '..=b'~') { byte.into() } else { '.' };
        let text: String = row.iter().map(shown).collect();
        format!("{:06X}  {:47}  {text}\n", number * 16, digits.join(" "))
    };
    bytes.chunks(16).enumerate().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_last_row_keeps_its_columns() {
        assert_eq!(hex(b"A\x1B"), format!("000000  {:47}  A.\n", "41 1B"));
    }
}

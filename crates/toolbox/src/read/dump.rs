//! Files and sectors exactly as they are stored.

use newdos_fs::{DosError, FileName, RelativeSector};
use newdos_image::{Address, Sector};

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
    let disk = medium.disk()?;
    let volume = disk.with_directory()?;
    let files = selection.to_read(disk, remarks).into_iter().map(|file| {
        let (name, contents) = (file.entry.name(), volume.read_file(file.dec));
        for hole in damage::holes(volume, &contents) {
            remarks.fault(disk.file_error(name, hole));
        }
        (name, contents.bytes)
    });
    Ok(files.collect())
}

/// Where a sector of the file system lies.
///
/// # Errors
/// If it is past the end of the disk.
pub fn relative_sector(disk: &Disk, sector: RelativeSector) -> Result<Address> {
    let geometry = disk.volume().geometry();
    geometry.address(sector).ok_or_else(|| {
        let (number, count) = (sector.0, geometry.sectors());
        disk.error(format_args!("has no sector {number}: it has {count}, from 0"))
    })
}

/// Every sector at `address`, with a fault unless one is sound. A track may have one of each density, or several as
/// copy protection.
pub fn sectors_at<'a>(disk: &'a Disk, address: Address, remarks: &mut Remarks) -> Vec<Sector<'a>> {
    let track = disk.volume().image().track(address.cylinder, address.side);
    let found: Vec<Sector> = track.filter(|sector| sector.id.address == address).collect();
    if !found.iter().any(|sector| sector.crc_ok) {
        let error = if found.is_empty() { DosError::READ_NOT_FOUND } else { DosError::READ_PARITY };
        remarks.fault(disk.error(format_args!("{address} {}", damage::sector_state(error))));
    }
    found
}

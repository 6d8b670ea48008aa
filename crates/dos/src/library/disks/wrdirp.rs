//! WRDIRP: write the directory again, with this model's address mark.

use newdos_fs::format::Flag;
use newdos_fs::{Attribute, Dec, DosError, Drive, FileName, RelativeSector};

use crate::syntax::Args;
use crate::{Computer, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let dos = computer.dos();
    if !dos.flag(Flag::Wrdirp) {
        return Err(DosError::DISK_ACCESS_DENIED.into());
    }
    let drive = Drive(args.byte()?);
    args.end()?;
    dos.select(drive)?;
    dos.require_newdos(drive, "WRDIRP")?;
    // The original reads the boot sector without first testing for a disk.
    let volume = dos.volume(drive).map_err(|_| DosError::READ_NOT_FOUND)?;
    let mut sound = volume.read_sector(RelativeSector(0))?.starts_with(&[0x00, 0xFE]);
    let lumps = [0, volume.geometry().directory_lump.0];
    for ((dec, name), lump) in
        [(Dec::BOOT, b"BOOT    SYS"), (Dec::DIRECTORY, b"DIR     SYS")].into_iter().zip(lumps)
    {
        let entry = volume.entry(dec)?;
        sound &= entry.has(Attribute::InUse)
            && entry.has(Attribute::System)
            && entry.name() == FileName(*name)
            && entry.extents().next().is_some_and(|extent| extent.lump.0 == lump);
    }
    if !sound {
        return Err(DosError::BAD_DIRECTORY_DATA.into());
    }
    for index in 0..volume.geometry().directory_sectors {
        volume.write_directory_sector(index, &volume.directory_sector(index)?)?;
    }
    Ok(())
}

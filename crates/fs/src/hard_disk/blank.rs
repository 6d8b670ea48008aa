//! Making an empty volume.

use newdos_image::{DataMark, HardDisk, Region};

use super::{ldos, newdos};
use crate::systems::{self, FormatError, Label, no_system, write, write_directory};
use crate::{Gat, Geometry, Granule, Hit, RelativeSector, SECTOR_SIZE, System};

/// Writes an empty NEWDOS/80 2.5 or LDOS 5.3 data volume in `region`, whatever was there. The disk is then in memory.
///
/// # Errors
/// If that system can have no such volume there, or the disk cannot be read or written.
pub fn format(
    disk: &mut HardDisk,
    region: Region,
    geometry: &Geometry,
    label: &Label,
) -> Result<(), FormatError> {
    let mut gat = Gat::new([0xFF; SECTOR_SIZE], *geometry);
    let mut hit = Hit([0; SECTOR_SIZE]);
    gat.open_from(Granule(0));
    label.write_to(&mut gat);
    gat.clear_auto_command(0xFF);
    let (description, files) = match geometry.system {
        System::Newdos => (
            newdos::describe(&region, geometry, &mut gat, &mut hit),
            systems::newdos::own_files(geometry),
        ),
        _ => (ldos::describe(&region, geometry, &mut gat), systems::ldos_own_files(geometry)),
    };
    let description = description
        .ok_or(FormatError::ForeignShape("no hard-disk driver of that system has such a volume"))?;

    let mut image = disk.volume(region);
    let boot = no_system(&[0x00, 0xFE, geometry.directory_lump.0]);
    for (sector, data) in (0..).zip([boot, boot, description]) {
        write(&mut image, geometry, RelativeSector(sector), &data, DataMark::Fb)?;
    }
    let directory = (geometry.directory_sectors, DataMark::Fb);
    write_directory(&mut image, geometry, (gat, hit), files, directory)?;
    disk.absorb(&image).map_err(|_| crate::DosError::READ_NOT_FOUND.into())
}

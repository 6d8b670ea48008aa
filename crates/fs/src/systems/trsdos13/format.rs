//! The one shape of disk, and making an empty data disk.

use newdos_image::{DataMark, Density, Image};

use super::entry::empty_sector;
use super::password::swap_blanks;
use crate::systems::blank::{FormatError, Label, interleave, lay_side, no_system, write};
use crate::{Gat, Geometry, Granule, Lump, RelativeSector, SECTOR_SIZE, SectorData, System};

pub(super) const TRACKS: u8 = 40;
pub(super) const SECTORS: u8 = 18;
pub(super) const USUAL_DIRECTORY: Lump = Lump(17);

/// The boot sector ends with the version and the track count.
const VERSION: u8 = 0x13;

/// From here on the HIT lists the extents of the system's modules.
const MODULES: usize = 0xE0;

/// A shape with this system's sector numbers, granules and directory.
pub(in crate::systems) fn layout(shape: &Geometry) -> Geometry {
    Geometry {
        system: System::Trsdos13,
        first_sector: 1,
        sectors_per_granule: 3,
        granules_per_lump: 6,
        directory_lump: USUAL_DIRECTORY,
        directory_sectors: SECTORS,
        ..*shape
    }
}

pub(in crate::systems) fn format(
    image: &mut Image,
    geometry: &Geometry,
    label: &Label,
) -> Result<(), FormatError> {
    if *geometry != layout(&Geometry::standard(Density::Double, TRACKS)) {
        return Err(FormatError::ForeignShape(
            "a TRSDOS 1.3 disk has 40 tracks on one side in double density, with its directory on track 17",
        ));
    }
    let (order, _) = interleave(SECTORS, 6);
    for track in 0..TRACKS {
        lay_side(image, geometry, (track, 0), order.iter().copied(), [0xE5; 2])?;
    }
    let mut boot = no_system(&[0xFE, USUAL_DIRECTORY.0]);
    boot[SECTOR_SIZE - 2..].copy_from_slice(&[VERSION, TRACKS]);
    write(image, geometry, RelativeSector(0), &boot, DataMark::F8)?;

    let mut gat = Gat::new([0; SECTOR_SIZE], *geometry);
    let directory =
        (0..geometry.granules_per_lump).map(|index| geometry.granule(USUAL_DIRECTORY, index));
    directory.chain([Granule(0)]).for_each(|granule| gat.set_taken(granule, true));
    Label { password: swap_blanks(label.password), ..*label }.write_to(&mut gat);
    let sectors = [gat.bytes, empty_hit()].into_iter().chain(std::iter::repeat(empty_sector()));
    (0..SECTORS).zip(sectors).try_for_each(|(index, data)| {
        write(image, geometry, geometry.in_directory(index), &data, DataMark::Fb)
    })
}

pub(super) fn empty_hit() -> SectorData {
    std::array::from_fn(|at| if at < MODULES { 0 } else { 0xFF })
}

//! The shapes of floppy disks, and making an empty data disk.

use newdos_image::{DataMark, Density, Image};

use super::version::{FEWEST_CYLINDERS, Version};
use crate::systems::blank::{
    FormatError, Label, interleave, lay_side, no_system, own_file, write, write_directory,
};
use crate::{
    Dec, Entry, Extent, Gat, Geometry, Granule, Hit, Lump, Password, Protection, RelativeSector,
    SECTOR_SIZE, System,
};

/// The directory fills its cylinder, up to what a DEC can number.
const LONGEST_DIRECTORY: u8 = 34;

/// The most cylinders of a floppy disk: its GAT has two tables of this length.
const MOST_CYLINDERS: u8 = 96;

/// The update password of the system's own files.
const SYSTEM_PASSWORD: Password = Password(0x01AE);

/// A shape with LDOS's granules and directory, if LDOS has such tracks.
pub(in crate::systems) fn layout(shape: &Geometry) -> Option<Geometry> {
    let sectors_per_granule = match (shape.density, shape.sectors_per_track / shape.sides.max(1)) {
        _ if shape.first_track != 0 => return None,
        (Density::Single, 10) => 5,
        (Density::Single, 16) => 8,
        (Density::Double, 18) => 6,
        (Density::Double, 30) => 10,
        _ => return None,
    };
    Some(Geometry {
        system: System::Ldos,
        sectors_per_granule,
        granules_per_lump: shape.sectors_per_track / sectors_per_granule,
        directory_sectors: shape.sectors_per_track.min(LONGEST_DIRECTORY),
        ..*shape
    })
}

pub(in crate::systems) fn format(
    image: &mut Image,
    geometry: &Geometry,
    version: Version,
    label: &Label,
) -> Result<(), FormatError> {
    let usual = layout(geometry) == Some(*geometry)
        && (FEWEST_CYLINDERS..=MOST_CYLINDERS).contains(&geometry.tracks)
        && (1..=2).contains(&geometry.sides)
        && (1..geometry.tracks).contains(&geometry.directory_lump.0)
        && geometry.first_sector == 0;
    if !usual {
        return Err(FormatError::ForeignShape(
            "an LDOS disk has 35 to 96 cylinders, with its own sectors and granules, and its directory after cylinder 0",
        ));
    }
    lay_tracks(image, geometry)?;

    let boot = no_system(&[0x00, 0xFE, geometry.directory_lump.0]);
    let mut configuration = [0; SECTOR_SIZE];
    configuration[0] = version.number;
    for (sector, data) in (0..).zip([boot, boot, configuration]) {
        write(image, geometry, RelativeSector(sector), &data, DataMark::Fb)?;
    }

    let tables = (empty_gat(geometry, version, label), Hit([0; SECTOR_SIZE]));
    let cylinder = (geometry.sectors_per_track, DataMark::F8);
    write_directory(image, geometry, tables, own_files(geometry), cylinder)
}

/// Each cylinder's sector 0 lies `skew` places after the last one's, and side 1's one place before side 0's.
fn lay_tracks(image: &mut Image, geometry: &Geometry) -> Result<(), FormatError> {
    let (spacing, skew, filler) = match geometry.density {
        Density::Single => (2, 3, [0xE5; 2]),
        Density::Double => (3, 5, [0x6D, 0xB6]),
    };
    let (mut order, _) = interleave(geometry.sectors_per_track / geometry.sides, spacing);
    for track in 0..geometry.tracks {
        for side in 0..geometry.sides {
            order.rotate_left(side.into());
            lay_side(image, geometry, (track, side), order.iter().copied(), filler)?;
        }
        order.rotate_right(skew);
    }
    Ok(())
}

pub(super) fn empty_gat(geometry: &Geometry, version: Version, label: &Label) -> Gat {
    let mut gat = Gat::new([0xFF; SECTOR_SIZE], *geometry);
    gat.open_from(Granule(0));
    version.write_to(&mut gat.bytes, geometry);
    label.write_to(&mut gat);
    gat.clear_auto_command(b' ');
    gat
}

/// BOOT/SYS and DIR/SYS, each with the first slot of an entry sector.
pub(crate) fn own_files(geometry: &Geometry) -> [(Dec, Entry); 2] {
    let file = |name, protection, sectors, lump, count| {
        let passwords = [SYSTEM_PASSWORD, Password::BLANK];
        own_file(name, protection, passwords, sectors, Extent { lump, index: 0, count })
    };
    let Geometry {
        directory_sectors: sectors, directory_lump: lump, granules_per_lump: count, ..
    } = *geometry;
    [
        (Dec::BOOT, file(b"BOOT    SYS", Protection::EXEC, 5, Lump(0), 1)),
        (Dec::DIRECTORY, file(b"DIR     SYS", Protection::READ, sectors, lump, count)),
    ]
}

//! The containers: parsing, then every change that an image allows.

use newdos_fs::{Geometry, Lump};
use newdos_image::{Container, DataMark, Density, Image, NewSector, Sector};

use crate::disks;

/// Small files in `container`, so that mutations fall on its structures.
pub fn seeds(container: Container) -> Vec<Vec<u8>> {
    if container == Container::Jv1 {
        let single = Geometry { directory_lump: Lump(1), ..Geometry::standard(Density::Single, 4) };
        let double =
            Geometry { density: Density::Double, sectors_per_track: 18, tracks: 2, ..single };
        let boot_track = Geometry { first_track: 1, boot_track: true, ..double };
        let dump =
            |geometry| disks::formatted(geometry).image().convert(Container::Raw).image.to_bytes();
        return [single, double, boot_track].map(dump).into();
    }
    let mut seeds = Vec::new();
    for (density, side) in [(Density::Single, 0), (Density::Double, 0), (Density::Double, 1)] {
        let mut image = Image::blank(container);
        let new =
            |sector, mark| NewSector { track: 0, side, sector, mark, data: (0..128).collect() };
        image
            .format_track(0, side, density, &[new(1, DataMark::Fb), new(0, DataMark::F8)])
            .unwrap();
        let mut bytes = image.to_bytes();
        // Most of a whole track is gap.
        match container {
            Container::Hfe => {
                bytes[514..516].copy_from_slice(&0x0E00_u16.to_le_bytes());
                bytes.truncate(1024 + 0x0E00);
                seeds.push([b"HXCHFEV3", &bytes[8..]].concat());
            }
            Container::Dmk if side == 0 => {
                bytes[2..4].copy_from_slice(&0x0400_u16.to_le_bytes());
                bytes.truncate(16 + 0x0400);
            }
            _ => {}
        }
        seeds.push(bytes);
    }
    seeds
}

pub fn exercise(container: Container, data: &[u8]) {
    let Ok(image) = Image::parse(data.to_vec()) else { return };
    if image.container() != container {
        return;
    }
    if image.is_bare() {
        disks::detect(data);
    }
    let sectors: Vec<Sector> = image.sectors().collect();
    assert!(sectors.iter().all(|sector| sector.data.len() == usize::from(sector.id.size)));

    // The file's last byte steers the changes. The slow ones get an eighth of the runs each.
    let choice = data.last().copied().unwrap_or(0);
    if let Some(sector) = sectors.get(usize::from(choice) % sectors.len().max(1)) {
        let (id, mut image) = (sector.id, image.clone());
        match image.write(id.address, id.density, &vec![choice; id.size.into()], DataMark::Fb) {
            Ok(()) => image.track(id.address.cylinder, id.address.side).for_each(drop),
            Err(_) => assert!(image.as_bytes() == data, "a refused write changed the image"),
        }
    }
    if choice >> 5 == 1 {
        format(image.clone(), choice);
    }
    if choice >> 5 == 2 && sectors.len() < 200 && image.tracks().all(|(cylinder, _)| cylinder < 6) {
        let conversion = image.convert(Container::ALL[usize::from(choice) % Container::ALL.len()]);
        let exact = conversion.image.sectors().eq(sectors);
        assert!(
            exact || !conversion.losses.is_empty(),
            "a conversion lost something without saying so"
        );
    }
}

fn format(mut image: Image, choice: u8) {
    let (cylinder, side, before) = (choice & 3, choice >> 2 & 1, image.to_bytes());
    let (density, count) =
        [(Density::Single, 10), (Density::Double, 18), (Density::Double, 30), (Density::Single, 0)]
            [usize::from(choice >> 3 & 3)];
    let new = |sector| NewSector {
        track: cylinder,
        side,
        sector,
        mark: DataMark::Fb,
        data: vec![sector; 256],
    };
    match image.format_track(cylinder, side, density, &(0..count).map(new).collect::<Vec<_>>()) {
        Ok(()) => assert_eq!(
            image.track(cylinder, side).filter(|sector| sector.crc_ok).count(),
            count.into()
        ),
        Err(_) => assert!(image.as_bytes() == before, "a refused format changed the image"),
    }
}

mod damage;
mod every_geometry;
mod other_systems;
mod padded;

use newdos_image::{Container, DataMark, Density, Image, NewSector};

use super::*;
use crate::format::Label;
use crate::{FileName, Lump, Model, RelativeSector, Volume};

const SINGLE: Geometry = Geometry::standard(Density::Single, 35);
const DOUBLE: Geometry = Geometry::standard(Density::Double, 40);
const BOOT_TRACK: Geometry = Geometry { first_track: 1, boot_track: true, ..DOUBLE };

fn two_sided(geometry: Geometry, tracks: u8, granules_per_lump: u8) -> Geometry {
    Geometry { tracks, granules_per_lump, ..survey::with_sides(geometry, 2) }
}

/// Formats `image`, and writes a few files.
fn volume_on(image: Image, geometry: Geometry) -> Volume {
    let mut volume = Volume::format(image, geometry, Model::One, &Label::default()).unwrap();
    for (n, name) in ["ONE/TXT", "TWO/CMD", "THREE", "FOUR/BAS", "FIVE/DAT"].into_iter().enumerate()
    {
        volume
            .write_file(FileName::parse(name).unwrap(), &vec![b'A' + n as u8; 900 * n + 1])
            .unwrap();
    }
    volume
}

fn volume(geometry: Geometry) -> Volume {
    volume_on(Image::blank(Container::Jv3), geometry)
}

/// Detects from the bytes of the file alone.
fn detected(image: &Image) -> Result<Geometry, DetectError> {
    detect(&Image::parse(image.to_bytes()).unwrap())
}

fn lay(
    image: &mut Image,
    (cylinder, side): (u8, u8),
    density: Density,
    numbers: impl Iterator<Item = u8>,
    data: &[u8],
) {
    let new = |sector| NewSector {
        track: cylinder,
        side,
        sector,
        mark: DataMark::Fb,
        data: data.to_vec(),
    };
    image.format_track(cylinder, side, density, &numbers.map(new).collect::<Vec<_>>()).unwrap();
}

#[test]
fn leftovers_of_an_older_format_do_not_count() {
    for (old, new) in [
        (two_sided(DOUBLE, 40, 4), DOUBLE),
        (two_sided(BOOT_TRACK, 80, 6), Geometry { granules_per_lump: 3, ..BOOT_TRACK }),
        (two_sided(SINGLE, 40, 2), SINGLE),
        (Geometry { tracks: 80, ..DOUBLE }, Geometry { tracks: 39, ..BOOT_TRACK }),
        (Geometry { tracks: 80, ..DOUBLE }, SINGLE),
        (Geometry { tracks: 43, directory_lump: Lump(74), ..DOUBLE }, DOUBLE),
        (Geometry { tracks: 80, ..SINGLE }, Geometry { tracks: 40, ..SINGLE }),
    ] {
        assert_eq!(detected(volume_on(volume(old).into_image(), new).image()), Ok(new));
    }
}

#[test]
fn two_sides_with_twice_the_lump_size_are_not_taken_for_one() {
    let geometry = two_sided(SINGLE, 40, 4);
    assert_eq!(detected(volume(geometry).image()), Ok(geometry));
}

#[test]
fn an_image_that_lacks_its_last_track_keeps_the_disks_track_count() {
    let mut image = volume(BOOT_TRACK).into_image();
    image.format_track(40, 0, Density::Double, &[]).unwrap();
    assert_eq!(detected(&image), Ok(BOOT_TRACK));
}

#[test]
fn a_raw_dump_gets_its_shape_and_its_marks_back() {
    let single = Geometry { directory_lump: Lump(20), ..SINGLE };
    for geometry in [
        DOUBLE,
        BOOT_TRACK,
        two_sided(DOUBLE, 40, 2),
        Geometry { tracks: 80, ..DOUBLE },
        two_sided(BOOT_TRACK, 80, 6),
        single,
    ] {
        let original = volume(geometry).into_image();
        let dump = Image::parse(original.convert(Container::Raw).image.to_bytes()).unwrap();
        let restored = Volume::mount(dump).unwrap();
        assert_eq!(*restored.geometry(), geometry);
        let sorted = |image: &Image| {
            let mut sectors: Vec<_> = image
                .sectors()
                .map(|it| (it.id.address, it.id.density, it.mark, it.data.to_vec()))
                .collect();
            sectors.sort();
            sectors
        };
        assert!(sorted(restored.image()) == sorted(&original), "{geometry:?}");
    }
}

#[test]
fn a_dump_of_both_sides_of_a_one_sided_disk_is_read() {
    let image = volume_on(volume(two_sided(DOUBLE, 40, 2)).into_image(), DOUBLE).into_image();
    let restored =
        Volume::mount(Image::parse(image.convert(Container::Raw).image.to_bytes()).unwrap())
            .unwrap();
    assert_eq!((*restored.geometry(), restored.files().count()), (DOUBLE, 7));
}

#[test]
fn a_jv1_stays_one_even_at_the_length_of_a_double_density_dump() {
    for tracks in [35, 40, 72, 80] {
        let geometry = Geometry { tracks, ..SINGLE };
        let image =
            Image::parse(volume_on(Image::blank(Container::Jv1), geometry).image().to_bytes())
                .unwrap();
        let mounted = Volume::mount(image).unwrap();
        assert_eq!((*mounted.geometry(), mounted.image().container()), (geometry, Container::Jv1));
    }
}

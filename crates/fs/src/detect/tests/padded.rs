use newdos_image::Address;

use super::*;
use crate::{Damage, DosError};

const BAD_SECTOR: &[u8] = b"-=[BAD SECTOR]=-";

/// What a tool writes when it is told of `slots` sectors on `sides` sides, and fills those that it does not find.
fn dump(volume: &Volume, slots: u8, sides: u8, filler: &[u8]) -> Image {
    let (image, filler) = (volume.image(), filler.repeat(256 / filler.len()));
    let mut bytes = Vec::new();
    for cylinder in 0..=image.tracks().next_back().unwrap().0 {
        for (side, sector) in (0..sides).flat_map(|side| (0..slots).map(move |at| (side, at))) {
            let read = |density| image.read(Address { cylinder, side, sector }, density);
            let found = read(Density::Double).or_else(|| read(Density::Single));
            bytes.extend_from_slice(found.as_ref().map_or(&filler[..], |found| &found.data));
        }
    }
    Image::parse(bytes).unwrap()
}

fn files(volume: &Volume) -> Vec<crate::Contents> {
    volume.files().map(|(dec, _)| volume.read_file(dec)).collect()
}

#[test]
fn padding_of_any_filler_is_left_out() {
    let fillers = [&[0x00][..], &[0xE5], &[0xF6], BAD_SECTOR].into_iter().cycle();
    let single = Geometry { tracks: 40, ..SINGLE };
    let dumps = [
        (SINGLE, 18, 1),
        (SINGLE, 10, 2),
        (single, 10, 2),
        (single, 18, 1),
        (single, 18, 2),
        (single, 11, 1),
        (single, 16, 2),
        (two_sided(SINGLE, 40, 4), 18, 2),
        (DOUBLE, 18, 2),
        (DOUBLE, 26, 1),
        (BOOT_TRACK, 18, 2),
        (BOOT_TRACK, 20, 2),
        (two_sided(DOUBLE, 40, 2), 19, 2),
    ];
    for ((geometry, slots, sides), filler) in dumps.into_iter().zip(fillers) {
        let original = volume(geometry);
        let mounted = Volume::mount(dump(&original, slots, sides, filler)).unwrap();
        // Nothing in a dump tells the density of a padded track 0.
        let found = Geometry { boot_track: geometry.boot_track, ..*mounted.geometry() };
        assert_eq!(found, geometry, "{slots} slots on {sides} sides");
        assert!(
            files(&mounted) == files(&original),
            "{geometry:?}: {slots} slots on {sides} sides"
        );
    }
}

#[test]
fn a_padded_dump_is_written_in_place_and_converted_without_its_padding() {
    let mut original = volume(SINGLE);
    let mut mounted = Volume::mount(dump(&original, 18, 1, &[0])).unwrap();
    for volume in [&mut original, &mut mounted] {
        volume.write_file(FileName::parse("NEW").unwrap(), &[7; 9000]).unwrap();
    }
    assert!(mounted.image().as_bytes() == dump(&original, 18, 1, &[0]).as_bytes());
    let converted = mounted.image().convert(Container::Dmk).image;
    assert_eq!((converted.sectors().count(), detected(&converted)), (350, Ok(SINGLE)));
}

#[test]
fn a_tools_filler_is_a_lost_sector() {
    for filler in [BAD_SECTOR, b">MISSING BLOCK<!", b"!! BAD SECTOR !!"] {
        let mut volume = volume(SINGLE);
        let sector = RelativeSector(11);
        volume.write_sector(sector, &filler.repeat(16).try_into().unwrap()).unwrap();
        let (dec, _) = volume.find(FileName::parse("TWO/CMD").unwrap()).unwrap();
        let lost = Damage::Sector { offset: 256, sector, error: DosError::READ_NOT_FOUND };
        assert_eq!(volume.read_file(dec).damage, [lost]);
        volume.write_sector(sector, &[1; 256]).unwrap();
        assert_eq!(volume.read_file(dec).damage, []);
    }
}

#[test]
fn a_padded_track_0_is_passed_over_though_the_last_track_is_missing() {
    let mut original = volume(BOOT_TRACK);
    original.image_mut().format_track(40, 0, Density::Double, &[]).unwrap();
    let mounted = Volume::mount(dump(&original, 18, 1, &[0])).unwrap();
    assert!(mounted.geometry().tracks == 40 && files(&mounted) == files(&original));
}

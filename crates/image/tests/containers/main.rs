//! Each container against its specification, and all of them against one model of a disk.

#![allow(clippy::unwrap_used)]

mod bare;
mod convert;
mod dmk;
mod hfe;
mod imd;
mod jv3;
mod model;

use newdos_image::{Address, Container, DataMark, Density, Image, ImageError, NewSector};

fn at(cylinder: u8, side: u8, sector: u8) -> Address {
    Address { cylinder, side, sector }
}

/// Data that differs from sector to sector, and includes every mark's value.
fn pattern(address: Address, size: usize) -> Vec<u8> {
    let seed = address
        .cylinder
        .wrapping_mul(41)
        .wrapping_add(address.sector)
        .wrapping_add(address.side << 7);
    (0..size).map(|n| (n as u8).wrapping_add(seed)).collect()
}

fn track(cylinder: u8, side: u8, numbers: impl IntoIterator<Item = u8>) -> Vec<NewSector> {
    let new = |sector| NewSector {
        track: cylinder,
        side,
        sector,
        mark: DataMark::Fb,
        data: pattern(at(cylinder, side, sector), 256),
    };
    numbers.into_iter().map(new).collect()
}

fn usual_count(density: Density) -> u8 {
    if density == Density::Single { 10 } else { 18 }
}

fn disk(container: Container, density: Density, cylinders: u8, sides: u8) -> Image {
    let mut image = Image::blank(container);
    for (cylinder, side) in
        (0..cylinders).flat_map(|cylinder| (0..sides).map(move |side| (cylinder, side)))
    {
        image
            .format_track(cylinder, side, density, &track(cylinder, side, 0..usual_count(density)))
            .unwrap();
    }
    image
}

fn reparsed(image: &Image) -> Image {
    Image::parse(image.to_bytes()).unwrap()
}

/// The image after `edit` has changed its file.
fn edited(image: &Image, edit: impl FnOnce(&mut Vec<u8>)) -> Image {
    let mut bytes = image.to_bytes();
    edit(&mut bytes);
    Image::parse(bytes).unwrap()
}

/// The number of sectors that are sound and still hold their pattern.
fn intact(image: &Image) -> usize {
    let sound = image.sectors().filter(|sector| sector.crc_ok && sector.id_crc_ok);
    sound.filter(|sector| *sector.data == pattern(sector.id.address, sector.data.len())).count()
}

#[test]
fn a_write_protect_flag_stops_every_change() {
    for container in [Container::Jv3, Container::Dmk, Container::Hfe] {
        let mut image = disk(container, Density::Double, 1, 1);
        image.protect();
        let mut image = reparsed(&image);
        assert_eq!(
            image.write(at(0, 0, 0), Density::Double, &[0; 256], DataMark::Fb),
            Err(ImageError::WriteProtected)
        );
        assert_eq!(image.format_track(0, 0, Density::Double, &[]), Err(ImageError::WriteProtected));
        assert!(!image.is_modified());
        image.unprotect();
        assert!(!reparsed(&image).is_write_protected());
    }
}

#[test]
fn a_write_changes_only_the_bytes_of_its_sector() {
    let spans = [
        (Container::Jv1, 256),
        (Container::Jv3, 256),
        (Container::Imd, 256),
        (Container::Dmk, 2 * 258),
        (Container::Hfe, 9 * 256),
    ];
    for (container, span) in spans {
        let before = reparsed(&disk(container, Density::Single, 3, 1));
        let mut after = before.clone();
        after
            .write(at(1, 0, 4), Density::Single, &pattern(at(9, 0, 9), 256), DataMark::Fb)
            .unwrap();
        let changed: Vec<_> = (0..before.as_bytes().len())
            .filter(|&n| before.as_bytes()[n] != after.as_bytes()[n])
            .collect();
        assert!(changed[changed.len() - 1] - changed[0] < span, "{container}");
        assert_eq!(
            (after.as_bytes().len(), intact(&after), intact(&before)),
            (before.as_bytes().len(), 29, 30)
        );
    }
}

#[test]
fn writing_what_is_there_already_is_no_change() {
    let mut image = reparsed(&disk(Container::Dmk, Density::Double, 1, 1));
    image.write(at(0, 0, 1), Density::Double, &pattern(at(0, 0, 1), 256), DataMark::Fb).unwrap();
    assert!(!image.is_modified());
}

#[test]
fn a_sector_is_not_found_in_the_other_density_or_another_size() {
    let mut image = disk(Container::Jv3, Density::Double, 1, 1);
    assert_eq!(image.read(at(0, 0, 1), Density::Single), None);
    assert_eq!(
        image.write(at(0, 0, 1), Density::Double, &[0; 128], DataMark::Fb),
        Err(ImageError::NoSuchSector(at(0, 0, 1)))
    );
}

#[test]
fn a_file_cut_off_anywhere_has_only_whole_sectors() {
    for container in [Container::Jv3, Container::Dmk, Container::Imd] {
        let whole = disk(container, Density::Double, 2, 1);
        for cut in (1..4000).step_by(331) {
            let mut image = edited(&whole, |bytes| bytes.truncate(bytes.len() - 300 - cut));
            let kept = intact(&image);
            assert!(
                (19..=36).contains(&kept) && kept == image.sectors().count(),
                "{container} {cut}"
            );
            image.format_track(2, 0, Density::Double, &track(2, 0, 0..18)).unwrap();
            let image = reparsed(&image);
            assert_eq!(
                (intact(&image), image.sectors().count()),
                (kept + 18, kept + 18),
                "{container} {cut}"
            );
        }
    }
}

#[test]
fn other_files_are_refused_with_what_they_are() {
    let padded = |start: &[u8]| [start, &[1; 9001]].concat();
    for (bytes, expected) in [
        (b"hello".to_vec(), "not a disk image"),
        (b"10 PRINT \"HELLO\"\r".repeat(1001), "not a disk image"),
        (padded(b"PK\x03\x04"), "ZIP archive"),
        (padded(b"IMD 1.18"), "comment never ends"),
        (b"HXCPICFE".to_vec(), "header is cut off"),
    ] {
        let message = Image::parse(bytes).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

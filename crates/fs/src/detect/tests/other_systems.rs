use std::ops::Range;

use super::*;
use crate::{Dec, Entry, Extent, Password, System};

fn formatted(sides: u8, density: Density, numbers: Range<u8>, data: &[u8]) -> Image {
    let mut image = Image::blank(Container::Jv3);
    for place in (0..40).flat_map(|cylinder| (0..sides).map(move |side| (cylinder, side))) {
        lay(&mut image, place, density, numbers.clone(), data);
    }
    image
}

/// Writes the start of a sector, and zeros after it.
fn put(image: &mut Image, geometry: &Geometry, sector: u32, start: &[u8]) {
    let data: Vec<_> = start.iter().copied().chain([0; 256]).take(256).collect();
    image
        .write(
            geometry.address(RelativeSector(sector)).unwrap(),
            geometry.density,
            &data,
            DataMark::Fb,
        )
        .unwrap();
}

fn name(text: &str) -> FileName {
    FileName::parse(text).unwrap()
}

#[test]
fn disks_of_no_use_say_what_they_are() {
    assert_eq!(detect(&Image::blank(Container::Dmk)), Err(DetectError::Unformatted));
    assert_eq!(guess(&Image::blank(Container::Dmk)), None);
    assert_eq!(
        detect(&formatted(1, Density::Double, 0..18, &[0x6D, 0xB6].repeat(128))),
        Err(DetectError::Erased)
    );
    assert_eq!(
        detect(&formatted(1, Density::Double, 0..18, &[1, 2, 3, 4].repeat(64))),
        Err(DetectError::Unknown)
    );

    for size in [256, 512] {
        let mut cpm = formatted(1, Density::Double, 1..9, &vec![0xE5; size]);
        let mut directory = [&b"\0PIP     COM\0\0\0\x3A"[..], &[2; 16]].concat();
        directory.resize(size, 0xE5);
        lay(&mut cpm, (2, 0), Density::Double, 1..9, &directory);
        assert_eq!(detect(&cpm), Err(DetectError::Cpm));
    }
    let boot = [&b"\xEB\x3C\x90MSDOS5.0\0\x02"[..], &[0; 499]].concat();
    assert_eq!(
        detect(&formatted(2, Density::Double, 1..10, &boot)),
        Err(DetectError::OtherSystem("MS-DOS"))
    );
}

/// An LDOS 5.3 disk with one file, of 26 July 1991, in the last granule of cylinder 3.
fn ldos(density: Density, sides: u8) -> (Image, Geometry) {
    let base = survey::with_sides(Geometry::standard(density, 40), sides);
    let sectors_per_granule = if density == Density::Single { 5 } else { 6 };
    let lump = base.sectors_per_track / sectors_per_granule;
    let geometry = Geometry {
        system: System::Ldos,
        sectors_per_granule,
        granules_per_lump: lump,
        directory_lump: Lump(20),
        directory_sectors: base.sectors_per_track.min(34),
        ..base
    };
    let mut image = formatted(sides, density, 0..base.sectors_per_track / sides, &[0; 256]);
    let (start, mut gat, mut hit) = (geometry.directory().start.0, [0xFF; 256], [0; 256]);
    gat[..40].fill(0xFF << lump);
    gat[0x60..0x60 + 40].fill(0xFF << lump);
    gat[0xCB..0xCE].copy_from_slice(&[0x53, 5, 0x08]);
    for (dec, (text, track, index, count)) in
        [("BOOT/SYS", 0, 0, 1), ("DIR/SYS", 20, 0, lump), ("NOTE/TXT", 3, lump - 1, 1)]
            .into_iter()
            .enumerate()
    {
        let mut entry = Entry::primary(name(text), Password::BLANK, 0);
        entry.0[..3].copy_from_slice(&if dec < 2 { [0x5E, 0, 0] } else { [0x10, 7, 26 << 3 | 3] });
        entry.set_access_password(Password(11 << 8));
        entry.set_size(5);
        entry.set_extent(0, Some(Extent { lump: Lump(track), index, count }));
        gat[usize::from(track)] |= ((1 << count) - 1) << index;
        hit[dec] = name(text).hash_code();
        put(&mut image, &geometry, start + 2 + dec as u32, &entry.0);
    }
    let data = u32::from(4 * base.sectors_per_track - sectors_per_granule);
    for (sector, bytes) in
        [(0, &[0x00, 0xFE, 20][..]), (start, &gat), (start + 1, &hit), (data, b"HELLO")]
    {
        put(&mut image, &geometry, sector, bytes);
    }
    (image, geometry)
}

#[test]
fn ldos_disks_are_read_with_their_dates() {
    for (density, sides) in
        [(Density::Single, 1), (Density::Single, 2), (Density::Double, 1), (Density::Double, 2)]
    {
        let (image, geometry) = ldos(density, sides);
        let volume = Volume::mount(image).unwrap();
        assert_eq!(*volume.geometry(), geometry);
        let (dec, mut entry) = volume.find(name("NOTE/TXT")).unwrap();
        assert_eq!(volume.read_file(dec).bytes, b"HELLO");
        assert_eq!(volume.file_date(&entry).unwrap().to_string(), "1991-07-26");
        entry.set_access_password(Password::BLANK);
        assert_eq!(volume.file_date(&entry).unwrap().to_string(), "1983-07-26");
        assert_eq!(volume.file_date(&volume.entry(Dec::BOOT).unwrap()), None);
    }
}

#[test]
fn a_trsdos_1_3_file_of_many_extents_is_read_through_the_translation() {
    let shape = Geometry { first_sector: 1, ..DOUBLE };
    let mut image = formatted(1, Density::Double, 1..19, &[0; 256]);
    let mut entry =
        [&[0x10, 5, 81, 7, 0][..], &name("LONG/DAT").0, &[0xEF, 0x5C, 0xEF, 0x5C, 27, 0]].concat();
    let mut expected = Vec::new();
    for track in 1..=10 {
        entry.extend([track, 2 << 5 | 1]);
        for sector in 6..9 {
            put(&mut image, &shape, u32::from(track) * 18 + sector, &[track + sector as u8; 256]);
            expected.extend([track + sector as u8; 256]);
        }
    }
    entry.resize(48, 0xFF);
    put(&mut image, &shape, 0, &[0xFE, 19]);
    put(&mut image, &shape, 19 * 18 + 1, &[0, 0, 0, 0, 0, 0, name("LONG/DAT").hash_code()]);
    put(&mut image, &shape, 19 * 18 + 3, &[&[0; 48][..], &entry].concat());

    // This DOS gives its data the mark that others give the directory.
    let first = shape.address(RelativeSector(24)).unwrap();
    image.write(first, Density::Double, &expected[..256], DataMark::F8).unwrap();

    let volume = Volume::mount(image).unwrap();
    assert_eq!((volume.geometry().system, volume.files().count()), (System::Trsdos13, 1));
    assert!(!volume.is_marked(RelativeSector(24)));
    let (dec, entry) = volume.find(name("LONG/DAT")).unwrap();
    assert_eq!(volume.read_file(dec).bytes, expected[..27 * 256 + 7]);
    assert_eq!(
        (entry.access_password(), volume.file_date(&entry).unwrap().to_string()),
        (Password::BLANK, "1981-05".into())
    );
}

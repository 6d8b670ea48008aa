use super::*;

const TRACK: usize = 16;
const BODY: usize = TRACK + 128;

fn pointer(bytes: &[u8], n: usize) -> usize {
    u16::from_le_bytes([bytes[TRACK + 2 * n], bytes[TRACK + 2 * n + 1]]).into()
}

fn map_pointers(bytes: &mut [u8], count: usize, change: impl Fn(usize) -> usize) {
    for n in 0..count {
        let changed = change(pointer(bytes, n)) as u16;
        bytes[TRACK + 2 * n..][..2].copy_from_slice(&changed.to_le_bytes());
    }
}

/// One single-density track with each byte stored once.
fn stored_once() -> Image {
    edited(&disk(Container::Dmk, Density::Single, 1, 1), |bytes| {
        map_pointers(bytes, 10, |pointer| 128 + (pointer - 128) / 2);
        let body: Vec<_> = bytes.drain(BODY..).step_by(2).collect();
        bytes.extend(body);
        bytes[2..5].copy_from_slice(&[0xC0, 0x0C, 0x50]);
    })
}

#[test]
fn a_new_track_has_the_standard_gaps_and_crcs() {
    let mut image = Image::blank(Container::Dmk);
    image.format_track(0, 0, Density::Double, &track(0, 0, 1..19)).unwrap();
    let bytes = image.as_bytes();
    assert_eq!((&bytes[..5], bytes.len()), (&[0, 1, 0x00, 0x19, 0x10][..], 16 + 0x1900));
    let lead_in = [&[0; 12][..], &[0xA1; 3]].concat();
    let start = [
        &[0x4E; 32][..],
        &lead_in,
        &[0xFE, 0, 0, 1, 1, 0xFA, 0x0C],
        &[0x4E; 22],
        &lead_in,
        &[0xFB],
    ]
    .concat();
    assert_eq!(bytes[BODY..][..start.len()], start);
    assert_eq!(
        (pointer(bytes, 0), pointer(bytes, 1) - pointer(bytes, 0), pointer(bytes, 18)),
        (0x80AF, 342, 0)
    );
}

#[test]
fn single_density_is_stored_twice_unless_the_header_says_once() {
    let twice = disk(Container::Dmk, Density::Single, 1, 1).to_bytes();
    assert_eq!(
        twice[TRACK + pointer(&twice, 0)..][..14],
        [0xFE, 0xFE, 0, 0, 0, 0, 0, 0, 1, 1, 0xF1, 0xF1, 0xD3, 0xD3]
    );

    let mut image = stored_once();
    image.format_track(1, 0, Density::Single, &track(1, 0, 0..10)).unwrap();
    assert_eq!((intact(&reparsed(&image)), image.as_bytes().len()), (20, 16 + 2 * 0xCC0));
}

#[test]
fn the_file_grows_for_double_density_a_second_side_and_eight_inches() {
    let mut image = stored_once();
    image.format_track(1, 0, Density::Double, &track(1, 0, 0..18)).unwrap();
    image.format_track(1, 1, Density::Double, &track(1, 1, 0..30)).unwrap();
    assert_eq!(
        (intact(&reparsed(&image)), &image.as_bytes()[..5]),
        (58, &[0, 2, 0x40, 0x29, 0][..])
    );
    let crowded = image.format_track(1, 1, Density::Double, &track(1, 1, 0..40));
    assert!(matches!(crowded, Err(ImageError::ImpossibleTrack(_))));
}

#[test]
fn bad_crcs_of_data_and_of_ids_are_told_apart() {
    let mut image = edited(&disk(Container::Dmk, Density::Double, 1, 1), |bytes| {
        let [first, second] = [0, 1].map(|n| TRACK + (pointer(bytes, n) & 0x3FFF));
        bytes[first + 100] ^= 1;
        bytes[second + 6] ^= 1;
    });
    let flags: Vec<_> =
        image.sectors().take(3).map(|sector| (sector.crc_ok, sector.id_crc_ok)).collect();
    assert_eq!(flags, [(false, true), (true, false), (true, true)]);
    assert!(image.write(at(0, 0, 1), Density::Double, &[0; 256], DataMark::Fb).is_err());
    image.write(at(0, 0, 0), Density::Double, &pattern(at(0, 0, 0), 256), DataMark::Fb).unwrap();
    assert_eq!(intact(&image), 17);
}

#[test]
fn a_sector_across_the_index_is_read_written_and_survives_a_longer_track() {
    let mut image = edited(&disk(Container::Dmk, Density::Double, 1, 1), |bytes| {
        bytes[BODY..].rotate_right(250);
        map_pointers(bytes, 18, |pointer| pointer + 250);
    });
    assert_eq!(intact(&image), 18);
    image.write(at(0, 0, 17), Density::Double, &pattern(at(0, 0, 17), 256), DataMark::F8).unwrap();
    image.format_track(1, 0, Density::Double, &track(1, 0, 0..30)).unwrap();
    assert_eq!(intact(&reparsed(&image)), 48);
}

#[test]
fn a_header_alone_is_an_unformatted_disk() {
    let image = Image::parse([&[0, 80, 0x00, 0x19][..], &[0; 12]].concat()).unwrap();
    assert_eq!((image.container(), image.is_blank()), (Container::Dmk, true));
}

#[test]
fn a_controller_reads_the_same_track_and_ids_from_any_container() {
    let stored = disk(Container::Dmk, Density::Double, 1, 1);
    let image = disk(Container::Jv3, Density::Double, 1, 1);
    let track = image.track_bytes(0, 0, Density::Double);
    assert_eq!(track, stored.as_bytes()[16 + 128..][..6250]);
    let id = image.read(at(0, 0, 0), Density::Double).unwrap().id_field();
    assert_eq!((&id[..], id), (&track[48..54], [0, 0, 0, 1, 0xC9, 0x3D]));
    assert_eq!(image.track_bytes(0, 0, Density::Single), [0xFF; 3125]);
}

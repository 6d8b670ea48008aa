use super::*;

const TABLE: usize = 8704;

/// A file made straight from the specification: headers with the length of the data of each.
fn file(headers: &[([u8; 3], usize)]) -> Image {
    let mut bytes: Vec<u8> = headers.iter().flat_map(|(header, _)| *header).collect();
    bytes.resize(TABLE, 0xFF);
    bytes.extend(
        headers.iter().flat_map(|&([track, sector, _], size)| pattern(at(track, 0, sector), size)),
    );
    Image::parse(bytes).unwrap()
}

#[test]
fn used_and_free_headers_of_every_size_are_stepped_over() {
    let free = |code: u8, size| ([0xFF, 0xFF, 0xFC | code], size);
    let image = file(&[
        free(0, 512),
        ([0, 0, 0], 256),
        free(1, 1024),
        ([0, 1, 1], 128),
        free(2, 128),
        ([0, 2, 2], 1024),
        free(3, 256),
        ([0, 3, 3], 512),
    ]);
    assert_eq!(image.ids(0, 0).map(|id| id.size).collect::<Vec<_>>(), [256, 128, 1024, 512]);
    assert_eq!(intact(&image), 4);
}

#[test]
fn flags_give_density_mark_side_and_crc_error() {
    use {DataMark::*, Density::*};
    let image = file(
        &[0x00, 0x20, 0x40, 0x60, 0x80, 0xA0, 0x88, 0x10].map(|flags| ([0, flags, flags], 256)),
    );
    let found: Vec<_> = image
        .sectors()
        .map(|sector| (sector.id.density, sector.mark, sector.crc_ok, sector.id.address.side))
        .collect();
    let sound =
        [(Single, Fb), (Single, Fa), (Single, F9), (Single, F8), (Double, Fb), (Double, F8)]
            .map(|(density, mark)| (density, mark, true, 0));
    assert_eq!(found, [&sound[..], &[(Double, Fb, false, 0), (Single, Fb, true, 1)]].concat());
}

#[test]
fn writing_cures_a_crc_error_and_a_sound_twin_is_preferred() {
    let mut image = file(&[([0, 1, 0x08], 256), ([0, 2, 0x08], 256), ([0, 2, 0x00], 256)]);
    assert!(image.read(at(0, 0, 2), Density::Single).unwrap().crc_ok);
    image.write(at(0, 0, 1), Density::Single, &[0; 256], DataMark::Fa).unwrap();
    assert_eq!(image.as_bytes()[..3], [0, 1, 0x20]);
}

#[test]
fn the_second_block_comes_when_needed_and_goes_when_not() {
    let mut image = disk(Container::Jv3, Density::Double, 81, 2);
    assert_eq!(image.as_bytes().len(), 2 * TABLE + 81 * 36 * 256);
    assert_eq!(intact(&reparsed(&image)), 81 * 36);
    image.format_track(80, 1, Density::Double, &[]).unwrap();
    assert_eq!(image.as_bytes().len(), TABLE + (81 * 36 - 18) * 256);
}

#[test]
fn formatting_again_reuses_the_tracks_place() {
    let mut image = disk(Container::Jv3, Density::Double, 3, 1);
    let before = image.to_bytes();
    image.format_track(1, 0, Density::Double, &track(1, 0, 0..18)).unwrap();
    assert!(image.as_bytes() == before);
}

#[test]
fn a_track_number_that_is_not_the_cylinder_is_refused() {
    let refusal =
        Image::blank(Container::Jv3).format_track(2, 0, Density::Single, &track(1, 0, 0..10));
    assert!(matches!(refusal, Err(ImageError::CannotHold { instead: Container::Dmk, .. })));
}

use newdos_image::LossKind;

use super::*;

const FIRST_TRACK: usize = 1024;

/// The one track of `image` after `change`, in a file with `signature`.
fn with_cells(image: &Image, signature: &[u8], change: impl FnOnce(Vec<bool>) -> Vec<u8>) -> Image {
    edited(image, |bytes| {
        let side: Vec<u8> = bytes
            .split_off(FIRST_TRACK)
            .chunks(256)
            .step_by(2)
            .flatten()
            .copied()
            .take(12500)
            .collect();
        let side = change(
            side.iter().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1 != 0)).collect(),
        );
        bytes[..8].copy_from_slice(signature);
        bytes[514..516].copy_from_slice(&(2 * side.len() as u16).to_le_bytes());
        bytes.extend(
            side.chunks(256).flat_map(|half| half.iter().copied().chain([0; 512]).take(512)),
        );
    })
}

fn pack(cells: &[bool]) -> Vec<u8> {
    cells
        .chunks(8)
        .map(|cells| cells.iter().rev().fold(0, |byte, &cell| byte << 1 | u8::from(cell)))
        .collect()
}

#[test]
fn the_header_and_the_first_cells_are_as_specified() {
    let mut image = disk(Container::Hfe, Density::Double, 2, 2);
    image.format_track(0, 0, Density::Single, &track(0, 0, 0..10)).unwrap();
    let bytes = image.as_bytes();
    assert_eq!(
        bytes[..26],
        *b"HXCPICFE\0\x02\x02\0\xFA\0\x2C\x01\x07\x01\x01\0\xFF\xFF\0\x02\xFF\xFF"
    );
    assert_eq!(bytes[512..520], [2, 0, 0xA8, 0x61, 51, 0, 0xA8, 0x61]);
    // The gap: FFH in FM on side 0, 4EH in MFM on side 1.
    assert_eq!(
        (&bytes[FIRST_TRACK..][..4], &bytes[FIRST_TRACK + 256..][..4]),
        (&[0xAA; 4][..], &[0x49, 0x2A, 0x49, 0x2A][..])
    );
}

#[test]
fn sectors_are_found_at_any_cell_and_across_the_index() {
    for (density, shift) in
        [(Density::Double, 3001), (Density::Double, 750), (Density::Single, 4003)]
    {
        let mut image =
            with_cells(&disk(Container::Hfe, density, 1, 1), b"HXCPICFE", |mut cells| {
                cells.rotate_left(shift);
                pack(&cells)
            });
        image.write(at(0, 0, 0), density, &pattern(at(0, 0, 0), 256), DataMark::F8).unwrap();
        assert_eq!(intact(&reparsed(&image)), usual_count(density).into());
    }
}

#[test]
fn rewritten_mfm_keeps_the_rules_of_its_clocks() {
    let mut image = disk(Container::Hfe, Density::Double, 1, 1);
    (0..18).for_each(|sector| {
        image.write(at(0, 0, sector), Density::Double, &[sector; 256], DataMark::F8).unwrap()
    });
    with_cells(&image, b"HXCPICFE", |cells| {
        assert!(
            !cells.windows(2).any(|pair| pair == [true; 2])
                && !cells.windows(4).any(|run| run == [false; 4])
        );
        pack(&cells)
    });
}

#[test]
fn fm_at_its_own_rate_is_read() {
    let halved = |cells: Vec<bool>| pack(&cells.into_iter().skip(1).step_by(2).collect::<Vec<_>>());
    assert_eq!(
        intact(&with_cells(&disk(Container::Hfe, Density::Single, 1, 1), b"HXCPICFE", halved)),
        10
    );
}

#[test]
fn version_3_is_read_through_its_opcodes_and_converts_to_version_1() {
    let mut image =
        with_cells(&disk(Container::Hfe, Density::Double, 1, 1), b"HXCHFEV3", |cells| {
            let opcodes =
                |codes: &[u8]| codes.iter().map(|code| code.reverse_bits()).collect::<Vec<_>>();
            let (before, after) = cells.split_at(4000);
            // Within the first sector's data: a new bit rate, nothing, and a byte of which three cells are skipped.
            let short = pack(&[&[false; 3], &after[..5]].concat());
            [
                opcodes(&[0xF1]),
                pack(before),
                opcodes(&[0xF2, 72, 0xF0, 0xF3, 3]),
                short,
                pack(&after[5..]),
            ]
            .concat()
        });
    assert_eq!(intact(&image), 18);
    assert_eq!(
        image.write(at(0, 0, 0), Density::Double, &[0; 256], DataMark::Fb),
        Err(ImageError::OnlyRead)
    );
    let converted = image.convert(Container::Hfe).image;
    assert_eq!((intact(&converted), converted.is_write_protected()), (18, false));
}

/// A 5-inch disk in JV3 on which one track has `count` sectors.
fn crowded(cylinder: u8, count: u8) -> Image {
    let mut image = disk(Container::Jv3, Density::Double, 4, 1);
    image.format_track(cylinder, 0, Density::Double, &track(cylinder, 0, 0..count)).unwrap();
    image
}

fn rate(image: &Image) -> u16 {
    u16::from_le_bytes([image.as_bytes()[12], image.as_bytes()[13]])
}

#[test]
fn a_crowded_track_gets_shorter_gaps_and_can_still_be_rewritten() {
    let conversion = crowded(2, 20).convert(Container::Hfe);
    let mut image = conversion.image;
    assert_eq!((rate(&image), conversion.losses), (250, vec![]));
    for address in (0..20).map(|sector| at(2, 0, sector)) {
        image.write(address, Density::Double, &pattern(address, 256), DataMark::F8).unwrap();
    }
    assert_eq!(intact(&reparsed(&image)), 3 * 18 + 20);
}

#[test]
fn a_track_that_cannot_fit_is_a_loss_and_never_raises_the_rate() {
    for cylinder in [0, 3] {
        let conversion = crowded(cylinder, 23).convert(Container::Hfe);
        let losses: Vec<_> = conversion.losses.iter().map(|loss| (loss.kind, loss.count)).collect();
        assert_eq!((rate(&conversion.image), losses), (250, vec![(LossKind::Sectors, 3)]));
        assert!(!LossKind::Sectors.is_harmless());

        let mut image = conversion.image;
        let refusal = image.format_track(cylinder, 0, Density::Double, &track(cylinder, 0, 0..23));
        assert!(matches!(refusal, Err(ImageError::CannotHold { .. })));
    }
}

#[test]
fn an_8_inch_disk_keeps_its_rate_though_its_first_tracks_are_short() {
    let mut image = disk(Container::Jv3, Density::Double, 2, 1);
    for cylinder in 2..5 {
        image.format_track(cylinder, 0, Density::Double, &track(cylinder, 0, 0..26)).unwrap();
    }
    let conversion = image.convert(Container::Hfe);
    assert_eq!((rate(&conversion.image), conversion.losses), (500, vec![]));
}

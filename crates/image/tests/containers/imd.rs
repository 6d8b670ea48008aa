use super::*;

#[test]
fn every_kind_of_sector_record_is_read() {
    let mut bytes = b"IMD 1.18: 01/01/2000 00:00:00\r\nnote\x1A".to_vec();
    bytes.extend([2, 3, 0xC1, 9, 0]);
    bytes.extend((0..9).chain([7; 9]).chain([0; 9]));
    for kind in 0..9_u8 {
        bytes.push(kind);
        bytes.extend(vec![
            kind;
            if kind == 0 {
                0
            } else if kind % 2 == 0 {
                1
            } else {
                128
            }
        ]);
    }
    let image = Image::parse([bytes, vec![0x1A; 50]].concat()).unwrap();
    assert_eq!(image.read(at(3, 1, 0), Density::Single), None);
    for kind in 1..9 {
        let sector = image.read(at(3, 1, kind), Density::Single).unwrap();
        let mark = if matches!(kind, 3 | 4 | 7 | 8) { DataMark::F8 } else { DataMark::Fb };
        assert_eq!((&*sector.data, sector.mark, sector.crc_ok), (&[kind; 128][..], mark, kind < 5));
        assert_eq!((sector.id.track, sector.id.side), (7, 0));
    }
}

#[test]
fn a_sector_of_one_value_shrinks_and_grows_again() {
    let original = disk(Container::Imd, Density::Double, 2, 1);
    let mut image = original.clone();
    image.write(at(0, 0, 5), Density::Double, &[0xE5; 256], DataMark::Fb).unwrap();
    assert_eq!((original.as_bytes().len() - image.as_bytes().len(), intact(&image)), (255, 35));
    image.write(at(0, 0, 5), Density::Double, &pattern(at(0, 0, 5), 256), DataMark::Fb).unwrap();
    assert!(image.as_bytes() == original.as_bytes());
}

#[test]
fn the_mode_tells_density_and_data_rate() {
    for (density, count, mode) in [
        (Density::Single, 10, 2),
        (Density::Double, 18, 5),
        (Density::Single, 17, 0),
        (Density::Double, 26, 3),
    ] {
        let mut image = Image::blank(Container::Imd);
        let start = image.as_bytes().len();
        image.format_track(4, 1, density, &track(4, 1, 0..count)).unwrap();
        assert_eq!(image.as_bytes()[start..][..5], [mode, 4, 1, count, 1]);
    }
}

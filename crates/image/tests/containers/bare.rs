use newdos_image::DumpTrack;

use super::*;

#[test]
fn jv1_is_bare_sectors_with_marks_implied_on_track_17() {
    let mut image = Image::parse((0..350 * 256).map(|n| (n / 256) as u8).collect()).unwrap();
    assert_eq!(image.container(), Container::Jv1);
    let sector = image.read(at(17, 0, 3), Density::Single).unwrap();
    assert_eq!((sector.data[0], sector.mark), (173, DataMark::Fa));
    assert_eq!(image.sectors().filter(|sector| sector.mark != DataMark::Fb).count(), 10);
    image.write(at(17, 0, 3), Density::Single, &[0; 256], DataMark::F8).unwrap();
    let refusal = image.write(at(20, 0, 0), Density::Single, &[0; 256], DataMark::Fa).unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "JV1 images cannot hold a directory anywhere but on track 17; use JV3 (.jv3)"
    );
}

#[test]
fn a_jv1_of_filler_is_not_mistaken_for_a_jv3_or_a_dmk() {
    for start in [[0, 0, 0, 0], [0xE5; 4], [0x00, 0xFE, 0x90, 0x00]] {
        let bytes = [&start[..], &vec![start[3]; 89596]].concat();
        assert_eq!(Image::parse(bytes).unwrap().container(), Container::Jv1);
    }
}

#[test]
fn jv1_refuses_other_geometries_and_names_a_container_that_takes_them() {
    let original = disk(Container::Jv1, Density::Single, 2, 1);
    for (cylinder, side, density, sectors) in [
        (0, 0, Density::Double, track(0, 0, 0..10)),
        (0, 1, Density::Single, track(0, 1, 0..10)),
        (0, 0, Density::Single, track(0, 0, 1..11)),
        (0, 0, Density::Single, track(0, 0, 0..9)),
        (2, 0, Density::Single, track(1, 0, 0..10)),
        (3, 0, Density::Single, track(3, 0, 0..10)),
    ] {
        let mut image = original.clone();
        let refusal = image.format_track(cylinder, side, density, &sectors);
        let accepts = |container| {
            Image::blank(container).format_track(cylinder, side, density, &sectors).is_ok()
        };
        assert!(
            matches!(refusal, Err(ImageError::CannotHold { instead, .. }) if accepts(instead)),
            "{refusal:?}"
        );
        assert_eq!(image.as_bytes(), original.as_bytes());
    }
}

#[test]
fn a_dump_is_read_in_the_shape_that_it_is_given() {
    let mut image = reparsed(&disk(Container::Raw, Density::Double, 2, 2));
    let shape = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(cylinder, side)| DumpTrack {
        cylinder,
        side,
        track: cylinder,
        density: Density::Double,
        first_sector: 0,
        sectors: 18,
    });
    image.reshape(&shape, [(at(1, 1, 2), DataMark::F8)]);
    assert_eq!(
        (image.container(), intact(&image), image.is_modified()),
        (Container::Raw, 72, false)
    );
    assert_eq!(image.read(at(1, 1, 2), Density::Double).unwrap().mark, DataMark::F8);
}

#[test]
fn the_padding_of_a_dump_is_no_sector_and_stays_in_the_file() {
    let slots: Vec<u8> = (0..24).flat_map(|slot| [slot; 256]).collect();
    let mut image = Image::parse(slots.clone()).unwrap();
    let track = |cylinder| newdos_image::DumpTrack {
        cylinder,
        side: 0,
        track: cylinder,
        density: Density::Single,
        first_sector: 0,
        sectors: 10,
    };
    image.reshape_padded(&[(0, track(0)), (2, track(1))], []);
    let found: Vec<u8> = image.sectors().map(|sector| sector.data[0]).collect();
    assert_eq!(found, (0..10).chain(12..22).collect::<Vec<_>>());
    assert_eq!(image.as_bytes(), slots);
}

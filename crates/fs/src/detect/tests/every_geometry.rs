use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::pdrive::Pdrive;

const CONTAINERS: [Container; 6] = [
    Container::Jv1,
    Container::Jv3,
    Container::Dmk,
    Container::Hfe,
    Container::Imd,
    Container::Raw,
];

fn geometry() -> impl Strategy<Value = Geometry> {
    let base = prop::sample::select(vec![
        SINGLE,
        DOUBLE,
        BOOT_TRACK,
        Geometry { first_sector: 1, ..DOUBLE },
        Geometry { first_track: 1, ..SINGLE },
        Geometry { double_step: true, ..SINGLE },
        Geometry { sectors_per_track: 17, ..SINGLE },
        Geometry { sectors_per_track: 26, ..DOUBLE },
    ]);
    let tracks = prop_oneof![prop::sample::select(vec![35, 40, 77, 80]), 4..=96_u8];
    let fewer_sectors = prop_oneof![3 => Just(0), 1 => 0..9_u8];
    let fields = (base, fewer_sectors, 1..=2_u8, tracks, 1..=8_u8, 1..96_u8, 2..=6_u8);
    let geometries =
        fields.prop_map(|(base, fewer, sides, tracks, granules_per_lump, lump, granules)| {
            let track = Geometry { sectors_per_track: base.sectors_per_track - fewer, ..base };
            Geometry {
                tracks,
                granules_per_lump,
                directory_lump: Lump(lump),
                directory_sectors: 5 * granules,
                ..survey::with_sides(track, sides)
            }
        });
    geometries.prop_filter("PDRIVE must accept it", |geometry| {
        Pdrive::describing(geometry, Model::One).is_ok()
    })
}

/// What is detected, if the container can hold the disk, with one small file on it or none.
fn detected_in(
    container: Container,
    geometry: Geometry,
    with_file: bool,
) -> Option<Result<Geometry, DetectError>> {
    let mut volume =
        Volume::format(Image::blank(container), geometry, Model::One, &Label::default()).ok()?;
    if with_file {
        volume.write_file(FileName::parse("ONE/TXT").unwrap(), b"ONE").ok()?;
    }
    let reopened = Volume::mount(Image::parse(volume.image().to_bytes()).unwrap());
    Some(reopened.map(|volume| *volume.geometry()))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(80), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_geometry_that_can_be_formatted_is_detected(geometry in geometry(), with_file: bool, turn in 0..12) {
        // Whole tracks are slow to make in a debug build, so those containers take turns.
        let has_turn = |container: &Container| match container {
            Container::Dmk => turn < 2,
            Container::Hfe => turn == 2,
            _ => true,
        };
        for container in CONTAINERS.into_iter().filter(has_turn) {
            let found = detected_in(container, geometry, with_file).unwrap_or(Ok(geometry));
            prop_assert_eq!(found, Ok(geometry), "{}", container);
        }
    }
}

#[test]
fn a_disk_of_192_lumps_is_not_taken_for_one_of_96_with_a_lockout_table() {
    for geometry in [two_sided(DOUBLE, 80, 3), two_sided(SINGLE, 96, 2)] {
        for container in [Container::Jv3, Container::Raw] {
            assert_eq!(detected_in(container, geometry, true), Some(Ok(geometry)));
        }
    }
    // Nor when its PDRIVE table says nothing of it.
    let large = two_sided(DOUBLE, 80, 3);
    let mut disk = volume(large);
    disk.write_sector(RelativeSector(2), &[0; 256]).unwrap();
    assert_eq!(detected(disk.image()), Ok(large));

    let small = two_sided(DOUBLE, 40, 3);
    assert_eq!(detected(volume_on(disk.into_image(), small).image()), Ok(small));
}

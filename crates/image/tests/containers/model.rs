use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

#[derive(Clone, Debug)]
enum Change {
    Format { density: Density, count: u8, size: usize },
    Write { index: usize, fill: Option<u8>, mark: DataMark },
}

fn change() -> impl Strategy<Value = (u8, u8, Change)> {
    let density = prop_oneof![Just(Density::Single), Just(Density::Double)];
    let format = (density, 0..20_u8, 0..4_u8).prop_map(|(density, count, code)| Change::Format {
        density,
        count,
        size: 128 << code,
    });
    let mark = prop_oneof![Just(DataMark::Fb), Just(DataMark::F8)];
    let write = (0..20_usize, any::<Option<u8>>(), mark)
        .prop_map(|(index, fill, mark)| Change::Write { index, fill, mark });
    (0..3_u8, 0..2_u8, prop_oneof![format, write])
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(80), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_formats_and_writes_leave_what_a_real_disk_would_hold(
        container in prop::sample::select(&[Container::Jv3, Container::Dmk, Container::Hfe, Container::Imd][..]),
        changes in prop::collection::vec(change(), 1..16),
    ) {
        let mut image = Image::blank(container);
        let mut model: BTreeMap<(u8, u8), (Density, Vec<NewSector>)> = BTreeMap::new();
        for (cylinder, side, change) in changes {
            match change {
                Change::Format { density, count, size } => {
                    let mut sectors = track(cylinder, side, (0..count).rev());
                    sectors.iter_mut().for_each(|sector| sector.data.resize(size, 0xFE));
                    match image.format_track(cylinder, side, density, &sectors) {
                        Ok(()) => drop(model.insert((cylinder, side), (density, sectors))),
                        Err(ImageError::CannotHold { what, .. }) if container == Container::Hfe => prop_assert!(what.contains("too full")),
                        Err(error) => prop_assert!(matches!(error, ImageError::ImpossibleTrack(_)), "{error}"),
                    }
                }
                Change::Write { index, fill, mark } => {
                    let Some((density, sectors)) = model.get_mut(&(cylinder, side)) else { continue };
                    let Some(sector) = sectors.get_mut(index) else { continue };
                    sector.mark = mark;
                    sector.data.iter_mut().for_each(|byte| *byte = fill.unwrap_or(!*byte));
                    image.write(at(cylinder, side, sector.sector), *density, &sector.data, mark).unwrap();
                }
            }
        }
        let expected = model.iter().flat_map(|(&(cylinder, side), (density, sectors))| {
            sectors.iter().map(move |new| (at(cylinder, side, new.sector), *density, new.mark, new.data.clone(), true))
        });
        for image in [&image, &reparsed(&image)] {
            let found = image.sectors().map(|it| (it.id.address, it.id.density, it.mark, it.data.to_vec(), it.crc_ok && it.id_crc_ok));
            prop_assert!(found.eq(expected.clone()));
        }
    }
}

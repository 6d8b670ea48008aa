//! Seeded random divisions, and random damage.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

/// Bands of cylinders, each divided by heads among volumes of either system.
fn division() -> impl Strategy<Value = (u8, Vec<Plan>)> {
    let volume = (1..=4_u8, any::<bool>(), 1..=2_u8, 1..40_u8);
    (1..=6_u8, prop::collection::vec(volume, 1..5)).prop_map(|(all, volumes)| {
        let (mut head, mut cylinder) = (0, 0);
        let plans = volumes.into_iter().map(|(heads, is_ldos, span, choice)| {
            if head == all {
                (head, cylinder) = (0, cylinder + 40);
            }
            let heads = (head, heads.min(all - head));
            head += heads.1;
            let (width, granules) = (32 * u16::from(heads.1), 4 << (choice % 2).max(span - 1));
            if is_ldos {
                let granule = width * u16::from(span) / u16::from(granules);
                ldos(heads, cylinder, 40 / u16::from(span), (granule as u8, granules))
            } else {
                let lumps = [choice.max(5), 8, 1 + choice % 2, 10 + choice % 24];
                newdos(heads, cylinder * u32::from(width), 40 * width - u16::from(choice), lumps)
            }
        });
        (all, plans.collect())
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: RngSeed::Fixed(80), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_division_is_found_as_it_was_made((heads, plans) in division()) {
        assert_found(&disk(heads, &plans), &plans);
    }

    #[test]
    fn no_damage_to_one_volume_lets_a_write_reach_another(
        (heads, plans) in division(),
        damage in prop::collection::vec((0..7_u32, any::<u8>(), any::<u8>()), 1..40),
    ) {
        let directory = plans[0].geometry.directory().start.0;
        let mut disk = edited(&disk(heads, &plans), |file| {
            for &(which, at, value) in &damage {
                let which = if which < 3 { which } else { directory + which - 3 };
                sector(file, heads, &plans[0], which)[usize::from(at)] = value;
            }
        });
        if let Some(Ok(mut volume)) = volumes(&disk).first().map(|it| Volume::mount(it.image())) {
            audit::check(&volume);
            let _ = volume.write_file(FileName::parse("FILL").unwrap(), &vec![1; 2 << 20]);
            disk.absorb(volume.image()).unwrap();
        }
        for (number, plan) in plans.iter().enumerate().skip(1) {
            let volume = Volume::new(disk.volume(plan.region(disk.shape())), plan.geometry);
            let read = volume.read_file(volume.find(file_name()).unwrap().0);
            prop_assert!(read.bytes == contents(number) && audit::check(&volume).is_empty());
        }
    }
}

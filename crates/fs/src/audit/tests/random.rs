//! Any damage to the directory's bytes.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

/// The bytes of every granule that the sound disk's files have.
fn file_data(volume: &Volume) -> Vec<[u8; 256]> {
    let granules = [1, 2, 3].into_iter().chain((4..24).step_by(2)).map(Granule);
    granules
        .flat_map(|at| volume.geometry().sectors_of(at))
        .map(|at| volume.read_sector(at).unwrap())
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(80), ..ProptestConfig::default() })]

    #[test]
    fn a_repair_mends_everything_and_overwrites_no_data(
        in_entries in prop::collection::vec((0..5_usize, 0..32_usize, any::<u8>()), 0..4),
        in_tables in prop::collection::vec((0..2_u8, 0..0xC0_usize, any::<u8>()), 0..4),
    ) {
        let mut volume = disk();
        let data = file_data(&volume);
        let decs = ["ONE", "TWO", "FRAG"].map(|file| slots(&volume, file)).concat();
        for (slot, at, byte) in in_entries {
            let mut entry = volume.entry(decs[slot]).unwrap();
            entry.0[at] = byte;
            volume.write_entry(decs[slot], &entry).unwrap();
        }
        for (index, at, byte) in in_tables {
            let mut sector = volume.directory_sector(index).unwrap();
            sector[at] = byte;
            volume.write_directory_sector(index, &sector).unwrap();
        }
        let changes = repair(&mut volume, BadSectors::Leave).unwrap();
        prop_assert_eq!(check(&volume), [], "{:#?}", changes);
        prop_assert!(file_data(&volume) == data);
    }
}

use std::collections::BTreeMap;

use newdos_fs::audit::BadSectors;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn system() -> impl Strategy<Value = Foreign> {
    prop::sample::select(vec![Foreign::Ldos51, Foreign::Lsdos63, Foreign::Trsdos13])
}

fn contents(volume: &Volume) -> BTreeMap<FileName, Vec<u8>> {
    let files = volume.files().filter(|(_, entry)| entry.is_user_file());
    files.map(|(dec, entry)| (entry.name(), volume.read_file(dec).bytes)).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: RngSeed::Fixed(80), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_writes_leave_a_sound_disk_with_the_right_files(
        foreign in system(),
        steps in prop::collection::vec((0..4, 0..12_u8, prop_oneof![3 => 0..2000_usize, 1 => 0..40_000_usize]), 1..40),
    ) {
        let (mut volume, mut model) = (disk(foreign), BTreeMap::new());
        for (action, number, size) in steps {
            let (file, other) = (name(&format!("F{number}")), name(&format!("F{}", size % 12)));
            match (action, volume.find(file)) {
                (0, Ok((dec, _))) => {
                    volume.kill(dec).unwrap();
                    model.remove(&file);
                }
                (1, Ok((dec, _))) if volume.rename(dec, other).is_ok() => {
                    let bytes = model.remove(&file).unwrap();
                    model.insert(other, bytes);
                }
                _ => {
                    let (mut trial, bytes) = (volume.clone(), vec![number; size]);
                    if trial.write_file(file, &bytes).is_ok() {
                        volume = trial;
                        model.insert(file, bytes);
                    }
                }
            }
        }
        let found = reopened(&volume);
        prop_assert_eq!(faults(&found), [""; 0]);
        prop_assert!(contents(&found) == model);
    }

    #[test]
    fn a_damaged_directory_is_repaired_and_written_without_a_panic(
        foreign in system(),
        damage in prop::collection::vec((0..4_u8, 0..96_usize, any::<u8>()), 1..12),
    ) {
        let mut volume = disk(foreign);
        for number in 0..6 {
            volume.write_file(name(&format!("F{number}")), &[number; 3000]).unwrap();
        }
        for (index, at, byte) in damage {
            edit_stored(&mut volume, index, |data| data[at] = byte);
        }
        if audit::repair(&mut volume, BadSectors::Leave).is_ok() {
            let before = contents(&volume);
            if volume.write_file(name("NEW"), &[9; 5000]).is_ok() {
                let after = contents(&volume);
                prop_assert!(before.iter().all(|(file, bytes)| after[file] == *bytes));
            }
        }
    }
}

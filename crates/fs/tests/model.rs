//! Random operations held against a plain map of files, with the directory's invariants checked after each.
#![allow(clippy::unwrap_used)]

use std::collections::{BTreeMap, BTreeSet};
use std::io::{Read, Seek, SeekFrom, Write};

use newdos_fs::format::Label;
use newdos_fs::{
    Attribute, DosError, Drive, Fcb, File, FileName, Geometry, Granule, Handle, Lump, Model, Volume,
};
use newdos_image::{Container, Density, Image};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

#[derive(Clone, Debug)]
enum Step {
    Put(u8, usize),
    Append(u8, usize),
    Overwrite(u8, usize, usize),
    Truncate(u8, usize),
    Rename(u8, u8),
    Kill(u8),
}

fn step() -> impl Strategy<Value = Step> {
    let file = || prop_oneof![0..5_u8, 0..90_u8];
    let size = || prop_oneof![4 => 0..1500_usize, 1 => 0..45_000_usize, 1 => (0..12_usize).prop_map(|n| n * 256)];
    prop_oneof![
        8 => (file(), size()).prop_map(|(file, size)| Step::Put(file, size)),
        4 => (file(), 0..4000_usize).prop_map(|(file, size)| Step::Append(file, size)),
        1 => (file(), size(), 0..900_usize).prop_map(|(file, at, size)| Step::Overwrite(file, at, size)),
        1 => (file(), size()).prop_map(|(file, size)| Step::Truncate(file, size)),
        1 => (file(), file()).prop_map(|(from, to)| Step::Rename(from, to)),
        1 => file().prop_map(Step::Kill),
    ]
}

fn name(number: u8) -> FileName {
    FileName::parse(&format!("F{number}/DAT")).unwrap()
}

fn with_file<T>(volume: &mut Volume, name: FileName, calls: impl FnOnce(&mut File) -> T) -> T {
    let (dec, entry) = volume.find(name).unwrap();
    let mut handle = Handle::new(Fcb::open(Drive(0), dec, &entry, None, 0).unwrap());
    let mut file = File::new(volume, &mut handle);
    let outcome = calls(&mut file);
    file.close().unwrap();
    outcome
}

fn is_full(error: DosError) -> bool {
    [DosError::DISK_FULL, DosError::DIRECTORY_FULL].contains(&error)
}

fn apply(volume: &mut Volume, files: &mut BTreeMap<FileName, Vec<u8>>, step: &Step, salt: usize) {
    let bytes =
        |size: usize| (0..size).map(|at| (at * 7 + at / 256 + salt) as u8).collect::<Vec<_>>();
    match *step {
        Step::Put(file, size) => match volume.write_file(name(file), &bytes(size)) {
            Ok(_) => drop(files.insert(name(file), bytes(size))),
            Err(error) => {
                assert!(is_full(error), "{error}");
                // A new file that did not fit stays, empty. An old one keeps its contents.
                if volume.find(name(file)).is_ok() {
                    files.entry(name(file)).or_default();
                }
            }
        },
        Step::Append(file, size) => {
            apply(volume, files, &Step::Overwrite(file, usize::MAX, size), salt)
        }
        Step::Overwrite(file, at, size) if files.contains_key(&name(file)) => {
            let model = files.get_mut(&name(file)).unwrap();
            let at = at.min(model.len());
            let written = with_file(volume, name(file), |file| {
                file.seek(SeekFrom::Start(at as u64)).unwrap();
                if let Err(error) = file.write_all(&bytes(size)) {
                    assert!(is_full(*error.into_inner().unwrap().downcast().unwrap()));
                }
                file.stream_position().unwrap() as usize - at
            });
            model.splice(at..model.len().min(at + written), bytes(written));
        }
        Step::Truncate(file, size) if files.contains_key(&name(file)) => {
            let model = files.get_mut(&name(file)).unwrap();
            model.truncate(size);
            with_file(volume, name(file), |file| file.handle().fcb.set_eof(model.len() as u32));
        }
        Step::Rename(from, to) if files.contains_key(&name(from)) => {
            let outcome = volume.rename(volume.find(name(from)).unwrap().0, name(to));
            if files.contains_key(&name(to)) {
                assert_eq!(outcome, Err(DosError::FILE_EXISTS));
            } else {
                outcome.unwrap();
                let contents = files.remove(&name(from)).unwrap();
                files.insert(name(to), contents);
            }
        }
        Step::Kill(file) if files.remove(&name(file)).is_some() => {
            volume.kill(volume.find(name(file)).unwrap().0).unwrap();
        }
        Step::Overwrite(file, ..)
        | Step::Truncate(file, _)
        | Step::Rename(file, _)
        | Step::Kill(file) => {
            assert_eq!(volume.find(name(file)).unwrap_err(), DosError::FILE_NOT_FOUND);
        }
    }
}

fn check(volume: &Volume, files: &BTreeMap<FileName, Vec<u8>>) {
    let (geometry, gat, hit) = (volume.geometry(), volume.gat().unwrap(), volume.hit().unwrap());
    let (mut owned, mut chained, mut found) = (BTreeSet::new(), BTreeSet::new(), BTreeMap::new());
    for (dec, entry) in volume.files() {
        let chain = volume.chain(dec);
        assert_eq!((chain.fault, hit[dec]), (None, entry.name().hash_code()));
        assert!(chain.entries.windows(2).all(|pair| pair[1].1.previous() == pair[0].0));
        assert!(
            chain.entries.iter().all(|(dec, _)| chained.insert(*dec)),
            "an entry is in two chains"
        );
        assert!(
            chain.granules(geometry).all(|granule| owned.insert(granule)),
            "a granule has two owners"
        );
        if !entry.has(Attribute::System) {
            let contents = volume.read_file(dec);
            assert_eq!(contents.damage, []);
            assert!(found.insert(entry.name(), contents.bytes).is_none(), "a name comes twice");
        }
    }
    assert!(found == *files, "the files differ from the model");
    assert_eq!(
        (0..geometry.granules())
            .map(Granule)
            .filter(|&it| gat.is_taken(it))
            .collect::<BTreeSet<_>>(),
        owned
    );
    for (dec, entry) in volume.slots() {
        assert_eq!([entry.has(Attribute::InUse), hit[dec] != 0], [chained.contains(&dec); 2]);
    }
}

proptest! {
    #![proptest_config(Config { cases: 12, rng_seed: RngSeed::Fixed(80), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_volume_behaves_as_a_map_of_files(
        tracks in 12..41_u8,
        granules_per_lump in 2..=8_u8,
        density in prop::sample::select(vec![Density::Single, Density::Double]),
        steps in prop::collection::vec(step(), 60..220),
    ) {
        let geometry = Geometry { granules_per_lump, directory_lump: Lump(2), ..Geometry::standard(density, tracks) };
        let mut volume = Volume::format(Image::blank(Container::Jv3), geometry, Model::Three, &Label::default()).unwrap();
        let mut files = BTreeMap::new();
        for (salt, step) in steps.iter().enumerate() {
            apply(&mut volume, &mut files, step, salt);
            check(&volume, &files);
        }
        let mut reopened = Volume::mount(Image::parse(volume.image().to_bytes()).unwrap()).unwrap();
        check(&reopened, &files);
        for (name, bytes) in files {
            let mut read = Vec::new();
            with_file(&mut reopened, name, |file| file.read_to_end(&mut read)).unwrap();
            prop_assert!(read == bytes);
        }
    }
}

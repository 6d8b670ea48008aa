//! ZIP and gzip: choosing, damage, and the limits.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use newdos_toolbox::open::{self, Options, limits};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{image, names, opened};

/// The offsets of fields in an entry of a ZIP's directory.
const FLAGS: usize = 8;
const METHOD: usize = 10;
const SIZE: usize = 24;

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for (name, bytes) in members {
        let (mut entry, config) = archive.new_file(*name).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        writer.write_all(bytes).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Overwrites a field in the first `count` entries of the directory.
fn patched(mut archive: Vec<u8>, count: usize, field: usize, value: &[u8]) -> Vec<u8> {
    let starts = (0..archive.len()).filter(|&at| archive[at..].starts_with(b"PK\x01\x02"));
    for at in starts.take(count).collect::<Vec<_>>() {
        archive[at + field..][..value.len()].copy_from_slice(value);
    }
    archive
}

/// The name of each medium, or the message in its place.
fn outcomes(archive: Vec<u8>) -> Vec<String> {
    let media = open::all("x", archive, &Options::default()).into_iter();
    media.map(|it| it.map_or_else(|error| error.to_string(), |it| it.name().to_owned())).collect()
}

fn chosen(archive: &[u8], volume: &str) -> String {
    let mut options = Options::default();
    options.volume = Some(volume.into());
    let medium = open::one("x", archive.into(), &options);
    medium.map_or_else(|error| error.to_string(), |medium| names(&medium).concat())
}

#[test]
fn one_disk_needs_no_choice_however_it_is_packed() {
    let disk = image("A", &[("ONE", b"1")]);
    let (head, tail) = disk.split_at(1000);
    let with_others = zip(&[("read.me", b"?"), ("__MACOSX/._d.dsk", b"?"), ("d", &disk)]);
    for archive in [
        gzip(&disk),
        [gzip(head), gzip(tail), vec![0x1A; 90]].concat(),
        gzip(&with_others),
        zip(&[("inner.zip", &zip(&[("d.dsk.gz", &gzip(&disk))]))]),
        with_others,
    ] {
        let medium = opened(archive);
        assert_eq!(names(&medium), ["ONE"]);
        assert!(medium.disk().unwrap().check_writable().unwrap_err().cause().contains("archive"));
    }
}

#[test]
fn a_volume_is_chosen_by_any_of_its_names_or_its_number() {
    let [a, b, c] = ["A", "B", "C"].map(|name| image(&format!("DISK{name}"), &[(name, b"")]));
    let archive = zip(&[("one/Game.dsk", &a), ("note", b"?"), ("two/game.dsk", &b), ("0", &c)]);
    for (volume, file) in
        [("ONE\\game.dsk", "A"), ("two/game", "B"), ("diskb", "B"), ("1", "B"), ("0", "C")]
    {
        assert_eq!(chosen(&archive, volume), file, "{volume}");
    }
    assert!(chosen(&archive, "game").contains("may be any of one/Game.dsk, two/game.dsk"));
    assert_eq!(
        chosen(&archive, "3"),
        "x: has no volume 3; it has 0 one/Game.dsk, 1 two/game.dsk, 2 0"
    );
    assert!(
        open::one("x", archive, &Options::default())
            .is_err_and(|it| it.cause().contains("--volume"))
    );
    assert_eq!(
        (chosen(&a, "0"), chosen(&a, "1")),
        ("A".into(), "x: has no volume 1; it has 0 DISKA".into())
    );
}

#[test]
fn a_bad_member_costs_only_itself() {
    let disk = image("A", &[]);
    let archive = zip(&[("a.dsk", &disk), ("b.dsk", &disk)]);
    let mut spoilt = archive.clone();
    spoilt[5000] ^= 1;
    for (archive, words) in [
        (spoilt, "is damaged"),
        (patched(archive.clone(), 1, SIZE, &100u32.to_le_bytes()), "is damaged"),
        (patched(archive.clone(), 1, SIZE, &(1u32 << 31).to_le_bytes()), "limit of 128 MiB"),
        (patched(archive.clone(), 1, FLAGS, &[1]), "is encrypted"),
        (patched(archive, 1, METHOD, &[6]), "only Deflate"),
    ] {
        let [first, second] = outcomes(archive).try_into().unwrap();
        assert!(first.starts_with("x:a.dsk: ") && first.contains(words), "{first}");
        assert_eq!(second, "x:b.dsk");
    }
}

#[test]
fn an_archive_that_gives_no_disk_says_why() {
    let disk = image("A", &[]);
    let tar = [&[0; 257][..], b"ustar", &[0; 250], &disk].concat();
    for (archive, words) in [
        (zip(&[]), "the archive is empty"),
        (
            zip(&[("a", b"?"), ("b", b"Rar!\x1A")]),
            "2 files: a RAR archive (1), not a disk image (1)",
        ),
        (zip(&[("a", &disk)])[..9000].to_vec(), "cut short"),
        (gzip(&disk)[..200].to_vec(), "cut short"),
        (gzip(&tar), "a tar archive"),
    ] {
        let [message] = outcomes(archive).try_into().unwrap();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn what_passes_a_limit_is_refused() {
    let nested = |depth| (0..depth).fold(image("A", &[]), |inner, _| gzip(&inner));
    assert_eq!(outcomes(nested(limits::NESTING)), ["x"]);
    let promises = patched(zip(&[("a", &b""[..]); 6]), 6, SIZE, &(100u32 << 20).to_le_bytes());
    let crowd = zip(&vec![("a", &b""[..]); limits::ENTRIES as usize + 1]);
    for (archive, words) in [
        (nested(limits::NESTING + 1), "more archives than the limit of 4"),
        (promises, "limit of 512 MiB"),
        (crowd, "more entries than the limit"),
    ] {
        let [message] = outcomes(archive).try_into().unwrap();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_bomb_among_the_members_costs_only_itself() {
    let bomb = patched(zip(&[("a", &b""[..]); 6]), 6, SIZE, &(100u32 << 20).to_le_bytes());
    let [first, second] =
        outcomes(zip(&[("a.zip", &bomb), ("b.dsk", &image("B", &[]))])).try_into().unwrap();
    assert!(first.starts_with("x:a.zip: ") && first.contains("limit"), "{first}");
    assert_eq!(second, "x:b.dsk");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(14), cases: 200, ..ProptestConfig::default() })]

    #[test]
    fn no_damage_to_an_archive_gives_another_disk(changes in prop::collection::vec(any::<(usize, u8)>(), 1..4)) {
        static SOUND: std::sync::OnceLock<(Vec<u8>, Vec<u8>)> = std::sync::OnceLock::new();
        let (disk, archive) = SOUND.get_or_init(|| {
            let disk = image("A", &[("ONE", b"1")]);
            let archive = zip(&[("a.gz", &gzip(&disk)), ("note", b"?")]);
            (disk, archive)
        });
        let mut archive = archive.clone();
        for (at, byte) in changes {
            let at = at % archive.len();
            archive[at] = byte;
        }
        for medium in open::all("x", archive, &Options::default()).into_iter().flatten() {
            let found = medium.disk().unwrap();
            prop_assert!(found.with_directory().is_err() || found.as_bytes() == disk);
        }
    }
}

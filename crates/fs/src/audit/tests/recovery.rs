//! Undeleting and carving.

use super::*;
use crate::audit::{Prospect, UndeleteError, carve, deleted_files, undelete};

fn kill(volume: &mut Volume, file: &str) -> Dec {
    let dec = slots(volume, file)[0];
    volume.kill(dec).unwrap();
    dec
}

fn prospect(volume: &Volume, dec: Dec) -> Prospect {
    deleted_files(volume).into_iter().find(|file| file.dec == dec).unwrap().prospect
}

#[test]
fn undeleting_gives_back_the_disk_as_it_was() {
    let mut volume = disk();
    assert_eq!(deleted_files(&volume), []);
    let dec = kill(&mut volume, "FRAG");
    assert_eq!(prospect(&volume, dec), Prospect::Intact);
    assert_eq!(undelete(&mut volume, dec, name("ONE")), Err(UndeleteError::NameTaken(name("ONE"))));
    undelete(&mut volume, dec, name("FRAG")).unwrap();
    assert!(volume.image().as_bytes() == disk().image().as_bytes());
}

#[test]
fn reused_granules_are_told_and_never_taken_back() {
    let mut volume = disk();
    volume.write_file(name("NEW"), b"").unwrap();
    let dec = kill(&mut volume, "ONE");
    volume.write_file(name("NEW"), b"DATA").unwrap();
    assert_eq!(prospect(&volume, dec), Prospect::Reused { granules: 1, by: vec![name("NEW")] });
    assert_eq!(undelete(&mut volume, dec, name("ONE")), Err(UndeleteError::Gone));
    kill(&mut volume, "NEW");
    assert_eq!(prospect(&volume, dec), Prospect::Contested(vec![name("NEW")]));
}

#[test]
fn a_file_whose_extension_was_reused_is_untraceable() {
    let mut volume = disk();
    let chain = slots(&volume, "FRAG");
    kill(&mut volume, "FRAG");
    volume.write_entry(chain[1], &Entry([0; 32])).unwrap();
    assert_eq!(prospect(&volume, chain[0]), Prospect::Untraceable);
}

#[test]
fn carving_reads_across_a_destroyed_directory() {
    let file = [b"<", &[b'x'; 9 * GRANULE][..], b">"].concat();
    let mut volume = disk();
    volume.write_file(name("TWO"), &pattern(2, 18 * GRANULE)).unwrap();
    volume.write_file(name("MARKED"), &file).unwrap();
    (170..180).for_each(|sector| volume.write_sector(RelativeSector(sector), &[0; 256]).unwrap());
    let found = carve(&volume, false, |bytes| {
        let length = bytes.strip_prefix(b"<x")?.iter().position(|&byte| byte != b'x')?;
        (bytes[length + 2] == b'>').then_some(((), length + 3))
    });
    assert_eq!(
        found.iter().map(|found| (found.start.0 / 5, &found.bytes)).collect::<Vec<_>>(),
        [(31, &file)]
    );
}

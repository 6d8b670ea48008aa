//! A repair gives up no deleted file.

use super::*;
use crate::Extent;
use crate::audit::{Prospect, deleted_files};

/// Makes TWO claim ONE's first granule, and frees its own.
fn cross_link(volume: &mut Volume) {
    let extent = Extent::new(volume.geometry(), Granule(1), 1);
    edit(volume, "TWO", 0, |entry| entry.set_extent(0, Some(extent)));
}

/// Deletes a new file, and gives its slot.
fn bury(volume: &mut Volume, file: &str, bytes: &[u8]) -> Dec {
    let dec = volume.write_file(name(file), bytes).unwrap();
    volume.kill(dec).unwrap();
    dec
}

fn assert_intact(volume: &Volume, dec: Dec, bytes: &[u8]) {
    let file = deleted_files(volume).into_iter().find(|file| file.dec == dec).unwrap();
    assert_eq!((file.prospect, &volume.read_file(dec).bytes[..]), (Prospect::Intact, bytes));
}

#[test]
fn other_space_is_preferred_though_the_deleted_file_holds_only_zeros() {
    let mut volume = disk();
    let gone = bury(&mut volume, "GONE", &[0; 1000]);
    cross_link(&mut volume);
    mend(&mut volume, "cross-link");
    assert_intact(&volume, gone, &[0; 1000]);
}

#[test]
fn with_no_other_space_the_fault_is_left() {
    let mut volume = disk();
    let gone = volume.write_file(name("GONE"), &[9; 1000]).unwrap();
    let rest = usize::from(volume.gat().unwrap().free_granules()) * GRANULE;
    volume.write_file(name("REST"), &vec![1; rest]).unwrap();
    volume.kill(gone).unwrap();
    cross_link(&mut volume);
    repair(&mut volume, BadSectors::Leave).unwrap();
    assert_eq!(codes(&volume).first(), Some(&"cross-link"));
    assert_intact(&volume, gone, &[9; 1000]);
}

#[test]
fn lost_space_gets_no_deleted_files_slot() {
    let mut volume = disk();
    let gone = bury(&mut volume, "LOST1/CHK", b"GONE");
    volume.write_sector(RelativeSector(500), &[1; 256]).unwrap();
    edit_gat(&mut volume, |gat| gat.set_taken(Granule(100), true));
    mend(&mut volume, "lost-granules");
    assert_intact(&volume, gone, b"GONE");
}

#[test]
fn a_deleted_files_granule_is_not_locked_out() {
    let mut volume = disk();
    let gone = bury(&mut volume, "GONE", b"GONE");
    spoil_crc(&mut volume, 5 * 5 + 4);
    assert_eq!(repair(&mut volume, BadSectors::Leave).unwrap(), []);
    assert_eq!(codes(&volume), ["free-but-bad"]);
    assert_intact(&volume, gone, b"GONE");
}

//! Sectors that are missing, have a bad CRC, or have lost their mark.

use super::*;
use crate::audit::{Usage, granule_map};

const GAT: u32 = 170;
const HIT: u32 = 171;

fn entry_sector(file: &str) -> u32 {
    HIT + 1 + u32::from(slots(&disk(), file)[0].sector())
}

#[test]
fn lost_marks() {
    undone("lost-marks", |volume| {
        let hit = volume.hit().unwrap();
        volume.write_sector(RelativeSector(HIT), &hit.0).unwrap();
    });
}

#[test]
fn a_bad_crc_in_the_directory() {
    for sector in [GAT, HIT, HIT + 1, entry_sector("FRAG")] {
        undone("lost-directory-sector", |volume| spoil_crc(volume, sector));
    }
}

#[test]
fn a_missing_gat_or_hit() {
    for sector in [GAT, HIT] {
        undone("lost-directory-sector", |volume| lose_sector(volume, sector));
    }
}

#[test]
fn a_missing_entry_sector_costs_names_but_no_data() {
    let mut volume = disk();
    lose_sector(&mut volume, entry_sector("ONE"));
    mend(&mut volume, "lost-directory-sector");
    assert!(read(&volume, "LOST1/CHK").starts_with(&pattern(1, 2000)));
}

#[test]
fn a_track_with_other_bad_sectors_is_not_laid_again() {
    let mut volume = disk();
    lose_sector(&mut volume, entry_sector("ONE"));
    spoil_crc(&mut volume, 165);
    repair(&mut volume, BadSectors::Leave).unwrap();
    assert_eq!(codes(&volume)[0], "lost-directory-sector");
    assert_eq!(granule_map(&volume)[1], Usage::Lost);
}

#[test]
fn a_free_granule_with_a_bad_sector_is_locked_out() {
    let mut volume = disk();
    lose_sector(&mut volume, 452);
    mend(&mut volume, "free-but-bad");
    assert_eq!(granule_map(&volume)[90], Usage::LockedOut);
}

#[test]
fn a_file_on_a_bad_sector_is_moved_only_on_request() {
    let mut volume = disk();
    lose_sector(&mut volume, 6);
    assert_eq!(
        check(&volume)[0].to_string(),
        "ONE: cylinder 0, side 0, sector 6 is missing (byte 256 of the file)"
    );
    assert_eq!(repair(&mut volume, BadSectors::Leave), Ok(vec![]));
    mend(&mut volume, "bad-sector");
    let mut expected = pattern(1, 2000);
    expected[256..512].fill(0);
    assert_eq!((read(&volume, "ONE"), granule_map(&volume)[1]), (expected, Usage::LockedOut));
}

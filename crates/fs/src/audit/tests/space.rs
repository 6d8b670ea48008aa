//! Damage to the GAT, the extents and the lengths.

use super::*;
use crate::audit::{Usage, granule_map};
use crate::{Extent, Lump};

#[test]
fn a_free_granule_that_has_an_owner() {
    for at in [0, 2, 34] {
        undone("free-but-owned", |volume| {
            edit_gat(volume, |gat| gat.set_taken(Granule(at), false))
        });
    }
}

#[test]
fn a_locked_out_granule_that_has_an_owner() {
    undone("locked-but-owned", |volume| {
        edit_gat(volume, |gat| gat.set_locked_out(Granule(2), true))
    });
}

#[test]
fn a_locked_out_granule_that_is_free() {
    let mut volume = disk();
    edit_gat(&mut volume, |gat| gat.set_locked_out(Granule(90), true));
    mend(&mut volume, "locked-but-free");
    assert_eq!(granule_map(&volume)[90], Usage::LockedOut);
}

#[test]
fn free_bits_for_no_granule() {
    for at in [0x01, 0x5F, 0x61] {
        undone("gat-padding", |volume| edit_gat(volume, |gat| gat.bytes[at] &= 0x7F));
    }
}

#[test]
fn an_empty_lost_granule_is_freed() {
    undone("lost-granules", |volume| edit_gat(volume, |gat| gat.set_taken(Granule(90), true)));
}

#[test]
fn lost_granules_with_data_become_a_file() {
    let mut volume = disk();
    edit(&mut volume, "ONE", 0, |entry| entry.0 = [0; 32]);
    assert_eq!(granule_map(&volume)[1..3], [Usage::Lost; 2]);
    mend(&mut volume, "stale-hash");
    assert!(read(&volume, "LOST1/CHK").starts_with(&pattern(1, 2000)));
}

#[test]
fn cross_linked_files_each_keep_what_they_read() {
    for (lump, index) in [(1, 0), (0, 0), (17, 1)] {
        let mut volume = disk();
        edit(&mut volume, "TWO", 0, |entry| {
            entry.set_extent(0, Some(Extent { lump: Lump(lump), index, count: 1 }))
        });
        assert_eq!(granule_map(&volume)[usize::from(2 * lump + index)], Usage::Shared);
        let before = ["ONE", "TWO"].map(|file| read(&volume, file));
        mend(&mut volume, "cross-link");
        assert_eq!(["ONE", "TWO"].map(|file| read(&volume, file)), before);
        assert!(read(&volume, "LOST1/CHK").starts_with(&pattern(2, 700)));
    }
}

#[test]
fn a_granule_listed_twice() {
    let mut volume = disk();
    edit(&mut volume, "FRAG", 0, |entry| {
        entry.set_extent(1, entry.extents().collect::<Vec<_>>().pop())
    });
    let before = read(&volume, "FRAG");
    mend(&mut volume, "cross-link");
    assert_eq!(read(&volume, "FRAG"), before);
}

#[test]
fn a_cross_link_stays_when_there_is_no_room_for_a_copy() {
    let mut volume = disk();
    let free = usize::from(volume.gat().unwrap().free_granules());
    volume.write_file(name("FILLER"), &pattern(9, free * GRANULE)).unwrap();
    edit(&mut volume, "TWO", 0, |entry| {
        entry.set_extent(1, Some(Extent { lump: Lump(0), index: 1, count: 1 }));
        entry.set_size(2000);
    });
    assert_eq!(
        (repair(&mut volume, BadSectors::Leave), codes(&volume)),
        (Ok(vec![]), vec!["cross-link"])
    );
}

#[test]
fn an_extent_off_the_disk() {
    undone("bad-extent", |volume| {
        edit(volume, "TWO", 0, |entry| {
            entry.set_extent(1, Some(Extent { lump: Lump(200), index: 0, count: 3 }))
        });
    });
    undone("bad-extent", |volume| {
        edit(volume, "TWO", 0, |entry| {
            entry.set_extent(0, Some(Extent { lump: Lump(0), index: 3, count: 1 }))
        });
    });
}

#[test]
fn wrong_extents_for_the_disks_own_files() {
    for (file, index) in [("BOOT/SYS", 0), ("DIR/SYS", 0), ("DIR/SYS", 1)] {
        let stray = Some(Extent { lump: Lump(1), index: 0, count: 9 });
        undone("misplaced-structure", |volume| {
            edit(volume, file, 0, |entry| entry.set_extent(index, stray))
        });
    }
}

#[test]
fn an_end_past_the_last_granule() {
    let mut volume = disk();
    edit(&mut volume, "TWO", 0, |entry| entry.set_size(50_000));
    mend(&mut volume, "eof-past-allocation");
    assert_eq!(
        (&read(&volume, "TWO")[..700], read(&volume, "TWO").len()),
        (&pattern(2, 700)[..], GRANULE)
    );
}

#[test]
fn an_eof_byte_without_sectors() {
    let mut volume = disk();
    edit(&mut volume, "TWO", 0, |entry| entry.0[0x14] = 0);
    mend(&mut volume, "eof-without-sectors");
    assert_eq!(read(&volume, "TWO"), pattern(2, 700 % 256));
}

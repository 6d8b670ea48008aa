//! Damage to the HIT, the entries and their links.

use super::*;
use crate::Attribute;
use crate::audit::RepairError;

#[test]
fn a_wrong_or_missing_hash() {
    for (place, hash) in [(0, 0), (0, 0x55), (1, 0)] {
        undone("wrong-hash", |volume| set_hash(volume, slots(volume, "FRAG")[place], hash));
    }
}

#[test]
fn a_renamed_files_extensions_and_the_old_directory_hash_are_no_damage() {
    let mut volume = disk();
    volume.rename(slots(&volume, "FRAG")[0], name("OTHER")).unwrap();
    set_hash(&mut volume, Dec::DIRECTORY, 0x2C);
    assert_eq!(check(&volume), []);
}

#[test]
fn a_hash_for_no_entry() {
    for dec in [Dec(0xE0), Dec(0x10)] {
        undone("stale-hash", |volume| set_hash(volume, dec, 0x55));
    }
}

#[test]
fn a_wrong_directory_size() {
    undone("directory-size", |volume| set_hash(volume, Dec(0x1F), 3));
}

#[test]
fn a_wrong_start_of_the_boot_sector() {
    for (at, code) in [(0, "boot-signature"), (1, "boot-signature"), (2, "boot-pointer")] {
        undone(code, |volume| {
            let mut boot = volume.read_sector(RelativeSector(0)).unwrap();
            boot[at] = 9;
            volume.write_sector(RelativeSector(0), &boot).unwrap();
        });
    }
}

#[test]
fn another_loader_is_left_alone() {
    let mut volume = disk();
    (0..2).for_each(|sector| volume.write_sector(RelativeSector(sector), &[0xF3; 256]).unwrap());
    assert_eq!(
        (repair(&mut volume, BadSectors::Move), codes(&volume)),
        (Ok(vec![]), vec!["boot-signature"])
    );
}

#[test]
fn an_entry_that_lost_its_in_use_bit() {
    undone("inactive-entry", |volume| {
        edit(volume, "FRAG", 0, |entry| entry.set(Attribute::InUse, false))
    });
    undone("broken-chain", |volume| {
        edit(volume, "FRAG", 1, |entry| entry.set(Attribute::InUse, false))
    });
}

#[test]
fn a_wiped_entry_of_the_disks_own() {
    for file in ["BOOT/SYS", "DIR/SYS"] {
        undone("missing-structure", |volume| edit(volume, file, 0, |entry| entry.0 = [0; 32]));
    }
}

#[test]
fn a_link_to_the_wrong_slot() {
    for target in [Dec::BOOT, Dec(0xE0), Dec(0x1E)] {
        undone("broken-chain", |volume| {
            edit(volume, "FRAG", 0, |entry| entry.set_next(Some(target)))
        });
    }
}

#[test]
fn a_loop() {
    undone("broken-chain", |volume| {
        let itself = slots(volume, "FRAG")[1];
        edit(volume, "FRAG", 1, |entry| entry.set_next(Some(itself)));
    });
}

#[test]
fn a_lost_link() {
    undone("orphan-extension", |volume| edit(volume, "FRAG", 0, |entry| entry.set_next(None)));
}

#[test]
fn a_wrong_back_link() {
    undone("back-link", |volume| edit(volume, "FRAG", 2, |entry| entry.0[1] = 0xE0));
}

#[test]
fn a_link_into_another_files_chain() {
    undone("back-link", |volume| {
        let theirs = slots(volume, "FRAG")[1];
        edit(volume, "TWO", 0, |entry| entry.0[0x18..0x1A].copy_from_slice(&[0xFE, theirs.0]));
    });
}

#[test]
fn stray_bytes_in_an_entry() {
    undone("malformed-entry", |volume| edit(volume, "FRAG", 1, |entry| entry.0[9] = b'X'));
}

#[test]
fn a_wiped_extension_leaves_its_data_in_lost_files() {
    let mut volume = disk();
    edit(&mut volume, "FRAG", 2, |entry| entry.0 = [0; 32]);
    mend(&mut volume, "broken-chain");
    let pieces = ["FRAG", "LOST1/CHK", "LOST2/CHK"].map(|file| read(&volume, file));
    assert!(pieces.concat().starts_with(&read(&disk(), "FRAG")));
}

#[test]
fn extensions_without_a_primary_are_released_and_their_data_kept() {
    let mut volume = disk();
    edit(&mut volume, "FRAG", 0, |entry| entry.0 = [0; 32]);
    mend(&mut volume, "orphan-extension");
    let pieces: Vec<_> =
        (1..=10).flat_map(|number| read(&volume, &format!("LOST{number}/CHK"))).collect();
    assert!(pieces.starts_with(&read(&disk(), "FRAG")));
}

#[test]
fn other_data_in_a_slot() {
    let mut volume = disk();
    volume
        .write_entry(Dec(0xE0), &Entry(std::array::from_fn(|at| 0x10 + (15 * at % 0xE0) as u8)))
        .unwrap();
    mend(&mut volume, "garbage-entry");
    assert_eq!(volume.gat(), disk().gat());
}

#[test]
fn two_files_of_one_name() {
    let mut volume = disk();
    set_hash(&mut volume, slots(&disk(), "TWO")[0], name("ONE").hash_code());
    edit(&mut volume, "TWO", 0, |entry| entry.set_name(name("ONE")));
    let reachable = read(&volume, "ONE");
    mend(&mut volume, "duplicate-name");
    assert_eq!(read(&volume, "ONE"), reachable);
    assert_eq!(read(&volume, "ONE2").len() + reachable.len(), 2700);
}

#[test]
fn nothing_is_written_where_no_directory_is() {
    let geometry = Geometry { directory_lump: crate::Lump(1), ..*disk().geometry() };
    let mut volume = Volume::new(disk().into_image(), geometry);
    assert_eq!(repair(&mut volume, BadSectors::Move), Err(RepairError::NoDirectory));
}

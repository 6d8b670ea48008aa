use newdos_fs::audit::BadSectors;
use newdos_fs::{DosError, Filespec, Password, System};
use newdos_image::DataMark;

use super::*;

const GRANULE: usize = 768;

/// The 48 bytes of the first file.
fn first_entry(volume: &Volume) -> Vec<u8> {
    stored(volume, 2)[..48].to_vec()
}

/// Leaves only every other granule free.
fn scattered() -> Volume {
    let mut volume = disk(Foreign::Trsdos13);
    edit_stored(&mut volume, 0, |gat| gat[..40].iter_mut().for_each(|track| *track |= 0x2B));
    volume
}

#[test]
fn a_new_file_has_the_first_slot_and_extents_of_up_to_31_granules() {
    let mut volume = disk(Foreign::Trsdos13);
    volume.write_file(name("F/CMD"), &[7; 0x822C]).unwrap();
    let expected = b"\x10\x03\x5C\x2C\0F       CMD\xEF\x5C\xEF\x5C\x82\0\0\x3F\x05\x4D";
    assert_eq!(first_entry(&volume), [&expected[..], &[0xFF; 22]].concat());
    assert_eq!(stored(&volume, 1)[..2], [0x6B, 0]);
    assert_eq!(stored(&volume, 0)[6..9], [0x3F, 0x07, 0]);
    assert_eq!(volume.free_slots(), Ok(79));

    let mark = |sector| {
        let address = volume.geometry().address(sector).unwrap();
        volume.image().read(address, Density::Double).unwrap().mark
    };
    assert_eq!([RelativeSector(3), place(&volume, 2)].map(mark), [DataMark::F8, DataMark::Fb]);
}

#[test]
fn a_file_has_at_most_13_extents() {
    let mut volume = scattered();
    let dec = volume.write_file(name("A"), &[1; 13 * GRANULE]).unwrap();
    assert_eq!(first_entry(&volume)[44..], [5, 0x81, 6, 0x41]);
    assert_eq!(reopened(&volume).read_file(dec).bytes, [1; 13 * GRANULE]);
    assert_eq!(
        volume.write_file(name("B"), &[1; 14 * GRANULE]),
        Err(DosError::DIRECTORY_FULL_EXTENDING)
    );
    assert!(volume.take_explanation().unwrap().contains("at most 13 extents"));
}

#[test]
fn a_deleted_file_of_many_extents_comes_back_as_it_was() {
    let mut volume = scattered();
    let dec = volume.write_file(name("A"), &[1; 11 * GRANULE]).unwrap();
    let before = volume.image().to_bytes();
    volume.kill(dec).unwrap();
    let mut volume = reopened(&volume);
    audit::undelete(&mut volume, dec, name("A")).unwrap();
    assert!(volume.image().as_bytes() == before);
}

#[test]
fn the_directory_holds_80_files() {
    let mut volume = disk(Foreign::Trsdos13);
    let made = (0..).map_while(|n| volume.write_file(name(&format!("F{n}")), b"").ok()).count();
    assert_eq!((made, reopened(&volume).files().count()), (80, 80));
}

#[test]
fn passwords_have_the_systems_own_hash() {
    let mut volume = disk(Foreign::Trsdos13);
    assert_eq!(stored(&volume, 0)[0xCE..0xD0], [0xD3, 0x8F]);
    assert_eq!(System::Trsdos13.password(""), Some(Password::BLANK));
    let spec = Filespec::parse_for(b"I.secret", System::Trsdos13).unwrap();
    volume.add_file(&newdos_fs::Entry::primary(spec.name, spec.password, 0)).unwrap();
    assert_eq!(first_entry(&volume)[16..20], [0x84, 0x42, 0x84, 0x42]);
}

#[test]
fn a_repair_mends_the_disks_own_tables() {
    let mut volume = disk(Foreign::Trsdos13);
    volume.write_file(name("A"), &[1; 4000]).unwrap();
    let sound = volume.image().to_bytes();
    edit_stored(&mut volume, 0, |gat| gat[0] = 0x01);
    edit_stored(&mut volume, 1, |hit| hit[..2].copy_from_slice(&[0, 0x55]));
    assert_eq!(faults(&volume), ["wrong-hash", "stale-hash", "free-but-owned"]);
    audit::repair(&mut volume, BadSectors::Leave).unwrap();
    assert!(volume.image().as_bytes() == sound);

    edit_stored(&mut volume, 1, |hit| hit.copy_from_slice(&b"-=[BAD SECTOR]=-".repeat(16)));
    assert_eq!(volume.write_file(name("B"), b""), Err(DosError::DIRECTORY_WRITE));
    audit::repair(&mut volume, BadSectors::Leave).unwrap();
    assert_eq!((faults(&volume), volume.find(name("A")).is_ok()), (vec![], true));
}

#[test]
fn a_change_below_the_file_system_is_seen() {
    let (mut volume, mut other) = (disk(Foreign::Trsdos13), disk(Foreign::Trsdos13));
    other.write_file(name("A"), b"A").unwrap();
    assert_eq!(volume.files().count(), 0);
    *volume.image_mut() = other.into_image();
    assert_eq!(volume.files().count(), 1);
}

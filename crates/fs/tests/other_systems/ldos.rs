use newdos_fs::audit::BadSectors;
use newdos_fs::{Attribute, DosError, Drive, Entry, Password, Protection};
use newdos_image::{DataMark, NewSector};

use super::*;

#[test]
fn the_gat_describes_the_disk_as_format_does() {
    for (foreign, density, sides, first, description) in [
        (Foreign::Ldos53, Density::Double, 1, 0xF9, [0x53, 5, 0xCA]),
        (Foreign::Ldos53, Density::Single, 1, 0xFD, [0x53, 5, 0x89]),
        (Foreign::Lsdos63, Density::Double, 2, 0xC1, [0x63, 5, 0xEA]),
        (Foreign::Ldos51, Density::Double, 1, 0xF9, [0x51, 5, 0x42]),
    ] {
        let gat = stored(&formatted(foreign, density, sides, Container::Jv3), 0);
        assert_eq!(
            (gat[0], gat[20], gat[40], &gat[0xCB..0xCE]),
            (first, 0xFF, 0xFF, &description[..])
        );
    }
}

#[test]
fn a_new_file_begins_on_cylinder_1_with_its_flag_and_time_stamp() {
    let mut volume = disk(Foreign::Ldos53);
    let dec = volume.write_file(name("D/CIM"), &[1; 0x115]).unwrap();
    let expected = b"\x10\x43\x74\x15\0D       CIM\x96\x42\x64\x8C\x02\0\x01\0\xFF\xFF";
    assert_eq!(stored_entry(&volume, dec)[..26], *expected);
    let entry = volume.entry(dec).unwrap();
    assert!(entry.has(Attribute::Updated) && !entry.has(Attribute::KeepsSpace));
}

#[test]
fn every_year_to_2079_is_kept_and_older_readers_see_its_low_bits() {
    let mut volume = disk(Foreign::Lsdos63);
    let dec = volume.write_file(name("A"), b"A").unwrap();
    for year in 1980..=2080 {
        volume.set_file_date(dec, date(year)).unwrap();
        assert_eq!(
            volume.file_date(&volume.entry(dec).unwrap()),
            date(year).filter(|_| year < 2080)
        );
    }
    volume.set_file_date(dec, date(2026)).unwrap();
    let bytes = stored_entry(&volume, dec);
    assert_eq!((bytes[2], bytes[19] & 0x1F), (14 << 3 | 46 & 7 ^ 1, 46 % 32));

    // This time would be stored as the hash of no password.
    volume.set_file_date(dec, date(2014).map(|day| day.at(18, 50))).unwrap();
    assert_eq!(volume.file_date(&volume.entry(dec).unwrap()).unwrap().year, 2014);
}

#[test]
fn an_older_disk_keeps_its_access_passwords_and_three_bits_of_the_year() {
    let mut volume = disk(Foreign::Ldos51);
    let dec = volume.write_file(name("A"), b"A").unwrap();
    let entry = volume.entry(dec).unwrap();
    assert!(volume.has_access_passwords());
    assert_eq!(
        (entry.access_password(), volume.file_date(&entry)),
        (Password::BLANK, FileDate::new(1984, 3, 14))
    );
}

#[test]
fn only_writing_changes_the_date() {
    let mut volume = disk(Foreign::Ldos53);
    let dec = volume.write_file(name("A"), b"A").unwrap();
    volume.set_today(date(2001));
    let mut entry = volume.entry(dec).unwrap();
    entry.set_access_password(Password(0x1234));
    volume.write_entry(dec, &entry).unwrap();
    volume.rename(dec, name("B")).unwrap();
    volume.kill(dec).unwrap();
    audit::undelete(&mut volume, dec, name("C")).unwrap();
    assert_eq!(volume.file_date(&volume.entry(dec).unwrap()), date(1992));
    volume.write_file(name("C"), b"C").unwrap();
    assert_eq!(volume.file_date(&volume.entry(dec).unwrap()), date(2001));
}

#[test]
fn with_time_stamps_the_protection_level_holds_for_anyone_without_the_password() {
    let (mut volume, secret) = (disk(Foreign::Ldos53), Password::parse("SECRET").unwrap());
    let dec = volume.add_file(&Entry::primary(name("E"), secret, 0)).unwrap();
    assert_eq!(stored_entry(&volume, dec)[0], 0x17);
    let mut entry = volume.entry(dec).unwrap();
    entry.set_protection(Protection::READ);
    volume.write_entry(dec, &entry).unwrap();
    let access = |password| volume.open(Drive(0), dec, Some(password), 0).map(|fcb| fcb.access());
    assert_eq!(
        [secret, Password::BLANK, entry.access_password()].map(access),
        [Ok(Protection::FULL), Ok(Protection::READ), Err(DosError::ACCESS_DENIED)]
    );
}

#[test]
fn the_slots_of_the_systems_modules_are_given_only_on_a_data_disk_and_last() {
    for (foreign, room) in [(Foreign::Ldos51, 48), (Foreign::Ldos53, 62)] {
        let mut volume = formatted(foreign, Density::Single, 1, Container::Jv3);
        let slots: Vec<_> =
            (0..).map_while(|n| volume.write_file(name(&format!("F{n}")), b"").ok()).collect();
        assert_eq!(slots.len(), room);
        assert!(slots[..48].iter().all(|dec| dec.0 >= 0x40));
    }
}

#[test]
fn a_modules_slot_that_the_hit_holds_open_is_no_fault() {
    let mut volume = disk(Foreign::Ldos53);
    edit_stored(&mut volume, 1, |hit| hit[0x27] = 0xA6);
    assert_eq!(faults(&volume), [""; 0]);
    edit_stored(&mut volume, 1, |hit| hit[0x47] = 0xA6);
    assert_eq!(faults(&volume), ["stale-hash"]);
}

#[test]
fn a_boot_track_in_single_density_is_no_fault() {
    let mut volume = disk(Foreign::Ldos53);
    let boot = volume.read_sector(RelativeSector(0)).unwrap();
    let new =
        |sector| NewSector { track: 0, side: 0, sector, mark: DataMark::Fb, data: boot.to_vec() };
    volume
        .image_mut()
        .format_track(0, 0, Density::Single, &(0..10).map(new).collect::<Vec<_>>())
        .unwrap();
    edit_stored(&mut volume, 0, |gat| (gat[0], gat[0x60]) = (0xFF, 0xFE));
    let found = reopened(&volume);
    assert_eq!((found.geometry(), faults(&found)), (volume.geometry(), vec![]));
}

#[test]
fn a_lost_gat_is_made_anew_with_its_time_stamps() {
    let mut volume = disk(Foreign::Ldos53);
    let dec = volume.write_file(name("A"), &[1; 4000]).unwrap();
    let sound = stored(&volume, 0);
    edit_stored(&mut volume, 0, |gat| gat.copy_from_slice(&b"-=[BAD SECTOR]=-".repeat(16)));
    audit::repair(&mut volume, BadSectors::Leave).unwrap();
    assert_eq!(
        (stored(&volume, 0), volume.file_date(&volume.entry(dec).unwrap())),
        (sound, date(1992))
    );
}

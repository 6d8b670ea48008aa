//! DOSPLUS and MULTIDOS.

use newdos_fs::{Password, System};

use super::*;

#[test]
fn dosplus_is_named_and_gets_dates_from_version_3_5() {
    for (version, expected) in [(0x34, None), (0x35, FileDate::new(1984, 3, 14))] {
        let mut volume = disk(Foreign::Ldos51);
        edit_stored(&mut volume, 0, |gat| gat[0xCB] = version);
        let mut volume = reopened(&volume);
        volume.set_today(date(1984));
        let dec = volume.write_file(name("A"), b"A").unwrap();
        assert_eq!(volume.geometry().system.to_string(), "DOSPLUS");
        assert_eq!(volume.file_date(&volume.entry(dec).unwrap()), expected);
    }
}

/// A system disk's way: the entries for the boot track and the directory have the last slots.
fn multidos() -> Volume {
    let mut volume = disk(Foreign::Ldos51);
    let tail = |extent: [u8; 2]| [&b"\xB2\x21\0\0\x05\0"[..], &extent, &[0xFF; 8]].concat();
    let directory = [&b"\x5D\x96\x42\0\0DIR     SYS"[..], &tail([20, 2])].concat();
    let boot = [&b"\x5F\xFF\xFF\0\0SYSRES  SYS"[..], &tail([0, 0])].concat();
    edit_stored(&mut volume, 0, |gat| gat[0xCB] = 0xFF);
    edit_stored(&mut volume, 1, |hit| [hit[0], hit[1], hit[0xCF], hit[0xEF]] = [0, 0, 0xC4, 0x22]);
    (2..4).for_each(|index| edit_stored(&mut volume, index, |entries| entries.fill(0)));
    edit_stored(&mut volume, 17, |entries| {
        entries[0xC0..].copy_from_slice(&[directory, boot].concat())
    });
    reopened(&volume)
}

#[test]
fn multidos_is_named_and_its_own_layout_is_no_fault() {
    let volume = multidos();
    assert_eq!((volume.geometry().system, faults(&volume)), (System::Multidos, vec![]));
    let entry = volume.entry(Dec(0xCF)).unwrap();
    assert_eq!(entry.update_password(), Password::BLANK);
    assert_eq!(volume.file_date(&entry).unwrap().to_string(), "2005-01-01");
}

#[test]
fn a_multidos_file_has_its_password_first_and_its_date_after_its_name() {
    let mut volume = multidos();
    let then = FileDate::new(1998, 12, 12).map(|day| day.at(21, 1));
    volume.set_today(then);
    let dec = volume.write_file(name("Z/BAS"), &[1; 768]).unwrap();
    assert_eq!(
        stored_entry(&volume, dec)[..22],
        *b"\x10\x96\x42\0\0Z       BAS\x25\x8C\xA8\x20\x03\0"
    );
    assert_eq!(volume.file_date(&volume.entry(dec).unwrap()), then);
}

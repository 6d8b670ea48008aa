use newdos_image::Container;

use super::*;
use crate::format::Number;
use crate::{Extent, Granule, Lump, RelativeSector, audit};

const SYS1: Dec = Dec(3);

fn name(text: &str) -> FileName {
    FileName::parse(text).unwrap()
}

fn blank() -> Image {
    Image::blank(Container::Jv3)
}

/// A Model III disk with SYS0 at the start, SYS1 just before the directory, BASIC and a user's file.
fn system() -> Volume {
    let geometry = Geometry::standard(Density::Double, 40);
    let mut volume = Volume::format(blank(), geometry, Model::Three, &Label::default()).unwrap();
    let module = |dec, text, granule| {
        let mut entry = Entry::primary(name(text), crate::Password::BLANK, 0);
        entry.set(Attribute::System, true);
        entry.set_extent(0, Some(Extent::new(&geometry, Granule(granule), 2)));
        (dec, name(text).hash_code(), entry)
    };
    let modules = [module(slots::SYS0, "SYS0/SYS", 1), module(SYS1, "SYS1/SYS", 32)];
    keep_slots(&mut volume, &modules, Some(&geometry)).unwrap();
    for text in ["SYS0/SYS", "SYS1/SYS", "BASIC/CMD", "MINE/TXT"] {
        volume.write_file(name(text), text.repeat(200).as_bytes()).unwrap();
    }
    let mut settings = SystemSector::built_in(Model::Three);
    settings.set_number(Number::RepeatDelay, 12);
    settings.set_pdrive(5, &Pdrive::from_bytes([0; 16]));
    volume.write_sector(SystemSector::LOCATION, settings.bytes()).unwrap();
    volume
}

#[test]
fn the_modules_and_the_settings_go_where_the_boot_looks_for_them() {
    let geometry = Geometry { directory_lump: Lump(40), ..Geometry::standard(Density::Double, 80) };
    let made = SystemDisk::new(&system()).unwrap().format(blank(), geometry, &Label::default());
    let volume = Volume::mount(made.unwrap().into_image()).unwrap();

    assert!(volume.read_sector(RelativeSector(5)).unwrap().starts_with(b"SYS0/SYS"));
    assert!(volume.read_sector(RelativeSector(78 * 5)).unwrap().starts_with(b"SYS1/SYS"));
    assert_eq!(volume.read_file(SYS1).bytes, "SYS1/SYS".repeat(200).as_bytes());
    assert!(volume.find(BASIC).is_ok() && volume.find(name("MINE/TXT")).is_err());
    assert!(audit::check(&volume).is_empty());

    let settings = SystemSector::from_bytes(volume.read_sector(SystemSector::LOCATION).unwrap());
    assert_eq!(
        (settings.pdrive(0).geometry(), settings.number(Number::RepeatDelay)),
        (geometry, 12)
    );
    assert!(settings.is_valid());
}

#[test]
fn modules_with_no_room_before_the_directory_go_after_it() {
    let geometry = Geometry { directory_lump: Lump(2), ..Geometry::standard(Density::Double, 40) };
    let volume =
        SystemDisk::new(&system()).unwrap().format(blank(), geometry, &Label::default()).unwrap();
    assert!(volume.read_sector(RelativeSector(5)).unwrap().starts_with(b"SYS0/SYS"));
    assert!(volume.read_sector(RelativeSector(6 * 5)).unwrap().starts_with(b"SYS1/SYS"));
    assert!(audit::check(&volume).is_empty());
}

#[test]
fn what_would_not_boot_is_refused() {
    let system = SystemDisk::new(&system()).unwrap();
    let make = |geometry| system.format(blank(), geometry, &Label::default());
    let usual = Geometry::standard(Density::Double, 40);
    let single = make(Geometry::standard(Density::Single, 40));
    assert!(matches!(single, Err(SystemDiskError::Unbootable(Model::Three))));
    let crowded = make(Geometry { directory_lump: Lump(1), ..usual });
    assert!(matches!(crowded, Err(SystemDiskError::NoRoom)));

    let data = Volume::format(blank(), usual, Model::Three, &Label::default()).unwrap();
    assert!(matches!(SystemDisk::new(&data), Err(SystemDiskError::NoSystem(_))));
}

use newdos_image::{Address, Container, DataMark, Density};

use super::*;
use crate::{Lump, RelativeSector};

fn format(container: Container, geometry: Geometry, model: Model) -> Result<Volume, FormatError> {
    Volume::format(Image::blank(container), geometry, model, &Label::default())
}

fn order(volume: &Volume, cylinder: u8, side: u8) -> Vec<u8> {
    volume.image().ids(cylinder, side).map(|id| id.address.sector).collect()
}

#[test]
fn tracks_have_the_originals_interleave_and_skew() {
    let geometry =
        Geometry { boot_track: true, first_track: 1, ..Geometry::standard(Density::Double, 39) };
    let volume = format(Container::Dmk, geometry, Model::One).unwrap();
    assert_eq!(order(&volume, 0, 0), [4, 9, 0, 5, 1, 6, 2, 7, 3, 8]);
    assert_eq!(
        order(&volume, 1, 0),
        [16, 5, 11, 17, 0, 6, 12, 1, 7, 13, 2, 8, 14, 3, 9, 15, 4, 10]
    );
    assert_eq!(
        order(&volume, 2, 0),
        [14, 3, 9, 15, 4, 10, 16, 5, 11, 17, 0, 6, 12, 1, 7, 13, 2, 8]
    );
    let boot =
        volume.image().read(Address { cylinder: 0, side: 0, sector: 1 }, Density::Single).unwrap();
    assert_eq!(*boot.data, volume.read_sector(RelativeSector(0)).unwrap());
}

#[test]
fn filler_and_marks_follow_the_model_and_the_density() {
    for (model, density, filler, mark) in [
        (Model::One, Density::Single, [0xE5, 0xE5], DataMark::Fa),
        (Model::One, Density::Double, [0xE5, 0xE5], DataMark::F8),
        (Model::Three, Density::Single, [0xE5, 0xE5], DataMark::F8),
        (Model::Three, Density::Double, [0x6D, 0xB6], DataMark::F8),
    ] {
        let volume = format(Container::Jv3, Geometry::standard(density, 40), model).unwrap();
        assert_eq!(volume.read_sector(RelativeSector(3)).unwrap()[..2], filler);
        let marks =
            volume.image().sectors().map(|sector| sector.mark).filter(|&mark| mark != DataMark::Fb);
        assert_eq!(marks.collect::<Vec<_>>(), [mark; 10]);
    }
}

#[test]
fn the_directory_describes_itself_and_the_boot_granule() {
    let geometry = Geometry {
        directory_lump: Lump(5),
        directory_sectors: 20,
        ..Geometry::standard(Density::Single, 35)
    };
    let volume = format(Container::Jv3, geometry, Model::One).unwrap();
    let gat = volume.gat().unwrap().bytes;
    assert_eq!(gat[..8], [0xFD, 0xFC, 0xFC, 0xFC, 0xFC, 0xFF, 0xFF, 0xFC]);
    assert_eq!([gat[34], gat[35], gat[0x60 + 5], gat[0x60 + 35]], [0xFC, 0xFF, 0xFC, 0xFF]);
    assert_eq!(gat[0xCA..0xE2], *b"\xFF\x82\0\0\xE0\x42NOTNAMED00/00/00\r\xFF");
    let hit = volume.hit().unwrap().0;
    assert_eq!([hit[0], hit[1], hit[0x1F]], [0xA2, 0xC4, 10]);
    let entries: Vec<_> = volume.files().map(|(_, entry)| entry.0[..26].to_vec()).collect();
    assert_eq!(
        entries,
        [
            b"\x5E\0\0\0\0BOOT    SYS\x60\x7F\x1F\xB2\x05\0\0\0\xFF\xFF",
            b"\x5D\0\0\0\0DIR     SYS\xA7\x1D\xF9\xE5\x14\0\x05\x03\xFF\xFF"
        ]
    );
    assert_eq!(volume.read_sector(RelativeSector(1)).unwrap()[..3], [0, 0xFE, 5]);
    let settings = SystemSector::from_bytes(volume.read_sector(SystemSector::LOCATION).unwrap());
    assert_eq!(settings.pdrive(0).geometry(), geometry);
}

#[test]
fn a_large_disk_has_no_lockout_map() {
    let volume =
        format(Container::Jv3, Geometry::standard(Density::Double, 80), Model::Three).unwrap();
    let gat = volume.gat().unwrap();
    assert_eq!((gat.free_granules(), gat.bytes[143], gat.bytes[144]), (285, 0xFC, 0xFF));
}

#[test]
fn impossible_disks_are_refused_with_the_cause() {
    let single = Geometry::standard(Density::Single, 35);
    for (container, geometry, cause) in [
        (Container::Jv1, Geometry::standard(Density::Double, 40), "use JV3"),
        (Container::Jv1, Geometry { directory_lump: Lump(9), ..single }, "use JV3"),
        (Container::Jv3, Geometry { double_step: true, ..single }, "use DMK"),
        (Container::Dmk, Geometry { directory_lump: Lump(0), ..single }, "change DDSL"),
        (Container::Dmk, Geometry { tracks: 10, ..single }, "past the end"),
        (Container::Dmk, Geometry { system: System::Ldos, ..single }, "only NEWDOS/80"),
    ] {
        let message = format(container, geometry, Model::One).err().unwrap().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

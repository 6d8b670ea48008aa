//! Writing the disks of other systems. The bytes that are expected here are those that each DOS writes itself.
#![expect(clippy::unwrap_used, reason = "a test's helpers fail by panicking")]

mod ldos;
mod random;
mod relatives;
mod trsdos13;

use newdos_fs::audit;
use newdos_fs::format::{Foreign, Label};
use newdos_fs::{Dec, FileDate, FileName, RelativeSector, SectorData, Volume};
use newdos_image::{Container, Density, Image};

fn name(text: &str) -> FileName {
    FileName::parse(text).unwrap()
}

fn date(year: u16) -> Option<FileDate> {
    FileDate::new(year, 3, 14).map(|day| day.at(12, 36))
}

fn formatted(foreign: Foreign, density: Density, sides: u8, container: Container) -> Volume {
    let geometry = foreign.geometry(density, sides, 40);
    Volume::format_foreign(Image::blank(container), foreign, geometry, &Label::default()).unwrap()
}

/// A one-sided disk in double density, on 14 March 1992.
fn disk(foreign: Foreign) -> Volume {
    let mut volume = formatted(foreign, Density::Double, 1, Container::Jv3);
    volume.set_today(date(1992));
    volume
}

/// The volume as it is found in its file's bytes.
fn reopened(volume: &Volume) -> Volume {
    Volume::mount(Image::parse(volume.image().to_bytes()).unwrap()).unwrap()
}

fn place(volume: &Volume, index: u8) -> RelativeSector {
    RelativeSector(volume.geometry().directory().start.0 + u32::from(index))
}

/// A sector of the directory as it lies on the disk.
fn stored(volume: &Volume, index: u8) -> SectorData {
    volume.read_sector(place(volume, index)).unwrap()
}

fn edit_stored(volume: &mut Volume, index: u8, edit: impl FnOnce(&mut SectorData)) {
    let mut data = stored(volume, index);
    edit(&mut data);
    volume.write_marked_sector(place(volume, index), &data).unwrap();
}

/// A 32-byte entry as it lies on the disk.
fn stored_entry(volume: &Volume, dec: Dec) -> Vec<u8> {
    stored(volume, 2 + dec.sector())[dec.offset()..][..32].to_vec()
}

fn faults(volume: &Volume) -> Vec<&'static str> {
    audit::check(volume).iter().map(audit::Finding::code).collect()
}

#[test]
fn each_empty_disk_is_detected_as_itself_and_is_sound() {
    for (foreign, density, sides) in [
        (Foreign::Ldos51, Density::Single, 1),
        (Foreign::Ldos53, Density::Single, 2),
        (Foreign::Trsdos6, Density::Double, 1),
        (Foreign::Lsdos63, Density::Double, 2),
        (Foreign::Trsdos13, Density::Double, 1),
    ] {
        for container in [Container::Jv3, Container::Imd, Container::Raw] {
            let volume = formatted(foreign, density, sides, container);
            let found = reopened(&volume);
            assert_eq!(
                (found.geometry(), faults(&found)),
                (volume.geometry(), vec![]),
                "{container}"
            );
        }
    }
}

#[test]
fn a_shape_that_the_system_lacks_is_refused() {
    for (foreign, tracks, cause) in
        [(Foreign::Ldos53, 20, "35 to 96"), (Foreign::Trsdos13, 80, "40 tracks")]
    {
        let geometry = foreign.geometry(Density::Double, 1, tracks);
        let refusal = Volume::format_foreign(
            Image::blank(Container::Dmk),
            foreign,
            geometry,
            &Label::default(),
        );
        assert!(refusal.err().unwrap().to_string().contains(cause));
    }
}

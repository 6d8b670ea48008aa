//! The volumes of a hard disk as drives.

use std::path::{Path, PathBuf};

use newdos_dos::{Drives, HostDisk};
use newdos_fs::format::Label;
use newdos_fs::{Geometry, Model, Volume, hard_disk};
use newdos_image::{HardDisk, Region};
use tempfile::TempDir;

use crate::script::{Script, disk, name};

fn three_volumes(folder: &TempDir) -> PathBuf {
    let mut disk = HardDisk::blank(3);
    for (first_head, name) in (0..).zip([*b"WORK    ", *b"GAMES   ", *b"SPARE   "]) {
        let region = Region { shape: disk.shape(), first_head, heads: 1, skipped: 0, sectors: 960 };
        let label = Label { name, ..Label::default() };
        hard_disk::format(&mut disk, region, &Geometry::hard_disk(960), &label).unwrap();
    }
    let path = folder.path().join("hard.hdv");
    std::fs::write(&path, disk.to_bytes().unwrap()).unwrap();
    path
}

fn holds(path: &Path, volume: usize, file: &str) -> bool {
    let volumes = hard_disk::volumes(&HardDisk::open(path).unwrap());
    Volume::mount(volumes[volume].image()).unwrap().find(name(file)).is_ok()
}

#[test]
fn the_volumes_take_the_drives_that_are_left() {
    let folder = TempDir::new().unwrap();
    let (path, floppy) = (three_volumes(&folder), folder.path().join("floppy.jv3"));
    std::fs::write(&floppy, disk(&[]).image().to_bytes()).unwrap();
    let mut drives = Drives::new(false);
    drives.mount_all(&[&path, &floppy, folder.path()].map(HostDisk::new)).unwrap();
    let label = |drive| drives.label(drive).unwrap().rsplit(['/', '\\']).next().unwrap();
    let labels: Vec<_> = Drives::all().map(label).collect();
    assert_eq!(
        [labels[0], labels[1], labels[3]],
        ["hard.hdv:WORK", "floppy.jv3", "hard.hdv:GAMES"]
    );
    assert!(matches!(&drives.take_notices()[..], [notice] if notice.ends_with("hard.hdv:SPARE")));

    let mut script = Script::with_drives(Model::Three, drives);
    assert_eq!(script.run("CREATE A:0,REC=9\nCOPY A:0 B:3"), "");
    assert!(holds(&path, 0, "A") && holds(&path, 1, "B") && !holds(&path, 0, "B"));
}

#[test]
fn mount_takes_a_volume_by_name_or_number_and_only_once() {
    let folder = TempDir::new().unwrap();
    let path = three_volumes(&folder);
    let mut script = Script::new(&[("A", b"1")]);
    let mut mount =
        |drive, volume| script.run(&format!("MOUNT {drive} {}:{volume}", path.display()));
    assert_eq!([mount(1, "spare"), mount(2, "0")], ["", ""]);
    assert_eq!([mount(3, "2"), mount(3, "NONE")], ["DEVICE NOT AVAILABLE"; 2]);
    assert!(
        script.notices[0].contains("already in drive 1") && script.notices[1].contains("1 GAMES")
    );
    assert!(script.run("COPY 0,1,,CBF,NFMT,NDMW").ends_with("DONE"));
    assert!(holds(&path, 2, "A"));
}

#[test]
fn a_volume_is_neither_formatted_nor_given_a_floppys_table() {
    let folder = TempDir::new().unwrap();
    let path = three_volumes(&folder);
    let before = std::fs::read(&path).unwrap();
    let mut script = Script::new(&[]);
    script.run(&format!("MOUNT 1 {}", path.display()));
    for line in ["FORMAT 1,,,,NDMW", "COPY 0,1,,NDMW", "COPY 0,1,,NDMW,NFMT,BDU"] {
        assert!(script.run(line).ends_with("INCOMPATIBLE DRIVES OR DISKETTES"), "{line}");
    }
    assert_eq!(script.run("PDRIVE 1,0=1"), "ILLEGAL DOS FUNCTION");
    assert!(std::fs::read(&path).unwrap() == before);
}

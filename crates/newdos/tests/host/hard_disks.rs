//! The volumes of a hard disk.

use newdos_fs::format::Label;
use newdos_fs::{Geometry, hard_disk};
use newdos_image::{HardDisk, Region};

use crate::collections::gzip;
use crate::{DISK, Folder, pattern};

/// `d.jv3`, whatever its name says, is a hard disk with the volumes WORK and GAMES. The second holds BIG.
fn two_volumes() -> Folder {
    let mut disk = HardDisk::blank(2);
    for (first_head, name) in [(0, *b"WORK    "), (1, *b"GAMES   ")] {
        let region = Region { shape: disk.shape(), first_head, heads: 1, skipped: 0, sectors: 960 };
        let label = Label { name, ..Label::default() };
        hard_disk::format(&mut disk, region, &Geometry::hard_disk(960), &label).unwrap();
    }
    let folder = Folder::new();
    folder.write(DISK, disk.to_bytes().unwrap());
    folder.write("big", pattern(9000));
    folder.ok("put d.jv3 big --volume games");
    folder
}

#[test]
fn ls_and_info_list_the_volumes() {
    let folder = two_volumes();
    for command in ["ls d.jv3", "info d.jv3"] {
        let listing = folder.ok(command);
        let second = listing.text().lines().nth(1).unwrap();
        assert!(second.starts_with("  1  GAMES  NEWDOS/80, 3 files, "), "{second}");
        assert!(second.ends_with("head 1, cylinders 0-29"), "{second}");
    }
    let info = folder.ok("info d.jv3 --volume 1 --json").json();
    assert_eq!(
        (&info["cylinders"], &info["sides"], &info["sectors"]),
        (&30.into(), &1.into(), &960.into())
    );
    assert!(!folder.ok("info d.jv3 --volume 1").text().contains("PDRIVE"));
}

#[test]
fn each_command_works_on_the_chosen_volume_alone() {
    let folder = two_volumes();
    folder.fails("put d.jv3 big", 1, &["--volume", "0 WORK, 1 GAMES"]);
    folder.fails("rm d.jv3 big --volume 2", 1, &["no volume 2", "0 WORK, 1 GAMES"]);
    folder.fails("rm d.jv3 big --volume work", 1, &["d.jv3:WORK: big: no such file"]);
    for command in [
        "mv d.jv3 big a",
        "attrib d.jv3 a --updated no",
        "rm d.jv3 a",
        "undelete d.jv3 a",
        "check d.jv3 --repair",
    ] {
        folder.ok(&format!("{command} --volume 1"));
    }
    assert_eq!(folder.ok("cat d.jv3 a --raw --volume GAMES").out, pattern(9000));
    assert!(folder.names("d.jv3 --volume 0").is_empty());
    assert!(folder.ok("dump d.jv3 --sector 900 --volume 0").text().starts_with("sector 900:"));
    folder.fails("convert d.jv3 a.dmk --volume 1 --force", 1, &["hard disk", "newdos get"]);
}

#[test]
fn with_no_choice_every_volume_is_read_even_in_an_archive() {
    let folder = two_volumes();
    folder.write("d.gz", gzip(&folder.read(DISK)));
    for name in [DISK, "d.gz"] {
        folder.ok(&format!("get {name} -o out --force"));
        assert_eq!(folder.read("out/GAMES/BIG"), pattern(9000));
        assert_eq!(
            folder.ok(&format!("check {name}")).text(),
            "2 disks checked, 0 with problems\n"
        );
        assert_eq!(
            folder.ok(&format!("catalog {name} --json")).json()["disks"][1]["image"],
            format!("{name}:GAMES")
        );
    }
    folder.fails("put d.gz big --volume 0", 1, &["archive", "unpack"]);
}

#[test]
fn puts_to_two_volumes_at_once_all_succeed() {
    let folder = two_volumes();
    let start = |number: usize| {
        let mut command =
            folder.command(&format!("put d.jv3 big --as F{number} --volume {}", number % 2));
        command.stdout(std::process::Stdio::null()).spawn().unwrap()
    };
    let jobs: Vec<_> = (0..8).map(start).collect();
    assert!(jobs.into_iter().all(|mut job| job.wait().unwrap().success()));
    assert_eq!(
        [0, 1].map(|volume| folder.names(&format!("d.jv3 --volume {volume}")).len()),
        [4, 5]
    );
}

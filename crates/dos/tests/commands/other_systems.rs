//! The library commands on LDOS's and TRSDOS's disks.

use newdos_fs::format::{Foreign, Label};
use newdos_fs::{FileDate, Model, Volume, audit};
use newdos_image::{Container, Density, Image};

use crate::script::{Script, disk, name};

const ALL: [Foreign; 5] =
    [Foreign::Ldos51, Foreign::Ldos53, Foreign::Trsdos6, Foreign::Lsdos63, Foreign::Trsdos13];

fn foreign(system: Foreign) -> Volume {
    let geometry = system.geometry(Density::Double, 1, 40);
    Volume::format_foreign(Image::blank(Container::Jv3), system, geometry, &Label::default())
        .unwrap()
}

/// A NEWDOS disk in drive 0, and two of `system` after it.
fn beside(system: Foreign) -> Script {
    let own = disk(&[("A/TXT", b"TEXT\r"), ("BIG/DAT", &[7; 5000])]);
    Script::with_disks(Model::Three, [own, foreign(system), foreign(system)])
}

/// The disk in a drive, as it is found afresh. It must be sound.
fn reread(script: &mut Script, drive: u8) -> Volume {
    let volume = Volume::mount(script.volume(drive).image().clone()).unwrap();
    assert_eq!(audit::check(&volume), []);
    volume
}

fn date(volume: &Volume, file: &str) -> Option<(u16, u8)> {
    let found = volume.file_date(&volume.find(name(file)).unwrap().1);
    found.map(|FileDate { year, month, .. }| (year, month))
}

#[test]
fn the_file_commands_write_them_with_the_dos_date() {
    for system in ALL {
        let mut script = beside(system);
        let commands = "COPY A/TXT:0 :1\nAPPEND A/TXT:0 A/TXT:1\nRENAME A/TXT:1 B/TXT\nCREATE C:1,REC=20\n\
                        DUMP D/CMD:1,7000H,7FFFH\nLOAD D/CMD\nMDCOPY BIG/DAT:0 E:1\nKILL C\nATTRIB E,INV\nLIST B/TXT";
        assert_eq!(script.run(commands), "TEXT\nTEXT", "{system:?}");
        let volume = reread(&mut script, 1);
        assert_eq!(volume.read_file(volume.find(name("E")).unwrap().0).bytes, [7; 5000]);
        assert!(volume.find(name("C")).is_err());
        assert_eq!(date(&volume, "D/CMD"), Some((1983, 5)), "{system:?}");
    }
}

#[test]
fn a_copy_keeps_its_date() {
    for system in ALL {
        let mut script = beside(system);
        script.run(
            "COPY 0,1,,CBF,NFMT,NDMW\nDATE 07/08/85\nCOPY A/TXT:1 B:2\nCOPY 1,2,,CBF,NFMT,NDMW",
        );
        let volume = reread(&mut script, 2);
        assert_eq!(
            [date(&volume, "B"), date(&volume, "BIG/DAT")],
            [Some((1983, 5)); 2],
            "{system:?}"
        );
        assert_eq!(volume.read_file(volume.find(name("BIG/DAT")).unwrap().0).bytes, [7; 5000]);
    }
}

#[test]
fn passwords_are_each_systems_own() {
    for system in ALL {
        let mut script = beside(system);
        script.run("SYSTEM 0,AA=Y\nBOOT\nCOPY A/TXT:0 S.SECRET:1");
        let shown = script.run("LIST S.WRONG\nLIST S.SECRET\nPROT PASSWORD:1,NAME=MINE");
        assert_eq!(shown, "FILE ACCESS DENIED\nTEXT", "{system:?}");
        let volume = reread(&mut script, 1);
        let hash = volume.geometry().system.hash_password(*b"SECRET  ");
        assert_eq!(volume.find(name("S")).unwrap().1.update_password(), hash);
    }
}

#[test]
fn what_a_disk_cannot_record_gets_a_notice() {
    let mut script = beside(Foreign::Ldos53);
    script.run("CREATE A:1\nATTRIB A:1,ACC=X,ASE=N");
    assert_eq!(script.notices.iter().filter(|it| it.contains("has no place for")).count(), 2);
    assert!(script.run("DIR 1 A").ends_with("......0"));
}

#[test]
fn newdos_structures_are_not_written_over_theirs() {
    let mut script =
        Script::with_disks(Model::Three, [foreign(Foreign::Ldos53), foreign(Foreign::Trsdos13)]);
    let images = |script: &mut Script| [0, 1].map(|drive| script.volume(drive).image().to_bytes());
    let before = images(&mut script);
    let shown = script.run("AUTO DIR\nSYSTEM 1,AA=Y\nPDRIVE 1,0=1\nWRDIRP 1");
    assert_eq!(shown, ["INCOMPATIBLE DRIVES OR DISKETTES"; 4].join("\n"));
    assert!(before == images(&mut script));
}

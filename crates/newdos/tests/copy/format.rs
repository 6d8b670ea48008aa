//! FORMAT.

use newdos_fs::{Geometry, Lump, Password, RelativeSector};
use newdos_image::Density;

use crate::desk::*;

const STEPS: [&str; 5] =
    ["STARTING DISKETTE FORMAT", "FORMATTING", "VERIFYING", "INITIALIZING SYSTEM DATA", "DONE"];

#[test]
fn every_container_takes_a_format_and_a_file() {
    for file in ["new.jv1", "new.jv3", "new.dmk", "new.hfe", "new.imd", "new.img"] {
        let mut desk = Desk::new(&["zero.jv3", file]);
        desk.model = "1";
        desk.put("zero.jv3", &disk(&[("A", &pattern(3000))]));
        assert_eq!(
            desk.run("FORMAT 1=35,FRESH,03/04/85,SECRET,NDMW\nCOPY A:0 :1"),
            STEPS,
            "{file}"
        );
        let volume = desk.open(file);
        assert_eq!(*volume.geometry(), Geometry::standard(Density::Single, 35), "{file}");
        assert_eq!(
            (label(&volume), contents(&volume, "A")),
            ("FRESH   03/04/85".into(), pattern(3000))
        );
        assert_eq!(Some(volume.gat().unwrap().password()), Password::parse("SECRET"));
    }
}

#[test]
fn the_shape_comes_from_the_active_entry_or_dpdn() {
    let mut desk = Desk::copying(&disk(&[]));
    desk.run("PDRIVE 0,2,TC=80\nFORMAT 2,,,,NDMW");
    assert_eq!(*desk.open("to.jv3").geometry(), STANDARD);
    desk.run("PDRIVE 0,2,TC=80,A\nFORMAT 2,,,,NDMW,Y,DDSL=5,DDGA=4");
    let expected =
        Geometry { tracks: 80, directory_lump: Lump(5), directory_sectors: 20, ..STANDARD };
    assert_eq!(*desk.open("to.jv3").geometry(), expected);
    desk.run("FORMAT 2,,,,NDMW,Y,DPDN=9");
    assert_eq!(desk.open("to.jv3").geometry().sectors(), 2880);
}

#[test]
fn the_new_system_sector_remembers_where_the_drives_directory_was_last_found() {
    let mut desk = Desk::copying(&shaped(Geometry { directory_lump: Lump(5), ..STANDARD }, &[]));
    desk.run("DIR 1\nFORMAT 1,,,,NDMW,Y");
    let entry = desk.open("from.jv3").read_sector(RelativeSector(2)).unwrap();
    assert_eq!((entry[0], entry[8]), (5, 17));
}

#[test]
fn a_disk_with_data_is_kept_unless_the_operator_proceeds() {
    let mut desk = Desk::copying(&disk(&[("A", b"a")]));
    let before = desk.bytes("from.jv3");
    let warning =
        ["DISKETTE HAS DATA", "DESTINATION DISKETTE OLD NAME/DATE = OLD         01/02/83"];
    let shown = desk.answer("FORMAT 1", "\nxr\nC");
    assert_eq!(shown[1], mount_prompt("DESTINATION", 1));
    assert_eq!(
        shown[2..],
        [warning[0], warning[1], ASK, "R", warning[0], warning[1], ASK, "C", CANCELLED]
    );
    assert_eq!(desk.run("FORMAT 1,,,,NDMW")[1..], warning);
    assert_eq!(desk.bytes("from.jv3"), before);
    desk.answer("FORMAT 1,,03/04/85", "\nP");
    assert_eq!(label(&desk.open("from.jv3")), "NOTNAMED03/04/85");
}

/// The original cannot read it, and formats without a word.
#[test]
fn a_disk_in_the_other_density_has_data_too() {
    let mut desk = Desk::copying(&shaped(Geometry::standard(Density::Single, 35), &[]));
    assert_eq!(desk.run("FORMAT 1,,,,NDMW")[1], "DISKETTE HAS DATA");
}

#[test]
fn the_old_label_can_be_kept_checked_and_shown() {
    let mut desk = Desk::copying(&disk(&[]));
    desk.run("FORMAT 1,NEW,03/04/85,,NDMW,KDN");
    assert_eq!(label(&desk.open("from.jv3")), "OLD     03/04/85");
    desk.run("FORMAT 1,NEW,05/06/87,,NDMW,KDD,ODN=OLD");
    assert_eq!(label(&desk.open("from.jv3")), "NEW     03/04/85");
    let old = "DESTINATION DISKETTE OLD NAME/DATE = NEW         03/04/85";
    assert_eq!(
        desk.run("FORMAT 1,,,,NDMW,ODN=OLD")[1..],
        ["DESTINATION DISKETTE NAME MISMATCH", old]
    );
    assert_eq!(desk.answer("FORMAT 1,,,,DDND", "\nC")[2..], [old, ASK, "C", CANCELLED]);
    assert_eq!(desk.outcome("FORMAT 2,,,,NDMW,KDN"), "UNREADABLE DISKETTE");
}

#[test]
fn a_partial_format_erases_only_its_tracks() {
    let mut desk = Desk::copying(&disk(&[("A", &pattern(20_000))]));
    let before = desk.open("from.jv3");
    assert_eq!(
        desk.answer("FORMAT 1,,,,PFST=1,PFTC=2", "\n")[2..],
        ["FORMATTING", "VERIFYING", "DONE"]
    );
    let after = desk.open("from.jv3");
    let changed =
        (0..720).map(RelativeSector).filter(|&at| before.read_sector(at) != after.read_sector(at));
    assert_eq!(changed.map(|at| at.0).collect::<Vec<_>>(), (18..54).collect::<Vec<_>>());
    assert_eq!(desk.answer("FORMAT 1,,,,PFST=39,PFTC=2", "\n").pop().unwrap(), "BAD PARAMETER(S)");
}

#[test]
fn rwf_and_bdu_leave_bare_tracks() {
    let mut desk = Desk::copying(&disk(&[]));
    assert_eq!(desk.run("FORMAT 1,,,,NDMW,Y,RWF")[1..], ["FORMATTING", "DONE"]);
    assert_eq!(desk.run("FORMAT 2,,,,NDMW,BDU")[1..], ["FORMATTING", "VERIFYING", "DONE"]);
    for file in ["from.jv3", "to.jv3"] {
        assert_eq!(
            desk.image(file).sectors().filter(|sector| sector.data[..2] == [0x6D, 0xB6]).count(),
            720
        );
    }
}

#[test]
fn faulty_lines_change_nothing() {
    let mut desk = Desk::copying(&disk(&[]));
    for (message, lines) in [
        (
            "BAD PARAMETER(S)",
            &["", "2=0", "2=256", "2,1A", "2,", "2,A,1/1/80", "2,A,21/01/80", "2,,,,CBF"][..],
        ),
        (
            "BAD PARAMETER(S)",
            &["2,,,,Y,N", "2,,,,DDND,NDMW", "2,,,,NDMW,PFST=1", "2,,,,DDGA=7", "2,,,,DDSL=0"],
        ),
        (
            "ILLEGAL KEYWORD OR SEPARATOR OR TERMINATOR",
            &["2X", "2,NINELONGX", "2,,,,", "2,,,,ZZ", "2,,,,DDGA=22"],
        ),
        ("ILLEGAL OR MISSING DRIVE #", &["4"]),
        ("EITHER BAD PARAMETER OR CONFLICT WITH PDRIVE DATA", &["2=255", "2,,,,NDMW,DPDN=7"]),
    ] {
        for line in lines {
            assert_eq!(desk.outcome(format!("FORMAT {line}").trim()), message, "{line}");
        }
    }
    assert_eq!(desk.bytes("to.jv3"), b"");
    assert_eq!(desk.outcome("FORMAT 2=8,,,,NDMW"), "DISKETTE/GAT OVERFLOW");
}

#[test]
fn what_cannot_be_held_is_refused_before_any_change() {
    let mut desk = Desk::new(&["zero.jv3", "old.jv1", "folder"]);
    desk.model = "1";
    desk.run("FORMAT 1,,,,NDMW");
    let before = desk.bytes("old.jv1");
    for (line, cause) in [
        ("1,,,,NDMW,Y,DPDN=6", "use JV3"),
        ("1,,,,NDMW,Y,DDSL=9", "use JV3"),
        ("2,,,,NDMW,Y", "host folder"),
    ] {
        assert_eq!(desk.outcome(&format!("FORMAT {line}")), "INCOMPATIBLE DRIVES OR DISKETTES");
        assert!(desk.notices.contains(cause), "{line}: {}", desk.notices);
    }
    assert_eq!(desk.bytes("old.jv1"), before);
}

#[test]
fn a_protected_disk_is_not_formatted() {
    let mut volume = disk(&[]);
    volume.image_mut().protect();
    let mut desk = Desk::copying(&volume);
    assert_eq!(desk.run("FORMAT 1,,,,NDMW,Y")[1..], ["FORMATTING", "WRITE PROTECTED DISKETTE"]);
    assert_eq!(desk.bytes("from.jv3"), volume.image().as_bytes());
}

/// The original lays down one track too few, and fails to verify the last.
#[test]
fn tracks_numbered_from_1_are_all_formatted() {
    let mut desk = Desk::copying(&disk(&[]));
    assert_eq!(desk.outcome("PDRIVE 0,2,TI=AJ,A\nFORMAT 2,,,,NDMW"), "DONE");
    assert_eq!(desk.image("to.jv3").tracks().last(), Some((40, 0)));
}

#[test]
fn old_tracks_outlive_a_smaller_format_except_in_a_raw_dump() {
    let mut desk = Desk::new(&["zero.jv3", "disk.dmk", "disk.img"]);
    for drive in [1, 2] {
        desk.run(&format!("FORMAT {drive},,,,NDMW,DPDN=6\nFORMAT {drive},,,,NDMW,Y"));
    }
    assert_eq!(
        (desk.image("disk.dmk").tracks().count(), desk.bytes("disk.img").len()),
        (80, 720 * 256)
    );
    assert_eq!(["disk.dmk", "disk.img"].map(|file| *desk.open(file).geometry()), [STANDARD; 2]);
}

//! Copying a disk by files.

use newdos_fs::{Attribute, Dec, Entry, Extent, Geometry, Granule, Lump, Password, Volume};

use crate::by_sector::damaged;
use crate::desk::*;

/// In directory order: B/TXT, HID/TXT, C/DAT, LIST, A/TXT.
fn source() -> Volume {
    let mut volume = disk(&[]);
    let files = [
        ("B/TXT", pattern(300)),
        ("HID/TXT", pattern(1)),
        ("C/DAT", vec![]),
        ("LIST", b"A/TXT\rNONE\r".into()),
        ("A/TXT", pattern(9000)),
    ];
    for (seed, (text, bytes)) in (2..).zip(files) {
        volume
            .add_entry(
                &Entry::primary(name(text), Password::BLANK, 0),
                name(text).hash_code(),
                seed,
            )
            .unwrap();
        volume.write_file(name(text), &bytes).unwrap();
    }
    set(&mut volume, "HID/TXT", Attribute::Invisible, true);
    set(&mut volume, "B/TXT", Attribute::Updated, false);
    volume
}

/// A disk with SYS0/SYS after the boot granule, and a module on each side of the directory.
fn system_disk() -> Volume {
    let mut volume = disk(&[]);
    let (mut gat, mut hit) = (volume.gat().unwrap(), volume.hit().unwrap());
    for (dec, text, granule) in [(2, "SYS0/SYS", 1), (3, "SYS1/SYS", 30), (4, "SYS2/SYS", 37)] {
        let mut entry = Entry::primary(name(text), Password::BLANK, 0);
        entry.set(Attribute::System, true);
        entry.set_size(1280);
        entry.set_extent(0, Some(Extent::new(&STANDARD, Granule(granule), 1)));
        gat.set_taken(Granule(granule), true);
        hit[Dec(dec)] = name(text).hash_code();
        volume.write_entry(Dec(dec), &entry).unwrap();
    }
    volume.write_gat(&gat).and_then(|()| volume.write_hit(&hit)).unwrap();
    volume
}

#[test]
fn files_keep_their_slots_and_attributes_on_another_shape() {
    let mut desk = Desk::copying(&source());
    let steps = ["FORMATTING", "VERIFYING", "INITIALIZING SYSTEM DATA", "COPYING", "DONE"];
    assert_eq!(desk.run("COPY 1 2,,CBF,NDMW,USD,DPDN=4")[1..], steps);
    let (from, to) = (source(), desk.open("to.jv3"));
    assert_eq!((to.geometry().tracks, label(&to)), (35, label(&from)));
    for (dec, old) in from.files().filter(|(dec, _)| dec.0 > 1) {
        assert_eq!(to.entry(dec).unwrap().0[2..22], old.0[2..22]);
        assert_eq!(to.read_file(dec).bytes, from.read_file(dec).bytes);
    }
    assert!(
        entry(&to, "HID/TXT").has(Attribute::Invisible)
            && entry(&to, "B/TXT").has(Attribute::Updated)
    );
}

#[test]
fn keywords_choose_the_files() {
    let mut desk = Desk::copying(&source());
    for (words, expected) in [
        ("/TXT", &["A/TXT", "B/TXT", "HID/TXT"][..]),
        ("/TXT,USR", &["A/TXT", "B/TXT"]),
        ("/TXT,UPD", &["A/TXT", "HID/TXT"]),
        ("/", &["LIST"]),
        ("ILF=LIST", &["A/TXT"]),
        ("XLF=LIST:1,USR", &["B/TXT", "C/DAT", "LIST"]),
        ("/NO", &[]),
    ] {
        desk.run(&format!("COPY 1 2,,CBF,NDMW,{words}"));
        assert_eq!(names(&desk.open("to.jv3")), expected, "{words}");
    }
    assert_eq!(
        desk.run("COPY 1 2,,CBF,NDMW,ILF=NONE")[1..],
        ["ILF/XLF FILE", "FILE NOT IN DIRECTORY"]
    );
    assert_eq!(desk.outcome("COPY 1 2,,CBF,NDMW,ILF=A/TXT"), "BAD FILE DATA");
}

#[test]
fn the_operator_can_choose_start_again_and_quit() {
    let mut desk = Desk::copying(&source());
    let shown = desk.answer("COPY 1 2,,CBF,NDMW,CFWO", "YRNYQ");
    let asked =
        [("B/TXT", 'Y'), ("HID/TXT", 'R'), ("B/TXT", 'N'), ("HID/TXT", 'Y'), ("C/DAT", 'Q')];
    assert_eq!(
        shown[4..9],
        asked.map(|(file, key)| format!("{file}    COPY IT?  (Y/N/R/Q)  {key}"))
    );
    assert_eq!(names(&desk.open("to.jv3")), ["HID/TXT"]);
}

#[test]
fn a_file_that_the_destination_has_keeps_its_entry() {
    let mut desk = Desk::copying(&source());
    let mut old = disk(&[("A/TXT", b"a"), ("B/TXT", &pattern(9000))]);
    set(&mut old, "A/TXT", Attribute::Invisible, true);
    desk.put("to.jv3", &old);
    desk.run("COPY 1 2,,CBF,NDMW,NFMT,DFO");
    let to = desk.open("to.jv3");
    assert_eq!(names(&to), ["A/TXT", "B/TXT"]);
    assert_eq!([contents(&to, "A/TXT"), contents(&to, "B/TXT")], [pattern(9000), pattern(300)]);
    assert!(entry(&to, "A/TXT").has(Attribute::Invisible));
    assert_eq!(to.gat().unwrap().free_granules(), old.gat().unwrap().free_granules());
}

#[test]
fn a_file_that_may_not_grow_is_copied_all_the_same() {
    let mut volume = source();
    set(&mut volume, "A/TXT", Attribute::FixedSize, true);
    let mut desk = Desk::copying(&volume);
    assert_eq!(desk.outcome("COPY 1 2,,CBF,NDMW"), "DONE");
    let to = desk.open("to.jv3");
    assert!(
        entry(&to, "A/TXT").has(Attribute::FixedSize) && contents(&to, "A/TXT") == pattern(9000)
    );
}

#[test]
fn system_modules_keep_their_distance_from_the_directory() {
    let mut desk = Desk::copying(&system_disk());
    desk.run("COPY 1 2,,CBF,NDMW,DDSL=30,DDGA=4");
    let to = desk.open("to.jv3");
    let place =
        |text| entry(&to, text).extents().next().unwrap().granules(&STANDARD).next().unwrap().0;
    assert_eq!(["SYS0/SYS", "SYS1/SYS", "SYS2/SYS"].map(place), [1, 56, 65]);
    assert_eq!(desk.outcome("COPY 1 2,,CBF,NDMW,DDSL=1"), "DISKETTE/GAT OVERFLOW");
}

#[test]
fn a_file_that_does_not_fit_is_left_empty_unless_ndmw_ends_the_copy() {
    let mut desk = Desk::copying(&source());
    let small = shaped(Geometry { tracks: 3, directory_lump: Lump(1), ..STANDARD }, &[]);
    desk.put("to.jv3", &small);
    assert_eq!(
        desk.answer("COPY 1 2,,CBF,NFMT", "\n\n")[3..],
        ["COPYING", "DISK FULL - A/TXT", "DONE"]
    );
    let to = desk.open("to.jv3");
    assert_eq!((entry(&to, "A/TXT").size(), contents(&to, "B/TXT")), (0, pattern(300)));
    desk.put("to.jv3", &small);
    assert_eq!(
        desk.run("COPY 1 2,,CBF,NFMT,NDMW")[2..],
        ["WITHIN FILE  A/TXT", "DISKETTE SPACE FULL"]
    );
}

#[test]
fn a_lost_sector_is_reported_with_its_file() {
    let mut desk = Desk::copying(&damaged(disk(&[("A", &pattern(4000))])));
    let fault = [
        "ERROR WHILE READING SOURCE SECTOR 14",
        "WITHIN FILE  A",
        "DATA RECORD NOT FOUND DURING READ",
    ];
    assert_eq!(desk.run("COPY 1 2,,CBF,NDMW")[5..], fault);
    assert_eq!(desk.answer("COPY 1 2,,CBF,FMT", "\n\nPP").pop().unwrap(), "DONE");
    assert_eq!(contents(&desk.open("to.jv3"), "A")[..14 * 256], pattern(14 * 256));
    assert_eq!(desk.run("COPY A:1 B:2"), [fault[0], fault[2]]);
}

#[test]
fn a_host_folder_serves_as_either_disk() {
    let mut desk = Desk::new(&["folder", "from.jv3", "to.jv3"]);
    desk.put("from.jv3", &source());
    std::fs::write(desk.path("folder/b.txt"), pattern(5000)).unwrap();
    assert_eq!(desk.outcome("COPY 1 0,,CBF,NFMT,NDMW,/TXT,USR\nCOPY 0 2,,CBF,NDMW"), "DONE");
    assert_eq!(
        [desk.bytes("folder/A.TXT"), desk.bytes("folder/b.txt")],
        [pattern(9000), pattern(300)]
    );
    assert_eq!(contents(&desk.open("to.jv3"), "A/TXT"), pattern(9000));
    for line in
        ["COPY 1 0,,NDMW", "COPY 1 0,,NDMW,NFMT,BDU", "COPY 0 2,,NDMW", "COPY 1 0,,NDMW,CBF"]
    {
        assert_eq!(desk.outcome(line), "INCOMPATIBLE DRIVES OR DISKETTES", "{line}");
        assert!(desk.notices.contains("host folder"), "{line}");
    }
}

#[test]
fn a_crowded_folder_makes_room_for_the_files() {
    let mut desk = Desk::new(&["folder", "from.jv3"]);
    (0..300).for_each(|number| {
        std::fs::write(desk.path(&format!("folder/H{number}")), b"host").unwrap()
    });
    let mut volume = disk(&[("H299", b"disk")]);
    for number in 0..40 {
        volume.write_file(name(&format!("D{number}")), b"disk").unwrap();
    }
    desk.put("from.jv3", &volume);
    assert_eq!(desk.outcome("COPY 1 0,,CBF,NFMT,NDMW"), "DONE");
    assert_eq!(desk.path("folder").read_dir().unwrap().count(), 340);
    assert_eq!(
        ["folder/H298", "folder/H299", "folder/D39"].map(|file| desk.bytes(file)),
        [b"host", b"disk", b"disk"]
    );
}

#[test]
fn a_copy_that_ends_early_spoils_no_file_in_a_folder() {
    let mut desk = Desk::new(&["folder", "from.jv3"]);
    desk.put("from.jv3", &damaged(disk(&[("A", &pattern(4000)), ("B", b"new")])));
    std::fs::write(desk.path("folder/a"), b"precious").unwrap();
    assert_eq!(desk.outcome("COPY 1 0,,CBF,NFMT,NDMW,DFO"), "DATA RECORD NOT FOUND DURING READ");
    assert_eq!((desk.bytes("folder/a"), desk.notices.as_str()), (b"precious".to_vec(), ""));
    assert_eq!(desk.path("folder").read_dir().unwrap().count(), 1);
}

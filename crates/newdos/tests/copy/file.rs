//! Copying and appending one file.

use newdos_fs::{Attribute, Password};

use crate::desk::*;

#[test]
fn the_destination_borrows_what_comes_before_its_first_delimiter() {
    let mut desk = Desk::copying(&disk(&[("A/TXT", &pattern(1300))]));
    assert!(desk.run("COPY A/TXT:1 /BAK:1\nCOPY A/TXT:1,TO,:0\nCOPY A/TXT TOP.PW:1").is_empty());
    let (zero, one) = (desk.open("zero.jv3"), desk.open("from.jv3"));
    assert_eq!(
        [contents(&zero, "A/TXT"), contents(&one, "A/BAK"), contents(&one, "TOP")],
        [(); 3].map(|()| pattern(1300))
    );
    assert_eq!(Some(entry(&one, "TOP").access_password()), Password::parse("PW"));
    assert_eq!(desk.outcome("COPY A/TXT :1"), "BAD FILESPEC");
}

#[test]
fn a_copy_gets_just_the_granules_that_it_needs() {
    let mut volume =
        disk(&[("LONG", &pattern(9000)), ("SHORT", b"s"), ("KEEP", b""), ("EMPTY", b"")]);
    set(&mut volume, "KEEP", Attribute::KeepsSpace, true);
    let mut desk = Desk::copying(&volume);
    desk.run("COPY LONG KEEP\nCOPY SHORT LONG\nCOPY EMPTY SHORT");
    let volume = desk.open("from.jv3");
    let granules = |text| volume.chain(volume.find(name(text)).unwrap().0).granule_count();
    assert_eq!(["KEEP", "LONG", "SHORT"].map(granules), [8, 1, 0]);
    assert_eq!(contents(&volume, "KEEP"), pattern(9000));
}

#[test]
fn a_full_disk_leaves_an_empty_file_that_holds_what_was_free() {
    let mut desk = Desk::copying(&disk(&[("BIG", &pattern(100_000))]));
    assert_eq!(desk.run("COPY BIG:1 TWO:1"), ["DISKETTE SPACE FULL"]);
    let volume = desk.open("from.jv3");
    assert_eq!((entry(&volume, "TWO").size(), volume.gat().unwrap().free_granules()), (0, 0));
    assert_eq!(contents(&volume, "BIG"), pattern(100_000));
}

#[test]
fn each_fault_has_the_originals_message() {
    let mut desk = Desk::copying(&disk(&[("A", b"a")]));
    desk.put("to.jv3", &disk(&[]));
    for (message, lines) in [
        ("SOURCE & DEST SAME FILE", &["COPY A A", "COPY A:1 :1"][..]),
        ("FILE NOT IN DIRECTORY", &["COPY B:1 C:1", "APPEND A B", "APPEND B A"]),
        (
            "ILLEGAL OR MISSING DRIVE #",
            &["COPY A:7 B", "COPY $A B:1", "COPY A B:1 SPDN=1", "COPY 1 A:1 B"],
        ),
        ("BAD PARAMETER(S)", &["COPY A:X B", "COPY A B,Y", "COPY A:1 B:1 DPDN=10"]),
        (
            "ILLEGAL KEYWORD OR SEPARATOR OR TERMINATOR",
            &["COPY A", "COPY 1", "COPY A B C", "APPEND A A A"],
        ),
        ("BAD FILESPEC", &["COPY A 1B", "APPEND A /X"]),
    ] {
        lines.iter().for_each(|line| assert_eq!(desk.run(line), [message], "{line}"));
    }
    assert_eq!(names(&desk.open("from.jv3")), ["A"]);
}

#[test]
fn a_destination_with_no_drive_is_made_before_a_source_with_one_is_looked_for() {
    let mut desk = Desk::copying(&disk(&[]));
    desk.put("to.jv3", &disk(&[]));
    assert_eq!(desk.run("COPY NONE:1 NEW"), ["FILE NOT IN DIRECTORY"]);
    assert_eq!(names(&desk.open("zero.jv3")), ["NEW"]);
}

#[test]
fn append_adds_at_the_last_byte() {
    let mut desk = Desk::copying(&disk(&[("A", &pattern(300)), ("B", b"start")]));
    assert!(desk.run("APPEND A TO B\nAPPEND A A").is_empty());
    let volume = desk.open("from.jv3");
    assert_eq!(contents(&volume, "B"), [&b"start"[..], &pattern(300)].concat());
    assert_eq!(contents(&volume, "A"), pattern(300).repeat(2));
}

#[test]
fn files_go_to_and_from_a_host_folder() {
    let mut desk = Desk::new(&["folder", "disk.jv3"]);
    desk.put("disk.jv3", &disk(&[("OUT/TXT", &pattern(700))]));
    std::fs::write(desk.path("folder/in.txt"), pattern(500)).unwrap();
    assert!(desk.run("COPY IN/TXT:0 :1\nCOPY OUT/TXT:1 :0").is_empty());
    assert_eq!(contents(&desk.open("disk.jv3"), "IN/TXT"), pattern(500));
    assert_eq!(desk.bytes("folder/OUT.TXT"), pattern(700));
}

//! The prompts for disks, and changing disks at them.

use crate::desk::*;

/// The initials of the disks that were asked for: Y for the system disk.
fn turns(shown: &[String]) -> String {
    let roles = shown.iter().filter_map(|line| line.strip_prefix("PRESS \"ENTER\" WHEN "));
    roles.map(|role| if role.starts_with('*') { "Y" } else { &role[..1] }).collect()
}

#[test]
fn disks_are_asked_for_in_the_originals_order() {
    let mut desk = Desk::copying(&disk(&[("A", b"a"), ("BIG", &pattern(162 * 256))]));
    desk.put("zero.jv3", &disk(&[("Z", b"z")]));
    for (commands, answers, expected) in [
        ("COPY $A:1 B:1", "", ""),
        ("COPY $A:1 B:0", "", "DYDY"),
        ("COPY 1 A C", "", "SD"),
        ("COPY 0 Z C", "", "SDYDY"),
        ("COPY 1 BIG COPY", "", "SDSD"),
        ("HIMEM A000H\nCOPY 1 BIG COPY", "", "SDSDSD"),
        ("COPY A:1 D:1 SPDN=1", "", "SD"),
        ("COPY 1 2", "Y", "SD"),
        ("COPY 0 2,,FMT", "Y", "D"),
        ("COPY 0 2,,FMT", "N", "SDY"),
        ("COPY 1 1,,NFMT", "", "SDSDSDSDSDSD"),
        ("COPY 1 1,,NFMT,CBF,/", "", "SDSDSDSDSD"),
    ] {
        assert_eq!(
            turns(&desk.answer(commands, &(answers.to_owned() + &"\n".repeat(20)))),
            expected,
            "{commands}"
        );
    }
}

#[test]
fn one_drive_copies_a_file_between_two_images() {
    let mut desk = Desk::copying(&disk(&[("BIG", &pattern(50_000))]));
    desk.put("other.jv3", &disk(&[]));
    let round = "MOUNT 1 from.jv3\n\nMOUNT 1 other.jv3\n\n";
    desk.answer("COPY 1 BIG BIG", &round.repeat(2));
    assert_eq!(contents(&desk.open("other.jv3"), "BIG"), pattern(50_000));
}

#[test]
fn one_drive_copies_a_whole_disk() {
    let mut desk = Desk::copying(&disk(&[("BIG", &pattern(150_000))]));
    std::fs::write(desk.path("other.dmk"), b"").unwrap();
    let shown =
        desk.answer("COPY 1 1,,FMT", &"MOUNT 1 from.jv3\n\nMOUNT 1 other.dmk\n\n".repeat(6));
    assert_eq!(shown.last().unwrap(), "DONE");
    assert_eq!(contents(&desk.open("other.dmk"), "BIG"), pattern(150_000));
}

/// The original would write on it.
#[test]
fn the_wrong_disk_is_asked_for_again() {
    let mut desk = Desk::copying(&disk(&[("BIG", &pattern(50_000))]));
    desk.put("other.jv3", &disk(&[]));
    let before = desk.bytes("from.jv3");
    let shown = desk.answer(
        "COPY 1 BIG NEW",
        "\nMOUNT 1 other.jv3\n\nMOUNT 1 from.jv3\n\n\nMOUNT 1 other.jv3\n\n",
    );
    assert_eq!(turns(&shown), "SDSDD");
    assert!(desk.notices.contains("type MOUNT 1 other.jv3"), "{}", desk.notices);
    assert_eq!(
        (desk.bytes("from.jv3"), contents(&desk.open("other.jv3"), "NEW")),
        (before, pattern(50_000))
    );
}

/// The original would erase it.
#[test]
fn the_source_is_never_formatted() {
    let mut desk = Desk::copying(&disk(&[("A", b"a")]));
    let before = desk.bytes("from.jv3");
    assert_eq!(
        desk.answer("COPY 1 1,,FMT", "\n\n").pop().unwrap(),
        "INCOMPATIBLE DRIVES OR DISKETTES"
    );
    assert_eq!(desk.bytes("from.jv3"), before);
}

#[test]
fn another_disk_can_be_mounted_at_a_warning_and_in_an_empty_drive() {
    let mut desk = Desk::copying(&disk(&[]));
    std::fs::write(desk.path("other.dmk"), b"").unwrap();
    let before = desk.bytes("from.jv3");
    let shown = desk.answer("FORMAT 1,NEW,03/04/85", "\nEJECT 1\nRMOUNT 1 other.dmk\n\n");
    assert_eq!((turns(&shown), desk.bytes("from.jv3")), ("DD".into(), before));
    assert_eq!(label(&desk.open("other.dmk")), "NEW     03/04/85");
}

#[test]
fn a_chain_file_does_not_answer_the_questions() {
    let mut desk = Desk::copying(&disk(&[("JOB/JCL", b"FORMAT 1\r\rP\r")]));
    assert!(desk.answer("DO JOB", "\nC").contains(&CANCELLED.to_owned()));
    assert_eq!(names(&desk.open("from.jv3")), ["JOB/JCL"]);
}

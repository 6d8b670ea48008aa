use newdos_formats::load_module::encode;
use newdos_fs::format::Label;
use newdos_fs::{FileName, Geometry, hard_disk};
use newdos_image::{HardDisk, Image, Region};

use super::*;

fn file(name: &str, bytes: &[u8]) -> HostFile {
    HostFile { name: name.into(), bytes: bytes.into() }
}

fn disk(name: &str) -> HostFile {
    let program = NewFile::new("go.cmd", encode(0x7000, &[0xC9], 0x7000));
    file(name, opening::disk_with(name, &[program], &mut Remarks::default()).unwrap().as_bytes())
}

fn drives(desk: &Desk) -> Vec<&str> {
    Drives::all()
        .map(|drive| desk.shelf.in_drive(drive).map_or("", |(_, item)| &item.name))
        .collect()
}

fn said(desk: &mut Desk) -> String {
    desk.take_remarks().iter().map(|remark| format!("{}\n", remark.message)).collect()
}

#[test]
fn disks_fill_the_free_drives_and_take_drive_0_only_from_an_idle_machine() {
    let mut desk = Desk::new();
    assert!(!desk.open(vec![disk("a")], false));
    assert!(desk.open(["b", "c", "a", "d"].map(disk).into(), true));
    assert_eq!((drives(&desk), desk.shown), (vec!["b", "a", "c", "a (2)"], Drive(0)));
    assert!(said(&mut desk).contains("for 1 of the disks"));

    desk.insert(Drive(1), desk.shelf.drives()[0]);
    assert_eq!(drives(&desk), ["", "b", "c", "a (2)"]);
}

#[test]
fn a_change_is_marked_until_the_disk_is_downloaded() {
    let mut desk = Desk::new();
    desk.open(vec![disk("a.dsk")], true);
    assert_eq!(desk.image("JV3").map(|it| it.bytes), Some(disk("a.dsk").bytes));
    desk.delete("NONE");
    assert!(said(&mut desk).contains("NONE") && !desk.has_changes());

    desk.delete("GO/CMD");
    assert!(desk.take_report().unwrap().files.iter().any(|file| file.is_deleted));
    assert!(desk.take_report().is_none());
    assert!(desk.image("JV1").is_none() && desk.has_changes(), "a refused download keeps the mark");
    assert_eq!(desk.image("DMK").unwrap().name, "a.dmk");
    assert!(!desk.has_changes());
}

#[test]
fn what_a_program_saves_after_the_page_changed_its_disk_is_kept() {
    let mut desk = Desk::new();
    let mut mounted = desk.mount();
    let name = FileName::parse("LATE").unwrap();
    mounted.volume(Drive(0)).unwrap().write_file(name, b"X").unwrap();
    desk.store(vec![file("early", b"Y")], None);
    mounted.commit().unwrap();
    assert!(said(&mut desk).contains("kept as built-in disk.unsaved"));

    assert_eq!(desk.file("EARLY", false, false).unwrap().bytes, b"Y");
    desk.insert(Drive(1), Some(DiskId(1)));
    assert_eq!(desk.file("LATE", false, false).unwrap().bytes, b"X");
}

#[test]
fn a_name_from_a_disk_is_typed_only_if_it_is_a_name() {
    let module = encode(0x7000, &[0xC9], 0x7000);
    let launch = |name, bytes| launch::launch(name, bytes, Drive(2), false);
    assert_eq!(launch("GO/CMD", &module), Some(Start::Command("GO/CMD:2\r".into())));
    assert_eq!(launch("A/ASC", b"10 END\r"), Some(Start::Command("BASIC RUN\"A/ASC:2\"\r".into())));
    assert_eq!(launch("KILL A/CMD", &module), None);
    assert_eq!(launch("A/TXT", b"1984 WAS A YEAR\rOF NOTE\r"), None);
}

#[test]
fn programs_share_a_new_disk_and_junk_is_refused() {
    let mut desk = Desk::new();
    let files = [
        ("1st try.HEX", &b":01700000C9C6\n:00000001FF\n"[..]),
        ("b.txt", b"10 cls\n"),
        ("junk", &b"No disk.".repeat(320)),
    ];
    desk.open(files.map(|(name, bytes)| file(name, bytes)).into(), true);
    let report = desk.take_report().unwrap();
    let runnable: Vec<_> =
        report.files.iter().filter(|it| it.is_runnable).map(|it| &it.name).collect();
    assert_eq!(runnable, ["B/BAS", "STTRY/CMD"]);
    assert!(said(&mut desk).starts_with("junk: "));
    assert!(Image::parse(desk.image("JV3").unwrap().bytes).is_ok());
}

#[test]
fn a_hard_disk_is_downloaded_with_the_changes_to_all_its_volumes() {
    let mut whole = HardDisk::blank(2);
    for first_head in 0..2 {
        let region =
            Region { shape: whole.shape(), first_head, heads: 1, skipped: 0, sectors: 960 };
        hard_disk::format(&mut whole, region, &Geometry::hard_disk(960), &Label::default())
            .unwrap();
    }
    let mut desk = Desk::new();
    desk.open(vec![file("h.hdv", &whole.to_bytes().unwrap())], true);
    for drive in [0, 1] {
        desk.show(Drive(drive));
        desk.store(vec![file("a", &[drive])], None);
    }
    let download = desk.image("HDV").unwrap();
    assert!(!desk.has_changes());

    desk.open(vec![download], true);
    for drive in [2, 3] {
        desk.show(Drive(drive));
        assert_eq!(desk.file("A", false, false).unwrap().bytes, [drive - 2]);
    }
}

//! `new`, `convert` and `info`, and files that hold no disk.

use newdos_formats::load_module;
use newdos_fs::{Attribute, Dec, Entry, FileName, Password};
use newdos_image::{Container, DataMark, Density, Image, NewSector};

use crate::{DISK, Folder, pattern};

#[test]
fn every_preset_is_detected_as_it_was_made() {
    let folder = Folder::new();
    let help = folder.ok("new --help");
    let presets: Vec<_> = help
        .text()
        .lines()
        .filter_map(|line| line.trim().strip_prefix("- m")?.split_once(": "))
        .collect();
    assert_eq!(presets.len(), 10);
    for (name, fields) in presets {
        folder.ok(&format!("new d.dmk --force --preset m{name}"));
        let info = folder.ok("info d.dmk --json").json();
        let line =
            info["pdrive"][format!("model{}", &name[..1])].as_str().unwrap().replace(",TSR=3", "");
        assert_eq!(line, format!("PDRIVE 0,1,{},A", fields.trim()));
        folder.ok("check d.dmk");
    }
}

#[test]
fn new_refuses_what_would_lose_or_cannot_hold_a_disk() {
    let folder = Folder::sample();
    folder.fails("new d.jv3", 1, &["already exists", "--force"]);
    folder.fails("new x.jv1 --preset m3-ssdd40", 1, &["JV1", "cannot hold"]);
    folder.fails("new x.floppy", 2, &["x.floppy", "--container"]);
    folder.fails("new x.dmk --pdrive TC=80,TD=G", 2, &["GPL"]);
    folder.fails("new x.dmk --date 14/03/82", 2, &["mm/dd/yy"]);
    assert_eq!(folder.list("."), [DISK]);
    folder.ok("new x.floppy --container jv1 --pdrive TC=40");
    assert_eq!(folder.read("x.floppy").len(), 40 * 10 * 256);
}

#[test]
fn a_disk_survives_a_trip_through_every_container() {
    let folder = Folder::sample();
    for (from, to) in [(DISK, "a.dmk"), ("a.dmk", "a.hfe"), ("a.hfe", "a.imd"), ("a.imd", "a.jv3")]
    {
        folder.ok(&format!("convert {from} {to}"));
        assert_eq!(folder.ok(&format!("cat {to} big.dat --raw")).out, pattern(5000));
    }
    assert!(folder.read("a.jv3") == folder.read(DISK));
}

#[test]
fn a_raw_dump_gets_its_directory_marks_back() {
    let folder = Folder::sample();
    assert_eq!(folder.run("convert d.jv3 a.img --force").status, 0);
    folder.ok("convert a.img a.dmk");
    assert_eq!(folder.ok("dump a.dmk --sector 0-719").text().matches("mark F8H").count(), 10);
}

#[test]
fn a_lossy_conversion_needs_force() {
    let folder = Folder::sample();
    folder.spoil_crc(11);
    folder.fails("convert d.jv3 a.img", 1, &["CRC error", "sector 11", "--force"]);
    folder.fails("convert d.jv3 a.jv1 --force", 1, &["JV1", ".dmk"]);
    folder.fails("convert d.jv3 ./d.jv3 --force", 1, &["another name"]);
    assert_eq!(folder.list("."), [DISK]);
    folder.fails("convert d.jv3 a.img --force", 0, &["CRC error"]);
    folder.fails("convert d.jv3 a.img", 1, &["--force"]);
}

#[test]
fn info_draws_who_owns_each_granule() {
    let info = Folder::sample().ok("info d.jv3 --map");
    for line in [
        "Container    JV3, 40 cylinders, 1 side, 720 sectors",
        "Model III    PDRIVE 0,1,TI=A,TD=E,TC=40,SPT=18,TSR=3,GPL=2,DDSL=17,DDGA=2,A",
        "   0  AB CC CC D. .. .. .. .. .. .. .. ..",
        "A BOOT/SYS      B NOTES/TXT     C BIG/DAT       D HIDDEN",
    ] {
        assert!(info.text().lines().any(|shown| shown == line), "{line}\n{}", info.text());
    }
}

fn cpm_disk() -> Vec<u8> {
    let mut image = Image::blank(Container::Jv3);
    for track in 0..40 {
        let mut data = vec![0xE5; 256];
        if track == 2 {
            data[..64].copy_from_slice(
                &[*b"\0PIP     COM\0\0\0\x08", [0; 16], *b"\0STAT    COM\0\0\0\x08", [0; 16]]
                    .concat(),
            );
            (data[16], data[48]) = (2, 3);
        }
        let sector =
            |sector| NewSector { track, side: 0, sector, mark: DataMark::Fb, data: data.clone() };
        image
            .format_track(track, 0, Density::Double, &(1..=18).map(sector).collect::<Vec<_>>())
            .unwrap();
    }
    image.to_bytes()
}

#[test]
fn each_kind_of_non_disk_is_named_and_never_listed() {
    let folder = Folder::new();
    for (bytes, words) in [
        (b"Dear diary".to_vec(), "not a disk image"),
        (Vec::new(), "unformatted"),
        (cpm_disk(), "CP/M"),
    ] {
        folder.write(DISK, bytes);
        for command in ["ls d.jv3", "get d.jv3 --salvage", "check d.jv3 --repair", "rm d.jv3 *"] {
            assert_eq!(folder.fails(command, 1, &["d.jv3: ", words]).text(), "");
        }
        folder.fails("info d.jv3", 1, &[words]);
    }
    folder.ok("convert d.jv3 cpm.dmk");
    folder.fails("ls absent.dsk", 1, &["absent.dsk"]);
}

#[test]
fn a_new_disk_takes_the_system_of_another() {
    let folder = Folder::with(&[]);
    folder.fails("new x.dmk --system d.jv3", 1, &["d.jv3: ", "no SYS0/SYS"]);
    let module = load_module::encode(0x4400, &[0xC9; 600], 0x4400);
    folder.edit(|volume| {
        // The system's modules have fixed slots, which no new file would get.
        let (slot, mut entry) =
            (Dec(0x02), Entry::primary(FileName(*b"SYS0    SYS"), Password::BLANK, 0));
        entry.set(Attribute::System, true);
        let mut hit = volume.hit().unwrap();
        hit[slot] = entry.name().hash_code();
        volume.write_entry(slot, &entry).unwrap();
        volume.write_hit(&hit).unwrap();
        volume.write_file(entry.name(), &module).unwrap();
    });
    folder.ok("new x.dmk --system d.jv3 --preset m3-dsdd80");
    assert_eq!(folder.ok("cat x.dmk sys0.sys --raw").out, module);
    folder.ok("check x.dmk");
    folder.fails("new y.dmk --system d.jv3 --preset m1-sssd35", 1, &["y.dmk: ", "Model III"]);
    folder.fails("new y.dmk --system d.jv3 --preset trsdos13", 2, &["--system"]);
    folder.fails("new d.jv3 --system d.jv3 --force", 1, &["another name"]);
}

//! Archives and folders of disks.

use std::io::Write;

use flate2::Compression;
use flate2::write::{DeflateEncoder, GzEncoder};
use serde_json::json;

use crate::{DISK, Folder};

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// The writer will not make a name that climbs out of its folder, so `@` stands for a dot.
fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for (name, bytes) in members {
        let file = archive.new_file(*name).compression_method(rawzip::CompressionMethod::DEFLATE);
        let (mut entry, config) = file.start().unwrap();
        let mut writer = config.wrap(DeflateEncoder::new(&mut entry, Compression::fast()));
        writer.write_all(bytes).unwrap();
        let (encoder, descriptor) = writer.finish().unwrap();
        encoder.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    let mut bytes = archive.finish().unwrap();
    while let Some(at) = bytes.windows(3).position(|three| three == b"@@/") {
        bytes[at..at + 2].fill(b'.');
    }
    bytes
}

fn disk(file: &str) -> Vec<u8> {
    Folder::with(&[(file, file.as_bytes())]).read(DISK)
}

/// A loose disk beside a note of the same name, and a ZIP of two more and a note.
fn shoebox() -> Folder {
    let folder = Folder::new();
    folder.write("box/sub/loose.about", "?");
    folder.write("box/sub/loose.dsk", disk("ONE"));
    let (two, three) = (disk("TWO"), gzip(&disk("THREE")));
    folder.write(
        "box/many.zip",
        zip(&[("@@/@@/a.dsk", &two), ("read.me", b"?"), ("a.dsk.gz", &three)]),
    );
    folder
}

#[test]
fn an_archive_of_one_disk_is_that_disk_but_is_not_written() {
    let folder = Folder::new();
    folder.write("a", "1");
    for archive in [gzip(&disk("ONE")), zip(&[("Disks/D.DSK", &disk("ONE"))])] {
        folder.write(DISK, archive);
        folder.ok("get d.jv3 -o out --force");
        assert_eq!(folder.read("out/ONE"), b"ONE");
        assert_eq!(folder.ok("info d.jv3 --json").json()["write_protected"], true);
        folder.fails("put d.jv3 a", 1, &["archive", "convert"]);
        folder.ok("convert d.jv3 copy.dmk --overwrite");
        folder.ok("put copy.dmk a");
    }
}

#[test]
fn several_disks_are_listed_and_chosen_with_volume() {
    let folder = shoebox();
    for command in ["ls", "info"] {
        assert_eq!(
            folder.ok(&format!("{command} box/many.zip")).text(),
            "  0  ../../a.dsk  TEST, NEWDOS/80, 3 files, 179200 bytes free\n  \
               1  a.dsk.gz     TEST, NEWDOS/80, 3 files, 179200 bytes free\n\
             2 volumes; --volume chooses one, by its name or its number\n"
        );
    }
    assert_eq!(folder.ok("ls box/many.zip --json").json()["volumes"][1]["volume"], "a.dsk.gz");
    folder.fails("cat box/many.zip two", 1, &["--volume", "0 ../../a.dsk, 1 a.dsk.gz"]);
    assert_eq!(folder.ok("cat box/many.zip two --volume 0").text().trim(), "TWO");
    assert_eq!(folder.names("box/many.zip --volume A.DSK.GZ"), ["THREE"]);
    let found =
        folder.fails("catalog box --volume 1 --json", 0, &["without that volume (1)"]).json();
    assert_eq!(found["disks"][0]["image"].as_str().unwrap().rsplit(':').next(), Some("a.dsk.gz"));
}

#[test]
fn each_disk_gets_a_folder_and_no_name_becomes_a_path() {
    let folder = shoebox();
    let run = folder.fails("get box -o deep/out", 0, &[]);
    assert_eq!(run.err, "newdos: passed over 2 files: not a disk image (2)\n");
    assert!(run.text().ends_with("3 files of 3 disks written to deep/out\n"));
    for (path, bytes) in
        [("many/a/TWO", "TWO"), ("many/a~2/THREE", "THREE"), ("sub/loose/ONE", "ONE")]
    {
        assert_eq!(folder.read(&format!("deep/out/{path}")), bytes.as_bytes());
    }
    assert_eq!(
        (folder.list("."), folder.list("deep")),
        (vec!["box".into(), "deep".into()], vec!["out".to_owned()])
    );
}

#[test]
fn further_words_are_sources_or_patterns() {
    let folder = shoebox();
    folder.fails("get box/sub/loose.dsk box/many.zip t* -o out", 0, &[]);
    assert_eq!(folder.list("out"), ["many"]);
    folder.fails("get box one four -o other", 1, &["four: no such folder or image"]);
    assert_eq!(folder.list("other"), ["sub"]);
    // A file on the disk is meant, though the host has a folder of that name.
    folder.write("ONE/x.dsk", disk("TWO"));
    folder.ok("get box/sub/loose.dsk ONE -o single");
    assert_eq!(folder.read("single/ONE"), b"ONE");
}

#[cfg(unix)]
#[test]
fn no_link_in_the_output_is_followed() {
    let folder = shoebox();
    folder.write("precious/mine", "");
    folder.write("out/.keep", "");
    std::os::unix::fs::symlink("../precious", folder.path("out/sub")).unwrap();
    folder.fails("get box -o out --force", 1, &["loose.dsk", "cannot be made a folder"]);
    assert_eq!(
        (folder.list("precious"), folder.list("out/many").len()),
        (vec!["mine".to_owned()], 2)
    );
}

#[test]
fn damage_is_named_and_counted_and_stops_nothing() {
    let (folder, damaged) = (shoebox(), Folder::sample());
    damaged.spoil_crc(11);
    let mut archive = zip(&[("bad.dsk", &disk("ONE")), ("\x1B[2J.dsk", &damaged.read(DISK))]);
    archive[200] ^= 0x55;
    folder.write("box/old.zip", archive);
    let words = ["old.zip:bad.dsk: is damaged", "passed over 3 files: failed (1), not a"];
    let run = folder.fails("check box", 1, &words);
    assert!(run.text().contains("old.zip:\\x1B[2J.dsk: ") && run.text().contains("BIG/DAT"));
    assert!(run.text().ends_with("4 disks checked, 1 with problems\n"));
    let report = folder.fails("check box --json", 1, &words).json();
    assert_eq!(report["disks"][3]["findings"][0]["code"], "bad-sector");
    let catalogue = folder.fails("catalog box --json", 1, &words).json();
    assert_eq!(catalogue["passed_over"][1], json!({"reason": "not a disk image", "count": 2}));
    assert!(folder.fails("get box -o out", 1, &words).text().contains("4 files of 4 disks"));
    folder.fails("check box/sub/loose.dsk box --repair", 2, &["one disk at a time"]);
}

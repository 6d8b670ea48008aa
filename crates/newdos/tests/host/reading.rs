//! `ls` and `get` on sound disks, whatever their files are called.

use newdos_fs::FileName;

use crate::{DISK, Folder, pattern};

#[test]
fn ls_lists_user_files_by_name() {
    let listing = "BIG/DAT         5000\nNOTES/TXT          8\n2 files on TEST (03/14/82), 172800 bytes free\n";
    assert_eq!(Folder::sample().ok("ls d.jv3").text(), listing);
}

#[test]
fn hidden_files_need_all_or_their_full_name() {
    let folder = Folder::sample();
    assert_eq!(
        folder.names("d.jv3 --all"),
        ["BIG/DAT", "BOOT/SYS", "DIR/SYS", "HIDDEN", "NOTES/TXT"]
    );
    assert_eq!(folder.names("d.jv3 hidden *.txt"), ["HIDDEN", "NOTES/TXT"]);
    folder.fails("ls d.jv3 H*", 1, &["H*", "--all"]);
    folder.fails("ls d.jv3 nope.txt", 1, &["d.jv3: nope.txt: no such file"]);
}

#[test]
fn the_json_of_a_file_has_every_promised_field() {
    let expected = serde_json::json!({
        "name": "TEST", "date": "03/14/82", "free_granules": 135, "free_bytes": 172800,
        "files": [{
            "name": "BIG/DAT", "size": 5000, "record_length": 256, "granules": 4, "extents": 1,
            "system": false, "invisible": false, "updated": true, "extendable": true, "shrinkable": true,
            "protection": "FULL", "password": false, "date": null,
        }],
    });
    assert_eq!(Folder::sample().ok("ls d.jv3 big.dat --json").json(), expected);
}

#[test]
fn get_takes_what_ls_lists_and_changes_no_byte() {
    let folder = Folder::sample();
    let before = folder.read(DISK);
    folder.fails("get d.jv3 -o new/out", 0, &["--all"]);
    assert_eq!(folder.list("new/out"), ["BIG.DAT", "NOTES.TXT"]);
    assert_eq!(
        (folder.read("new/out/BIG.DAT"), folder.read("new/out/NOTES.TXT")),
        (pattern(5000), b"ONE\rTWO\r".to_vec())
    );
    assert!(folder.read(DISK) == before);
}

#[test]
fn get_overwrites_only_by_force() {
    let folder = Folder::sample();
    folder.write("NOTES.TXT", "mine");
    folder.fails("get d.jv3", 1, &["NOTES.TXT", "--force"]);
    assert_eq!((folder.read("NOTES.TXT"), folder.read("BIG.DAT").len()), (b"mine".to_vec(), 5000));
    folder.fails("get d.jv3 --force", 0, &["--all"]);
    assert_eq!(folder.read("NOTES.TXT"), b"ONE\rTWO\r");
    assert_eq!(folder.list("."), ["BIG.DAT", "NOTES.TXT", DISK]);
}

#[test]
fn get_never_overwrites_the_image() {
    let folder = Folder::sample();
    folder.write("BIG.DAT", folder.read(DISK));
    folder.fails("get BIG.DAT --force", 1, &["the image itself"]);
    assert!(folder.read("BIG.DAT") == folder.read(DISK));
}

#[cfg(unix)]
#[test]
fn get_follows_no_link_out_of_its_folder() {
    let folder = Folder::sample();
    folder.write("out/.keep", "");
    folder.write("precious", "mine");
    std::os::unix::fs::symlink("../precious", folder.path("out/NOTES.TXT")).unwrap();
    std::os::unix::fs::symlink("../absent", folder.path("out/BIG.DAT")).unwrap();
    folder.fails("get d.jv3 -o out", 1, &["already exists"]);
    folder.fails("get d.jv3 -o out --force", 0, &["--all"]);
    assert_eq!(
        (folder.read("precious"), folder.list(".")),
        (b"mine".to_vec(), [DISK, "out", "precious"].map(String::from).to_vec())
    );
}

#[test]
fn odd_and_equal_names_give_distinct_harmless_files() {
    let odd = [
        b"../../X    ",
        b"A\x1B[2J      ",
        b"CON     TXT",
        b"SAME       ",
        b"SAME       ",
        b"same       ",
    ];
    let folder = Folder::with(&[
        ("A", b"0"),
        ("B", b"1"),
        ("C", b"2"),
        ("D", b"3"),
        ("E", b"4"),
        ("F", b"5"),
    ]);
    for (name, odd) in ["A", "B", "C", "D", "E", "F"].into_iter().zip(odd) {
        folder.edit_entry(name, |entry| entry.set_name(FileName(*odd)));
    }
    folder.ok("get d.jv3 -o out");
    let names = folder.list("out");
    assert_eq!(names, ["A_[2J", "CON_.TXT", "SAME", "SAME~2", "______X", "same~3"]);
    let mut contents: Vec<_> =
        names.iter().flat_map(|name| folder.read(&format!("out/{name}"))).collect();
    contents.sort();
    assert_eq!(contents, b"012345");
    for line in [
        "ls d.jv3",
        "info d.jv3 --map",
        "catalog .",
        "catalog . --csv",
        "get d.jv3 -o again",
        "dump d.jv3 *",
    ] {
        let run = folder.run(line);
        assert!(run.text().contains("A\\x1B[2J") && !run.out.contains(&0x1B), "{line}");
    }
}

#[test]
fn an_eof_byte_without_sectors_is_an_empty_file() {
    let folder = Folder::sample();
    folder.edit_entry("NOTES/TXT", |entry| entry.0[0x14] = 0);
    folder.ok("get d.jv3 notes.txt");
    assert_eq!(folder.read("NOTES.TXT"), b"");
}

#[test]
fn pdrive_overrules_detection() {
    let folder = Folder::sample();
    assert_eq!(folder.ok("info d.jv3 --pdrive tc=35 --json").json()["geometry"]["tracks"], 35);
    folder.fails("ls d.jv3 --pdrive DDSL=1", 1, &["no directory where --pdrive puts it"]);
    folder.fails("rm d.jv3 * --pdrive GPL=4", 1, &["--pdrive"]);
    folder.fails("ls d.jv3 --pdrive TRACKS=40", 2, &["--pdrive", "TRACKS=40"]);
    folder.fails("catalog . --pdrive TC=x", 2, &["--pdrive", "TC"]);
}

#[test]
fn completions_and_the_manual_cover_the_commands() {
    let folder = Folder::new();
    for line in ["completions bash", "completions powershell", "man"] {
        let text = folder.ok(line).text().replace("\\-", "-");
        assert!(
            ["undelete", "--salvage", "--pdrive"].iter().all(|word| text.contains(word)),
            "{line}"
        );
    }
}

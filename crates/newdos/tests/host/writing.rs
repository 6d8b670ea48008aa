//! `put`, `rm`, `mv`, `attrib` and `undelete`: all or nothing.

use std::fs;

use newdos_fs::{Extent, Granule, Lump};

use crate::{DISK, Folder, pattern};

#[test]
fn put_changes_no_byte_and_replaces_only_by_force() {
    let folder = Folder::sample();
    folder.write("notes.txt", "a\nb");
    folder.fails("put d.jv3 notes.txt", 1, &["NOTES/TXT", "--force"]);
    assert_eq!(folder.ok("put d.jv3 notes.txt --force").text(), "wrote NOTES/TXT, 3 bytes\n");
    assert_eq!(folder.ok("cat d.jv3 notes/txt --raw").out, b"a\nb");
    folder.ok("check d.jv3");
}

#[test]
fn put_expands_wildcards_and_reads_standard_input() {
    let folder = Folder::with(&[]);
    ["src/a.txt", "src/B.TXT", "src/c.dat"].iter().for_each(|name| folder.write(name, name));
    folder.ok("put d.jv3 src/*.txt");
    let mut piped = folder.command("put d.jv3 - --as piped");
    assert!(
        piped
            .stdin(fs::File::open(folder.path("src/c.dat")).unwrap())
            .output()
            .unwrap()
            .status
            .success()
    );
    assert_eq!(folder.names(DISK), ["A/TXT", "B/TXT", "PIPED"]);
    assert_eq!(folder.ok("cat d.jv3 piped --raw").out, b"src/c.dat");
}

#[test]
fn one_bad_file_stops_the_whole_put() {
    let folder = Folder::sample();
    for name in ["good", "sub/good", "long-name.text", "dir.sys"] {
        folder.write(name, "x");
    }
    folder.write("huge", pattern(200_000));
    folder.fails("put d.jv3 good absent", 1, &["absent", "The disk is unchanged"]);
    folder.fails("put d.jv3 good long-name.text", 1, &["long-name.text", "--as"]);
    folder.fails("put d.jv3 good sub/good", 1, &["becomes GOOD too"]);
    folder.fails("put d.jv3 good huge", 1, &["HUGE", "full", "200000"]);
    folder.fails("put d.jv3 good dir.sys --force", 1, &["DIR/SYS", "structure"]);
    folder.fails("put d.jv3 good huge --as ONE", 2, &["--as"]);
    folder.fails("put d.jv3 good --as 9LIVES", 2, &["a letter"]);
}

#[test]
fn a_full_directory_is_named() {
    let folder = Folder::with(&[]);
    (0..63).for_each(|number| folder.write(&format!("f{number}"), ""));
    folder.fails("put d.jv3 f*", 1, &["the directory is full"]);
}

#[test]
fn put_never_writes_over_another_file() {
    let folder = Folder::sample();
    folder.write("hidden", "x");
    folder.edit_entry("HIDDEN", |entry| {
        entry.set_extent(0, Some(Extent { lump: Lump(1), index: 0, count: 1 }))
    });
    folder.fails("put d.jv3 hidden --force", 1, &["check --repair"]);
    folder.edit(|volume| {
        let mut gat = volume.gat().unwrap();
        gat.set_taken(Granule(1), false);
        volume.write_gat(&gat).unwrap();
    });
    folder.fails("put d.jv3 hidden --as NEW", 1, &["NOTES/TXT", "check --repair"]);
}

#[test]
fn protected_images_and_read_only_files_are_read_but_not_written() {
    let folder = Folder::sample();
    folder.edit(|volume| volume.image_mut().protect());
    folder.fails("rm d.jv3 notes.txt", 1, &["write-protected", "--writable"]);
    folder.ok("convert d.jv3 copy.jv3 --writable");
    folder.ok("rm copy.jv3 notes.txt");
    let mut permissions = fs::metadata(folder.path("copy.jv3")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("copy.jv3"), permissions).unwrap();
    folder.fails("rm copy.jv3 big.dat", 1, &["read-only"]);
    assert_eq!(folder.names("copy.jv3"), ["BIG/DAT"]);
}

#[test]
fn rm_spares_the_disks_own_files_and_needs_every_pattern_to_match() {
    let folder = Folder::sample();
    folder.fails("rm d.jv3 notes.txt nope", 1, &["nope: no such file"]);
    folder.fails("rm d.jv3 boot.sys", 1, &["BOOT/SYS", "structure"]);
    folder.ok("rm d.jv3 *");
    assert_eq!(folder.names("d.jv3 --all"), ["BOOT/SYS", "DIR/SYS", "HIDDEN"]);
    folder.ok("rm d.jv3 * --all");
    assert_eq!(folder.names("d.jv3 --all"), ["BOOT/SYS", "DIR/SYS"]);
    folder.ok("check d.jv3");
}

#[test]
fn rm_keeps_a_cross_linked_granule_for_its_other_owner() {
    let folder = Folder::sample();
    folder.edit_entry("HIDDEN", |entry| {
        entry.set_extent(1, Some(Extent { lump: Lump(1), index: 0, count: 1 }))
    });
    folder.ok("rm d.jv3 hidden");
    folder.ok("check d.jv3");
}

#[test]
fn mv_renames_one_file_or_many() {
    let folder = Folder::sample();
    folder.fails("mv d.jv3 notes.txt big.dat", 1, &["NOTES/TXT", "BIG/DAT"]);
    folder.fails("mv d.jv3 * same", 1, &["SAME"]);
    folder.fails("mv d.jv3 notes.txt n*.doc", 2, &["a letter"]);
    folder.ok("mv d.jv3 * *.old");
    folder.ok("mv d.jv3 big/old small.*");
    assert_eq!(folder.names(DISK), ["NOTES/OLD", "SMALL/OLD"]);
    folder.ok("check d.jv3");
}

#[test]
fn attrib_changes_only_what_is_named() {
    let folder = Folder::sample();
    folder.fails("attrib d.jv3 hidden", 2, &["--invisible"]);
    folder.ok("attrib d.jv3 hidden --protection read --update-password secret --record-length 80 --extendable no");
    folder.ok("attrib d.jv3 hidden --visible --updated N");
    let (_, entry) =
        folder.volume().files().find(|(_, entry)| entry.name().stem() == b"HIDDEN").unwrap();
    assert_eq!(
        (&entry.0[..5], &entry.0[0x10..0x14]),
        (&[0x15, 0x80, 0, 3, 80][..], &[0xB8, 0x45, 0x96, 0x42][..])
    );
}

#[test]
fn undelete_gives_back_the_disk_as_it_was() {
    let folder = Folder::sample();
    let before = folder.read(DISK);
    folder.ok("rm d.jv3 big.dat");
    assert_eq!(folder.ok("ls d.jv3 --deleted --json").json()["files"][0]["deleted"], "intact");
    assert_eq!(
        folder.ok("undelete d.jv3 big.dat").text(),
        "undeleted BIG/DAT: its granules have not been reused\n"
    );
    assert!(folder.read(DISK) == before);
}

#[test]
fn undelete_refuses_reused_granules_and_a_taken_name() {
    let folder = Folder::sample();
    folder.ok("rm d.jv3 big.dat notes.txt");
    folder.ok("mv d.jv3 hidden big.dat");
    folder.fails("undelete d.jv3 big.dat", 1, &["exists", "--as"]);
    folder.write("newer", "new");
    folder.ok("put d.jv3 newer");
    folder.fails("undelete d.jv3 notes.txt", 1, &["1 granule reused by NEWER"]);
    folder.fails("get d.jv3 --deleted -o out", 1, &["NOTES/TXT", "reused", "--salvage"]);
    assert_eq!(folder.list("out"), ["BIG.DAT"]);
    folder.ok("undelete d.jv3 big.dat --as back");
    assert_eq!(folder.ok("cat d.jv3 back --raw").out, pattern(5000));
}

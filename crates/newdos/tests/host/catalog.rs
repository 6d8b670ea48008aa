//! `catalog`.

use newdos_fs::FileName;
use serde_json::json;

use crate::{DISK, Folder};

const ABC: &str = "a9993e364706816aba3e25717850c26c9cd0d89d";

/// One disk in two containers, another that shares a file with it, and a file that is no disk.
fn shoebox() -> Folder {
    let folder = Folder::with(&[("ONE/TXT", b"abc"), ("TWO/TXT", b"other")]);
    folder.write("box/deep/README", "not a disk");
    folder.write("box/misnamed.bin", Folder::with(&[("COPY", b"abc")]).read(DISK));
    folder.ok("convert d.jv3 box/deep/same.dmk");
    folder
}

#[test]
fn every_image_is_found_by_its_contents() {
    let catalogue = shoebox().fails("catalog box --json", 0, &["passed over 1 file"]).json();
    let [first, second] = catalogue["disks"].as_array().unwrap().clone().try_into().unwrap();
    assert!(second["image"].as_str().unwrap().ends_with("misnamed.bin"));
    let facts = json!([
        first["name"],
        first["container"],
        first["health"],
        first["geometry"]["tracks"],
        first["files"][2]
    ]);
    assert_eq!(
        facts,
        json!(["TEST", "DMK", "ok", 40, {"name": "ONE/TXT", "size": 3, "sha1": ABC}])
    );
}

#[test]
fn find_lists_only_the_matches() {
    let folder = shoebox();
    let expected = format!(
        "d.jv3: TEST, NEWDOS/80, JV3, 1 side, double density, 40 tracks, ok\n  ONE/TXT            3  {ABC}\n1 file on 1 disk\n"
    );
    assert_eq!(folder.ok("catalog d.jv3 box/misnamed.bin --find one.*").text(), expected);
    folder.fails("catalog . --find nope", 1, &["nope"]);
}

#[test]
fn duplicates_are_found_across_names_and_containers() {
    let found = shoebox().fails("catalog . --duplicates --json", 0, &["passed over 1 file"]).json();
    let sizes = |key: &str| -> Vec<_> {
        found[key]
            .as_array()
            .unwrap()
            .iter()
            .map(|group| group["copies"].as_array().unwrap().len())
            .collect()
    };
    assert_eq!((sizes("duplicate_disks"), sizes("duplicate_files")), (vec![2], vec![3, 2]));
    assert_eq!(found["duplicate_files"][0]["hash"], ABC);
}

#[test]
fn bad_images_do_not_stop_it() {
    let folder = shoebox();
    folder.write("box/broken.dsk", "junk");
    folder.lose_sector(5);
    let catalogue = folder
        .fails("catalog . absent --json", 1, &["broken.dsk: not a disk image", "absent"])
        .json();
    let health: Vec<_> =
        catalogue["disks"].as_array().unwrap().iter().map(|disk| disk["health"].clone()).collect();
    assert_eq!(health, ["unreadable", "ok", "ok", "damaged"]);
    assert_eq!(catalogue["disks"][3]["files"][2]["sha1"], json!(null));
}

#[test]
fn no_name_in_the_csv_is_a_formula() {
    let folder = Folder::with(&[("ONE", b"abc")]);
    folder.edit_entry("ONE", |entry| entry.set_name(FileName(*b"=1+2       ")));
    folder.write("@x.jv3", folder.read(DISK));
    let rows = format!(
        "image,disk,date,system,container,geometry,health,name,size,sha1\r\n\
         '@x.jv3,TEST,03/14/82,NEWDOS/80,JV3,\"1 side, double density, 40 tracks\",ok,'=1+2,3,{ABC}\r\n"
    );
    assert_eq!(folder.ok("catalog @x.jv3 --csv --find =*").text(), rows);
}

#[test]
#[cfg(unix)]
fn a_terminal_gets_a_progress_bar() {
    let folder = shoebox();
    let terminal =
        portable_pty::native_pty_system().openpty(portable_pty::PtySize::default()).unwrap();
    let mut command = portable_pty::CommandBuilder::new(env!("CARGO_BIN_EXE_newdos"));
    command.arg("catalog");
    command.arg(folder.path("box"));
    let mut child = terminal.slave.spawn_command(command).unwrap();
    drop(terminal.slave);
    let shown = std::io::read_to_string(terminal.master.try_clone_reader().unwrap()).unwrap();
    assert!(child.wait().unwrap().success());
    assert!(shown.contains("##] 3/3 files\r") && shown.contains("7 files on 2 disks"), "{shown}");
}

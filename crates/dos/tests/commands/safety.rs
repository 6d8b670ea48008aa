//! Image files: nothing is lost, and nothing on a disk reaches the host.

use std::fs;
use std::path::{Path, PathBuf};

use newdos_dos::{Drives, MountError, Stop, interpreter};
use newdos_fs::{Drive, Model, Volume};
use newdos_image::Image;
use tempfile::TempDir;

use crate::script::{Script, disk, name};

fn image(folder: &TempDir, file: &str, files: &[(&str, &[u8])]) -> PathBuf {
    let path = folder.path().join(file);
    fs::write(&path, disk(files).image().to_bytes()).unwrap();
    path
}

fn mounted(path: &Path, read_only: bool) -> Script {
    let mut drives = Drives::new(read_only);
    drives.mount(Drive(0), path, None).unwrap();
    Script::with_drives(Model::Three, drives)
}

fn holds(path: &Path, file: &str) -> bool {
    Volume::mount(Image::parse(fs::read(path).unwrap()).unwrap()).unwrap().find(name(file)).is_ok()
}

#[test]
fn each_command_reaches_the_file_and_sees_what_others_wrote() {
    let folder = TempDir::new().unwrap();
    let path = image(&folder, "a.jv3", &[]);
    let (mut one, mut two) = (mounted(&path, false), mounted(&path, false));
    assert_eq!(one.run("CREATE A") + &two.run("CREATE B") + &one.run("CREATE C"), "");
    assert!(["A", "B", "C"].iter().all(|file| holds(&path, file)));
}

#[test]
fn a_clash_during_a_command_keeps_both_versions() {
    let folder = TempDir::new().unwrap();
    let path = image(&folder, "a.jv3", &[("P/CMD", &[2, 2, 0, 0x52])]);
    let mut script = mounted(&path, false);
    script.program = |script, _, _| {
        script.volume(0).write_file(name("OURS"), b"1").unwrap();
        fs::write(
            script.dos.drives.label(Drive(0)).unwrap(),
            disk(&[("THEIRS", b"2")]).image().to_bytes(),
        )
        .unwrap();
        Stop::Done
    };
    assert_eq!(script.run("P\nLIST THEIRS"), "WRITE FAULT ON DISK DRIVE\n2");
    assert!(script.notices[0].contains("a.jv3.unsaved"), "{:?}", script.notices);
    assert!(holds(&path, "THEIRS") && holds(&folder.path().join("a.jv3.unsaved"), "OURS"));
}

#[test]
fn read_only_drives_refuse_every_write() {
    let folder = TempDir::new().unwrap();
    let path = image(&folder, "a.jv3", &[("A", b"1")]);
    let (before, mut script) = (fs::read(&path).unwrap(), mounted(&path, true));
    for line in [
        "CREATE B",
        "KILL A",
        "RENAME A B",
        "ATTRIB A,INV",
        "MDCOPY A A",
        "AUTO X",
        "PROT 0,RUF",
        "WRDIRP 0",
        "DUMP A,7000H,7001H",
    ] {
        assert_eq!(script.run(line), "WRITE PROTECTED DISKETTE", "{line}");
    }
    assert!(fs::read(&path).unwrap() == before);
}

#[test]
fn one_image_goes_in_one_drive() {
    let folder = TempDir::new().unwrap();
    let path = image(&folder, "a.jv3", &[]);
    let outcome =
        mounted(&path, false).dos.drives.mount(Drive(1), &folder.path().join("./a.jv3"), None);
    assert!(matches!(outcome, Err(MountError::AlreadyMounted(Drive(0)))));
}

#[test]
fn a_wrong_geometry_gives_no_listing_and_an_unproven_one_no_writes() {
    let folder = TempDir::new().unwrap();
    let path = image(&folder, "a.jv3", &[("A", &[0x10; 9000])]);
    let mut drives = Drives::new(false);
    assert!(matches!(
        drives.mount(Drive(0), &path, Some("DDSL=1")),
        Err(MountError::NoDirectoryThere)
    ));

    // A file that holds copies of entries looks like a directory, but nothing bears that out.
    let entry = newdos_fs::Entry::primary(name("DECOY"), newdos_fs::Password::BLANK, 0);
    let path = image(&folder, "b.jv3", &[("A", &entry.0.repeat(200))]);
    drives.mount(Drive(0), &path, Some("DDSL=1")).unwrap();
    let mut script = Script::with_drives(Model::Three, drives);
    assert!(script.run("DIR 0").contains("DECOY"));
    assert_eq!(script.run("PROT 0,RUF"), "WRITE PROTECTED DISKETTE");
}

#[test]
fn an_unformatted_disk_is_named_as_such() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("blank.dmk");
    fs::write(&path, b"").unwrap();
    let mut script = mounted(&path, false);
    assert_eq!(script.run("DIR"), "DIRECTORY READ ERROR");
    assert!(script.notices[0].contains("unformatted"), "{:?}", script.notices);
}

#[test]
fn mount_finds_a_path_in_any_case_and_works_where_a_disk_is_asked_for() {
    let folder = TempDir::new().unwrap();
    let typed = image(&folder, "Other.jv3", &[("THERE", b"")]).display().to_string().to_uppercase();
    let mut script = Script::new(&[]);
    assert!(script.keys(&format!("MOUNT 1 {typed}\n\n")).run("DIR $1").ends_with("THERE"));
    assert_eq!(
        script.run("EJECT 1\nDIR 1\nMOUNT 1 nowhere.dsk"),
        "DEVICE NOT AVAILABLE\nDEVICE NOT AVAILABLE"
    );
    assert!(script.notices[0].starts_with("nowhere.dsk: "));
}

#[test]
fn nothing_on_a_disk_can_mount_a_host_path() {
    let mut script = Script::new(&[("J/JCL", b"MOUNT 1 .\r")]);
    assert!(script.run("DO J").ends_with("ILLEGAL DOS FUNCTION"));
    assert!(interpreter::dos_call(&mut script, b"MOUNT 1 .").is_err());
    assert_eq!((script.dos.drives.label(Drive(1)), script.notices.len()), (None, 2));
}

#[test]
fn a_disk_in_an_archive_is_write_protected() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("games.zip");
    fs::write(&path, "packed").unwrap();
    let mut script = Script::new(&[]);
    script.dos.drives.set_unpacker(|_, volume| match volume {
        Some(_) => Ok(Some(disk(&[("A", b"INSIDE\r")]).into_image())),
        None => Err("has several disks".to_owned()),
    });
    let shown = script.run(&format!("MOUNT 1 {0}\nMOUNT 1 {0}:2\nLIST A\nKILL A", path.display()));
    assert_eq!(shown, "DEVICE NOT AVAILABLE\nINSIDE\nWRITE PROTECTED DISKETTE");
    assert!(script.notices[0].ends_with("games.zip: has several disks"));
}

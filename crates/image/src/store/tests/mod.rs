//! Saving, against failures, crashes and other programs.

mod hosts;
mod volumes;

use std::fs::{self, File};
use std::io;
use std::path::PathBuf;

use tempfile::TempDir;

use super::*;
use crate::host::staged::{HOOK, Step};
use crate::{Address, DataMark, Density};

const SECTOR: Address = Address { cylinder: 0, side: 0, sector: 0 };
const STEPS: [Step; 4] = [Step::Create, Step::Write, Step::Sync, Step::Rename];

/// A JV1 image of one track, every byte of it `fill`.
fn disk(fill: u8) -> Vec<u8> {
    vec![fill; 2560]
}

fn folder() -> (TempDir, PathBuf) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("disk.jv1");
    fs::write(&path, disk(0)).unwrap();
    (folder, path)
}

fn change(image: &mut Image, fill: u8) {
    image.write(SECTOR, Density::Single, &[fill; 256], DataMark::Fb).unwrap();
}

fn open_and_change(path: &Path) -> (ImageFile, Image) {
    let (file, mut image) = ImageFile::open(path).unwrap();
    change(&mut image, 1);
    (file, image)
}

fn names(folder: &TempDir) -> Vec<String> {
    let entries = folder.path().read_dir().unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn fail_at(failing: Step, kind: io::ErrorKind) {
    HOOK.set(Some(Box::new(move |step| if step == failing { Err(kind.into()) } else { Ok(()) })));
}

#[test]
fn a_failure_at_any_step_leaves_the_old_file_and_nothing_else() {
    for step in STEPS {
        let (folder, path) = folder();
        let (mut file, mut image) = open_and_change(&path);
        fail_at(step, io::ErrorKind::StorageFull);
        assert!(matches!(file.save(&mut image), Err(StoreError::Write(_))), "{step:?}");
        assert!(ImageFile::create(&folder.path().join("new.jv1"), &mut image, false).is_err());
        assert_eq!((fs::read(&path).unwrap(), names(&folder)), (disk(0), vec!["disk.jv1".into()]));

        HOOK.set(None);
        file.save(&mut image).unwrap();
        assert_eq!(fs::read(&path).unwrap(), image.to_bytes());
        assert!(!image.is_modified() && !file.changed_on_disk());
    }
}

#[test]
fn a_crash_at_any_step_would_find_the_old_file_whole() {
    let (_folder, path) = folder();
    let (mut file, mut image) = open_and_change(&path);
    let seen = std::rc::Rc::new(std::cell::RefCell::new(Vec::new()));
    let log = std::rc::Rc::clone(&seen);
    HOOK.set(Some(Box::new(move |step| {
        fs::read(&path).map(|bytes| log.borrow_mut().push((step, bytes)))
    })));
    file.save(&mut image).unwrap();
    assert_eq!(*seen.borrow(), STEPS.map(|step| (step, disk(0))));
}

#[test]
fn a_change_made_even_during_the_save_is_not_overwritten() {
    let (_folder, path) = folder();
    let (mut file, mut image) = open_and_change(&path);
    let target = path.clone();
    HOOK.set(Some(Box::new(move |step| match step {
        // Windows lets nobody rename over the file while it is open for the save.
        Step::Sync if cfg!(windows) => fs::write(&target, disk(9)),
        Step::Sync => fs::write(target.with_extension("other"), disk(9))
            .and_then(|()| fs::rename(target.with_extension("other"), &target)),
        _ => Ok(()),
    })));
    assert!(matches!(file.save(&mut image), Err(StoreError::Changed)));
    assert_eq!(fs::read(&path).unwrap(), disk(9));
}

#[test]
fn a_changed_or_deleted_file_is_noticed_and_not_overwritten() {
    let (_folder, path) = folder();
    let (mut file, mut image) = open_and_change(&path);
    fs::write(&path, disk(9)).unwrap();
    assert!(file.changed_on_disk());
    assert!(matches!(file.save(&mut image), Err(StoreError::Changed)));
    assert_eq!(file.reload().unwrap().to_bytes(), disk(9));
    assert!(!file.changed_on_disk());

    fs::remove_file(&path).unwrap();
    assert!(matches!(file.save(&mut image), Err(StoreError::Changed)));
    assert!(!path.exists());
}

#[test]
fn racing_writers_lose_no_update() {
    let (_folder, path) = folder();
    let increment = || loop {
        let Ok((mut file, mut image)) = ImageFile::open(&path) else { continue };
        let count = image.as_bytes()[0];
        change(&mut image, count + 1);
        match file.save(&mut image) {
            Err(StoreError::Changed | StoreError::Busy | StoreError::InUse) => {}
            done => return done.unwrap(),
        }
    };
    std::thread::scope(|scope| {
        (0..4).for_each(|_| drop(scope.spawn(|| (0..10).for_each(|_| increment()))))
    });
    assert_eq!(fs::read(&path).unwrap()[0], 40);
}

#[test]
#[cfg(unix)]
fn a_lock_that_is_never_released_gives_up() {
    let (_folder, path) = folder();
    let (mut file, mut image) = open_and_change(&path);
    let holder = File::open(&path).unwrap();
    holder.lock().unwrap();
    assert!(matches!(file.save(&mut image), Err(StoreError::Busy)));
}

#[test]
#[cfg(unix)]
fn what_an_emulator_writes_to_the_replaced_file_is_kept() {
    let (folder, path) = folder();
    let mut emulator = File::options().write(true).open(&path).unwrap();
    let (mut file, mut image) = open_and_change(&path);
    file.save(&mut image).unwrap();
    io::Write::write_all(&mut emulator, &disk(9)).unwrap();
    change(&mut image, 2);
    assert!(matches!(file.save(&mut image), Err(StoreError::Diverged(_))));
    assert_eq!(fs::read(folder.path().join("disk.jv1.conflict")).unwrap(), disk(9));
    file.save(&mut image).unwrap();
}

#[test]
fn a_read_only_file_is_read_and_never_replaced() {
    let (_folder, path) = folder();
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    let (mut file, mut image) = open_and_change(&path);
    assert!(file.is_read_only());
    assert!(matches!(file.save(&mut image), Err(StoreError::ReadOnly)));
    assert!(matches!(ImageFile::create(&path, &mut image, true), Err(StoreError::ReadOnly)));
    assert_eq!(fs::read(&path).unwrap(), disk(0));
}

#[test]
fn new_files_and_backups_overwrite_nothing() {
    let (folder, path) = folder();
    let (file, mut image) = open_and_change(&path);
    assert!(matches!(ImageFile::create(&path, &mut image, false), Err(StoreError::Exists)));
    for _ in 0..2 {
        assert_eq!(fs::read(file.write_backup().unwrap()).unwrap(), disk(0));
    }
    assert_eq!(names(&folder), ["disk.jv1", "disk.jv1.bak", "disk.jv1.bak2"]);
    ImageFile::create(&path, &mut image, true).unwrap();
    assert_eq!(fs::read(&path).unwrap()[0], 1);
}

#[test]
fn an_empty_file_is_a_blank_disk_of_its_extension() {
    let (folder, _) = folder();
    for (name, container) in [
        ("a.JV1", Container::Jv1),
        ("a.dsk", Container::Jv3),
        ("a.hfe", Container::Hfe),
        ("a", Container::Dmk),
    ] {
        let path = folder.path().join(name);
        fs::write(&path, []).unwrap();
        let (mut file, mut image) = ImageFile::open(&path).unwrap();
        assert_eq!((image.container(), image.is_blank()), (container, true));
        file.save(&mut image).unwrap();
        assert_eq!(fs::read(&path).unwrap(), []);
    }
}

#[test]
fn a_huge_file_and_a_folder_are_refused() {
    let (folder, path) = folder();
    File::create(&path).unwrap().set_len(MAX_IMAGE_SIZE as u64 + 1).unwrap();
    assert!(matches!(ImageFile::open(&path), Err(StoreError::Image(ImageError::TooLarge))));
    assert!(matches!(ImageFile::open(folder.path()), Err(StoreError::NotAFile("a folder"))));
}

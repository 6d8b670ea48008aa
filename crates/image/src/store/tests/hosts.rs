//! Queues of writers, and what differs from one host or file system to the next.

use super::*;
use crate::write_whole;

#[test]
fn writers_that_lock_before_reading_all_succeed() {
    let (folder, path) = folder();
    let increment = || {
        // In tests the patience is short, and a busy machine can outlast it.
        let mut tries = std::iter::repeat_with(|| ImageFile::open_to_change(&path));
        let opened = tries.find(|opened| !matches!(opened, Err(StoreError::Busy)));
        let (mut file, mut image) = opened.unwrap().unwrap();
        let count = image.as_bytes()[0];
        change(&mut image, count + 1);
        file.save(&mut image).unwrap();
    };
    std::thread::scope(|scope| (0..20).for_each(|_| drop(scope.spawn(increment))));
    assert_eq!((fs::read(&path).unwrap()[0], names(&folder)), (20, vec!["disk.jv1".into()]));
}

#[test]
fn a_held_lock_stops_writers_until_it_is_dropped_and_never_stops_readers() {
    let (_folder, path) = folder();
    let holder = ImageFile::open_to_change(&path).unwrap();
    let (mut file, mut image) = open_and_change(&path);
    assert!(matches!(ImageFile::open_to_change(&path), Err(StoreError::Busy)));
    drop(holder);
    file.save(&mut image).unwrap();
}

#[test]
fn a_host_that_cannot_sync_still_saves() {
    let (_folder, path) = folder();
    let (mut file, mut image) = open_and_change(&path);
    fail_at(Step::Sync, io::ErrorKind::Unsupported);
    file.save(&mut image).unwrap();
    assert_eq!(fs::read(&path).unwrap(), image.to_bytes());
}

#[test]
fn a_host_that_can_only_rename_makes_new_files_and_overwrites_none() {
    let (folder, _) = folder();
    let (new, contested) = (folder.path().join("new"), folder.path().join("contested"));
    fail_at(Step::RenameIfFree, io::ErrorKind::PermissionDenied);
    HostFile::create(&new, disk(1)).unwrap();
    assert_eq!(fs::read(&new).unwrap(), disk(1));

    let rival = contested.clone();
    HOOK.set(Some(Box::new(move |step| match step {
        Step::RenameIfFree => {
            fs::write(&rival, disk(9)).and(Err(io::ErrorKind::Unsupported.into()))
        }
        _ => Ok(()),
    })));
    assert!(matches!(HostFile::create(&contested, disk(1)), Err(StoreError::Exists)));
    assert_eq!(fs::read(&contested).unwrap(), disk(9));
    assert_eq!(names(&folder), ["contested", "disk.jv1", "new"]);
}

#[test]
fn a_file_written_whole_has_no_name_until_it_is_complete() {
    let (folder, old) = folder();
    let new = folder.path().join("new");
    fail_at(Step::Rename, io::ErrorKind::Interrupted);
    assert!(write_whole(&new, b"new", false).is_err() && write_whole(&old, b"new", true).is_err());
    assert_eq!((fs::read(&old).unwrap(), names(&folder)), (disk(0), vec!["disk.jv1".into()]));

    HOOK.set(None);
    assert!(matches!(write_whole(&old, b"new", false), Err(StoreError::Exists)));
    assert!(matches!(write_whole(folder.path(), b"new", true), Err(StoreError::NotAFile(_))));
    for (path, overwrite) in [(&new, false), (&old, true)] {
        write_whole(path, b"new", overwrite).unwrap();
        assert_eq!(fs::read(path).unwrap(), b"new");
    }
}

#[test]
#[cfg(windows)]
fn a_file_that_an_emulator_has_open_is_left_alone() {
    use std::os::windows::fs::OpenOptionsExt;
    const SHARE_READ_AND_WRITE: u32 = 3;

    let (folder, path) = folder();
    let emulator = File::options().write(true).share_mode(SHARE_READ_AND_WRITE).open(&path);
    let (mut file, mut image) = open_and_change(&path);
    assert!(matches!(file.save(&mut image), Err(StoreError::InUse)));
    assert_eq!((fs::read(&path).unwrap(), names(&folder)), (disk(0), vec!["disk.jv1".into()]));
    drop(emulator);
    file.save(&mut image).unwrap();
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn saving_follows_a_link_and_keeps_the_permissions() {
        let (folder, path) = folder();
        let link = folder.path().join("link.jv1");
        symlink("disk.jv1", &link).unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
        let (mut file, mut image) = open_and_change(&link);
        assert!(file.is_same_file(&ImageFile::open(&path).unwrap().0));
        file.save(&mut image).unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&path).unwrap()[0], 1);
        assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o640);
    }

    #[test]
    fn a_hard_link_is_the_same_file_and_keeps_the_old_contents() {
        let (folder, path) = folder();
        let link = folder.path().join("link.jv1");
        fs::hard_link(&path, &link).unwrap();
        let (mut file, mut image) = open_and_change(&path);
        assert!(file.is_same_file(&ImageFile::open(&link).unwrap().0));
        file.save(&mut image).unwrap();
        assert_eq!(fs::read(&link).unwrap(), disk(0));
    }

    #[test]
    fn a_named_pipe_is_refused_without_waiting_for_a_writer() {
        let (folder, _) = folder();
        let pipe = folder.path().join("pipe.dmk");
        assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        assert!(matches!(ImageFile::open(&pipe), Err(StoreError::NotAFile(_))));
    }
}

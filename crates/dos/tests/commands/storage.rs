//! Disks in memory, and changes to the drives from outside the DOS.

use newdos_dos::{Disk, Drives, MemoryDisk, MountError};
use newdos_fs::{DosError, Drive, Volume};

use crate::script::{Script, disk, name};

fn in_memory(files: &[(&str, &[u8])]) -> MemoryDisk {
    MemoryDisk::new(disk(files).into_image())
}

fn has(disk: &MemoryDisk, file: &str) -> bool {
    Volume::mount(disk.image()).unwrap().find(name(file)).is_ok()
}

#[test]
fn the_owner_of_a_disk_in_memory_sees_each_change() {
    let (mut script, disk) = (Script::new(&[]), in_memory(&[("A", b"TEXT\r")]));
    script.dos.drives.changer().insert(Drive(1), "mine", &disk);
    assert_eq!((script.run("LIST A"), disk.revision()), ("TEXT".to_owned(), 0));
    script.run("RENAME A B\nFREE");
    assert_eq!((disk.revision(), has(&disk, "B")), (1, true));
}

#[test]
fn a_disk_is_saved_before_it_is_changed_under_a_program() {
    let (mut script, first, second) = (Script::new(&[]), in_memory(&[]), in_memory(&[]));
    let changer = script.dos.drives.changer();
    let mut create = |spec: &[u8]| {
        script.dos.ram.write(0x9000, spec);
        script.dos.create_fcb(0x9000, 0x9100, 0)
    };
    changer.insert(Drive(1), "first", &first);
    assert_eq!(create(b"A:1\x03"), Ok(true));
    changer.insert(Drive(1), "second", &second);
    assert_eq!(create(b"B:1\x03"), Ok(true));
    changer.eject(Drive(1));
    assert_eq!(create(b"C:1\x03"), Err(DosError::DEVICE_NOT_AVAILABLE));
    assert!(has(&first, "A") && !has(&first, "B") && has(&second, "B"));
}

#[test]
fn one_disk_goes_in_one_drive() {
    let (mut drives, disk) = (Drives::new(false), in_memory(&[]));
    let mut attach =
        |drive| drives.attach(drive, "it", Disk::detected(disk.image()), Box::new(disk.clone()));
    assert!(attach(Drive(0)).is_ok());
    assert!(matches!(attach(Drive(2)), Err(MountError::AlreadyMounted(Drive(0)))));
}

#[test]
fn the_dos_sees_what_is_written_below_the_file_system() {
    let mut script = Script::new(&[]);
    let other = disk(&[("NEW", b"HERE\r")]).into_image();
    script.dos.drives.with_image(Drive(0), |image| *image = other).unwrap();
    assert_eq!(script.run("LIST NEW"), "HERE");
    script.dos.drives.with_image(Drive(0), |image| image.protect()).unwrap();
    assert_eq!(script.dos.drives.with_image(Drive(0), |_| ()), Err(DosError::WRITE_PROTECTED));
}

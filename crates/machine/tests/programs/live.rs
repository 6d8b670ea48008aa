//! What differs when someone sits at the console.

use std::fs;
use std::path::PathBuf;

use newdos_dos::{DateTime, Dos, Drives, Halt, Stop, interpreter};
use newdos_fs::{Drive, Model};
use newdos_machine::{Console, Input, Machine, View};

use crate::program::{Program, program};
use crate::rig::Rig;

/// Types nothing, and leaves as soon as the image file has changed.
struct Watcher {
    path: PathBuf,
    before: Vec<u8>,
}

impl Console for Watcher {
    fn is_live(&self) -> bool {
        true
    }

    fn write(&mut self, _byte: u8) -> Result<(), Halt> {
        Ok(())
    }

    fn key(&mut self) -> Result<Option<u8>, Halt> {
        Ok(None)
    }

    fn tick(&mut self, _view: &View<'_>, _idle: bool) -> Result<Input, Halt> {
        let is_saved = fs::read(&self.path).unwrap() != self.before;
        if is_saved { Err(Halt::Quit) } else { Ok(Input::default()) }
    }

    fn notice(&mut self, _text: &str) {}
}

/// How `program` ends, and whether booting again would then be worthwhile.
fn watch(program: &Program) -> (Stop, bool) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("disk.jv3");
    let before = Rig::new(Model::Three, "").volume().image().to_bytes();
    fs::write(&path, &before).unwrap();
    let mut drives = Drives::default();
    drives.mount(Drive(0), &path, None).unwrap();
    let dos = Dos::new(Model::Three, drives, DateTime::default());
    let mut machine = Machine::new(dos, Box::new(Watcher { path, before }));
    machine.set_max_cycles(2_000_000);
    interpreter::boot_quietly(&mut machine).unwrap();
    let stop = interpreter::run_module(&mut machine, &program.module(), b"TEST").unwrap_err();
    (stop, machine.is_worth_rebooting())
}

#[test]
fn an_editors_work_is_saved_once_it_reads_the_keyboard_again() {
    let saved = || program().open(0x4420, "WORK", 0).call(0x4439).call(0x4428);
    let editors = [
        saved().call(0x0049),
        saved().until_a(|p| p.call(0x002B)),
        saved().until_a(|p| p.op(&[0x3A], 0x387F)),
    ];
    for editor in editors {
        assert_eq!(watch(&editor).0, Stop::Halt(Halt::Quit));
    }
    let (busy, _) = watch(&saved().bytes(&[0x18, 0xFE]));
    assert!(matches!(busy, Stop::Halt(Halt::Fault(cause)) if cause.contains("limit")));
}

#[test]
fn a_stopped_program_is_worth_a_boot_unless_the_cycles_are_spent() {
    let ends = [program().jp(0x0769), program().bytes(&[0x18, 0xFE])];
    assert_eq!(ends.map(|program| watch(&program).1), [true, false]);
}

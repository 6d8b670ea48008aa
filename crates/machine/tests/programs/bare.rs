//! Disks that boot, and tapes: programs with no native DOS under them.

use newdos_dos::{Computer, DateTime, Dos, Drives, Halt, Stop};
use newdos_formats::basic::tokenise;
use newdos_formats::load_module::encode;
use newdos_formats::program::Program as HostProgram;
use newdos_fs::{Drive, Model};
use newdos_image::{Address, Container, DataMark, Density, Image, NewSector};
use newdos_machine::{Machine, Script, Setting};

use crate::hardware::{READ, WRITE, driver};
use crate::program::{Program, program};
use crate::rig::{Rig, both};

/// A machine whose drive 0 has `code` in the boot sector, and a sector 5 of `W`s.
fn with_boot_sector(model: Model, code: &[u8], keys: &str) -> (Machine, Script) {
    let (boot, density) =
        if model == Model::One { (0, Density::Single) } else { (1, Density::Double) };
    let sector = |sector, mut data: Vec<u8>| {
        data.resize(256, 0);
        NewSector { track: 0, side: 0, sector, mark: DataMark::Fb, data }
    };
    let mut image = Image::blank(Container::Dmk);
    image
        .format_track(0, 0, density, &[sector(boot, code.into()), sector(5, vec![b'W'; 256])])
        .unwrap();
    let mut drives = Drives::default();
    drives.insert(Drive(0), "game", image);
    let script = Script::new(keys);
    let mut machine =
        Machine::new(Dos::new(model, drives, DateTime::default()), Box::new(script.clone()));
    machine.set_max_cycles(1_000_000_000);
    (machine, script)
}

#[test]
fn a_boot_sector_uses_the_controller_and_the_rom_and_a_reset_boots_it_again() {
    for model in [Model::One, Model::Three] {
        // Show the sector's first byte, put a key in its place, write it back, and reset.
        let edit = [0x21, 0x00, 0x91, 0x7E, 0xCD, 0x33, 0x00, 0xCD, 0x49, 0x00, 0x77];
        let code = [&driver(model, READ, 5)[..], &edit, &driver(model, WRITE, 5), &[0xC7]].concat();
        let (mut machine, script) = with_boot_sector(model, &code, "12");
        assert_eq!(machine.boot_disk(), Halt::EndOfInput);
        assert_eq!(script.transcript(), "W12");
        let image = machine.dos().drives.peek_image(Drive(0)).unwrap();
        let density = image.ids(0, 0).next().unwrap().density;
        assert_eq!(
            image.read(Address { cylinder: 0, side: 0, sector: 5 }, density).unwrap().data[..2],
            *b"2W"
        );
    }
}

#[test]
fn a_disk_that_cannot_boot_says_why() {
    for (code, cause) in [
        (&[0xE5; 256][..], "no disk with a boot sector"),
        (&[0x76], "only resets"),
        (&[0xCD, 0x60, 0x00, 0x18, 0xFB], "stuck"),
    ] {
        let halt = with_boot_sector(Model::One, code, "").0.boot_disk();
        assert!(matches!(&halt, Halt::Fault(text) if text.contains(cause)), "{halt:?}");
    }
}

#[test]
fn a_tapes_program_may_lie_where_the_dos_would_and_start_itself() {
    // LD E,E marks the native DOS's entry points. Then show T, and wait for a key.
    let code = [0x5B, 0x3E, b'T', 0xCD, 0x33, 0x00, 0xCD, 0x49, 0x00];
    for (origin, entry) in [(0x4630, 0x4630), (0x41E2, 0x0000)] {
        let mut rig = Rig::new(Model::One, "");
        let tape = HostProgram::Module(encode(origin, &code, entry));
        assert_eq!(rig.machine.launch(&tape, Setting::Cassette), Err(Halt::EndOfInput.into()));
        assert_eq!(rig.console.transcript(), "T");
    }
}

#[test]
fn a_tapes_program_may_enable_interrupts_and_be_basic_of_any_size() {
    let waiting = program().bytes(&[0xFB]).bc(9000).call(0x0060).a(b'T').call(0x0033).jp(0);
    let remarks: String = (1..60).map(|line| format!("{line} REM {:60}.\n", "")).collect();
    let basic =
        tokenise(&format!("{remarks}99 FOR I=1 TO 2:PRINT \"T\";:FOR J=1 TO 99:NEXT J,I\n"))
            .unwrap();
    for mut rig in both("") {
        for tape in [HostProgram::Module(waiting.module()), HostProgram::Basic(basic.clone())] {
            assert_eq!(rig.machine.launch(&tape, Setting::Cassette), Ok(()));
        }
        assert_eq!(rig.console.transcript().trim_end(), "TTT");
    }
}

#[test]
fn a_tapes_program_that_calls_the_dos_is_given_one_or_is_told() {
    for mut rig in both("") {
        let mut launch = |program: Program| {
            rig.machine.launch(&HostProgram::Module(program.module()), Setting::Cassette)
        };
        assert_eq!(launch(program().show("HELLO")), Ok(()));
        let over_the_dos = program().data(0x4800, &[0]);
        assert_eq!(launch(over_the_dos.clone().jp(0x402D)), Ok(()));
        let stop = launch(over_the_dos.show("AGAIN"));
        assert!(
            matches!(&stop, Err(Stop::Halt(Halt::Fault(cause))) if cause.contains("DOS at 4467H")),
            "{stop:?}"
        );
        assert_eq!(rig.console.transcript(), "HELLO");
    }
}

//! Programs that use the devices themselves, and disks that boot.

use std::cell::RefCell;
use std::rc::Rc;

use newdos_dos::{Computer, DateTime, Dos, Drives, Halt, interpreter};
use newdos_formats::load_module::encode;
use newdos_formats::program::Program as HostProgram;
use newdos_fs::{Drive, Model, RelativeSector};
use newdos_image::{Address, Container, DataMark, Density, Image, NewSector};
use newdos_machine::{Console, Input, LevelChange, Machine, Script, Setting, View};

use crate::program::{BUFFER, Program, program};
use crate::rig::{Rig, both};

const READ: u8 = 0x88;
const WRITE: u8 = 0xA8;

/// Code that moves a sector of drive 0's present track to or from `BUFFER`, and leaves the status
/// in A. It may run anywhere.
fn driver(model: Model, command: u8, sector: u8) -> Vec<u8> {
    let [low, high] = BUFFER.to_le_bytes();
    // Wait while the controller is busy, moving a byte whenever it asks.
    let (start, status, transfer): (&[u8], &[u8], &[u8]) = match (model, command) {
        (Model::One, READ) => (
            &[0x32, 0xEE, 0x37, 0x3E, command, 0x32, 0xEC, 0x37],
            &[0x3A, 0xEC, 0x37],
            &[0x3A, 0xEF, 0x37, 0x77],
        ),
        (Model::One, _) => (
            &[0x32, 0xEE, 0x37, 0x3E, command, 0x32, 0xEC, 0x37],
            &[0x3A, 0xEC, 0x37],
            &[0x7E, 0x32, 0xEF, 0x37],
        ),
        (_, READ) => {
            (&[0xD3, 0xF2, 0x3E, command, 0xD3, 0xF0], &[0xDB, 0xF0, 0], &[0xDB, 0xF3, 0x77, 0])
        }
        _ => (&[0xD3, 0xF2, 0x3E, command, 0xD3, 0xF0], &[0xDB, 0xF0, 0], &[0x7E, 0xD3, 0xF3, 0]),
    };
    let tests = [0xCB, 0x47, 0x28, 11, 0xCB, 0x4F, 0x28, 0xF5];
    [&[0x21, low, high, 0x3E, sector], start, status, &tests, transfer, &[0x23, 0x18, 0xEE]]
        .concat()
}

fn transfer(model: Model, command: u8, sector: u8) -> Program {
    program().bytes(&driver(model, command, sector)).keep()
}

#[test]
fn the_controller_and_the_native_dos_see_each_others_writes() {
    for mut rig in both("") {
        rig.volume().write_sector(RelativeSector(4), &[0x11; 256]).unwrap();
        let [read] = rig.run(&transfer(rig.model, READ, 4));
        assert_eq!((read.a, rig.memory(BUFFER)), (0, [0x11; 256]));
        let [written] = rig.run(&transfer(rig.model, WRITE, 4).data(BUFFER, &[0x22; 256]));
        assert_eq!((written.a, rig.volume().read_sector(RelativeSector(4))), (0, Ok([0x22; 256])));
        assert_eq!(rig.run(&transfer(rig.model, READ, 40)).map(|kept| kept.a), [0x10]);
    }
}

#[test]
fn a_model_three_driver_is_ended_by_the_nmi() {
    let mut rig = Rig::new(Model::Three, "");
    rig.volume().write_sector(RelativeSector(4), &[0x11; 256]).unwrap();
    let reading = program()
        .poke(0x4049, 0xC3)
        .poke_word(0x404A, 0x7100)
        .hl(BUFFER)
        .bytes(&[
            0xF3, 0x0E, 0xF3, 0x3E, 4, 0xD3, 0xF2, 0x3E, 0x80, 0xD3, 0xE4, 0x3E, READ, 0xD3, 0xF0,
        ])
        // For ever: wait for the controller, and take a byte.
        .bytes(&[0x3E, 0xC1, 0xD3, 0xF4, 0xED, 0xA2, 0x18, 0xFA])
        .data(0x7100, &[0x22, 0x00, 0xA0, 0xC3, 0x2D, 0x40]);
    rig.run::<0>(&reading);
    assert_eq!(u16::from_le_bytes(rig.memory(0xA000)), BUFFER + 256);
    assert_eq!(rig.memory(BUFFER), [0x11; 256]);
}

#[test]
fn port_ff_reads_back_the_mode_and_port_fd_prints() {
    for mut rig in both("") {
        let (port, wide) = rig.pick((0xFF, 0x08), (0xEC, 0x2C));
        let ports =
            program().bytes(&[0xDB, 0xFF]).keep().a(wide).bytes(&[0xD3, port, 0xDB, 0xFF]).keep();
        let read = rig.run(&ports.a(b'G').bytes(&[0xD3, 0xFD, 0xDB, 0xFD]).keep());
        assert_eq!(read.map(|kept| kept.a), rig.pick([0x7F, 0x3F, 0x30], [0x28, 0x2C, 0x30]));
        assert_eq!(rig.printed(), "G");
    }
}

struct Listener(Rc<RefCell<Vec<LevelChange>>>);

impl Console for Listener {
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
        Ok(Input::default())
    }

    fn sound(&mut self, changes: &[LevelChange]) {
        self.0.borrow_mut().extend(changes);
    }

    fn notice(&mut self, _text: &str) {}
}

#[test]
fn a_console_hears_each_change_of_level_at_its_cycle() {
    let heard = Rc::default();
    let dos = Dos::new(Model::One, Drives::default(), DateTime::default());
    let mut machine = Machine::new(dos, Box::new(Listener(Rc::clone(&heard))));
    let tone = [1, 1, 2, 0]
        .iter()
        .fold(program().bytes(&[0xF3]), |p, &level| p.a(level).bytes(&[0xD3, 0xFF]));
    interpreter::boot_quietly(&mut machine).unwrap();
    interpreter::run_module(&mut machine, &tone.bc(4000).call(0x0060).module(), b"T").unwrap();
    let heard = heard.take();
    let changes: Vec<_> = heard.iter().map(|it| (it.cycle - heard[0].cycle, it.level)).collect();
    assert_eq!(changes, [(0, 1), (36, -1), (54, 0)]);
}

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
    for (origin, entry) in [(0x4400, 0x4400), (0x41E2, 0x0000)] {
        let mut rig = Rig::new(Model::One, "");
        let tape = HostProgram::Module(encode(origin, &code, entry));
        assert_eq!(rig.machine.launch(&tape, Setting::Cassette), Err(Halt::EndOfInput.into()));
        assert_eq!(rig.console.transcript(), "T");
    }
}

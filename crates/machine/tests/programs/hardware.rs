//! Programs that use the devices themselves.

use std::cell::RefCell;
use std::rc::Rc;

use newdos_dos::{DateTime, Dos, Drives, Halt, interpreter};
use newdos_fs::{Model, RelativeSector};
use newdos_machine::{Console, Input, LevelChange, Machine, View};

use crate::program::{BUFFER, Program, program};
use crate::rig::{Rig, both};

pub(crate) const READ: u8 = 0x88;
const READ_ADDRESS: u8 = 0xC0;
pub(crate) const WRITE: u8 = 0xA8;

/// Code that moves a sector of drive 0's present track to or from `BUFFER`, and leaves the status
/// in A. It may run anywhere.
pub(crate) fn driver(model: Model, command: u8, sector: u8) -> Vec<u8> {
    let [low, high] = BUFFER.to_le_bytes();
    // Wait while the controller is busy, moving a byte whenever it asks.
    let (start, status, transfer): (&[u8], &[u8], &[u8]) = match (model, command) {
        (Model::One, READ | READ_ADDRESS) => (
            &[0x32, 0xEE, 0x37, 0x3E, command, 0x32, 0xEC, 0x37],
            &[0x3A, 0xEC, 0x37],
            &[0x3A, 0xEF, 0x37, 0x77],
        ),
        (Model::One, _) => (
            &[0x32, 0xEE, 0x37, 0x3E, command, 0x32, 0xEC, 0x37],
            &[0x3A, 0xEC, 0x37],
            &[0x7E, 0x32, 0xEF, 0x37],
        ),
        (_, READ | READ_ADDRESS) => {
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

#[test]
fn a_native_read_leaves_the_head_on_its_sectors_track() {
    for mut rig in both("") {
        rig.put_file("DATA", &[0x33; 256]);
        let read_address = driver(rig.model, READ_ADDRESS, 0);
        let by_number = program().de(100).hl(BUFFER).call(rig.pick(0x4630, 0x45DB));
        rig.run::<0>(&by_number.bytes(&read_address));
        let expected = rig.volume().geometry().address(RelativeSector(100)).unwrap();
        assert_eq!(rig.memory(BUFFER), [expected.cylinder]);

        rig.run::<0>(&program().open(0x4424, "DATA", 0).call(0x4436).bytes(&read_address));
        let sector = rig.volume().last_transfer().unwrap();
        let expected = rig.volume().geometry().address(sector).unwrap();
        assert_eq!(rig.memory(BUFFER), [expected.cylinder]);

        let restore = program().call(rig.pick(0x4745, 0x46F5)).keep();
        let [restored] = rig.run(&restore.bytes(&read_address));
        assert_eq!((restored.zero, restored.a & 0x05, rig.memory(BUFFER)), (true, 0x04, [0]));
    }
}

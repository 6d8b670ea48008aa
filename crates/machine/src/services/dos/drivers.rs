//! The DOS's side of the devices: its keyboard and display drivers, routes, and bytes of files.

use std::time::Duration;

use newdos_dos::{Computer, Device, Dos, DriverRequest, chain, routes};
use newdos_fs::Model;
use newdos_fs::format::{Flag, Number};

use super::status::flag_controller_error;
use super::{clock, files};
use crate::hardware::{CpuExt, Matrix};
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::{Board, Machine, Next, Served, Service};
use crate::services::rom::devices::request;
use crate::services::rom::display::display_driver;
use crate::services::rom::keyboard::{CAPITALS, deliver_key, scan_as_typed};
use crate::services::rom::screen::dcb;

const KEYBOARD: [u16; 2] = [0x4516, 0x44EB];
const MODEL_ONE_DISPLAY: u16 = 0x4505;
const CLEAR: u8 = 0x1F;

pub(super) const TABLE: &[Service] = &[
    Service::each(KEYBOARD[0], KEYBOARD[1], "the DOS's keyboard driver", OnMachine(keyboard))
        .inner(),
    Service::one(MODEL_ONE_DISPLAY, "the DOS's display driver", OnBoard(display)).inner(),
    Service::each(0x45B0, 0x4546, "ignore BREAK", OnBoard(|b| b.reply(0))).inner(),
    Service::both(0x4033, "serve a file or a routed device", OnMachine(block))
        .jump(0x4ADB, 0x4A80)
        .inner(),
];

fn keyboard(machine: &mut Machine) -> Served {
    let for_line = machine.keyboard.wants_line();
    if let Some(key) = machine.aside(|machine| chain::next_key(machine, for_line))? {
        machine.keyboard.saw_work();
        return machine.board.reply(key);
    }
    let key = scan_as_typed(machine)?;
    match apply_case(&mut machine.board, key) {
        CLEAR if !machine.board.dos.flag(Flag::ClearKey) => machine.board.reply(0),
        key => deliver_key(&mut machine.board, key),
    }
}

/// The Model I's letter case, which shift-0 switches while the lower-case driver is on. On the Model III that is the
/// ROM's doing.
fn apply_case(board: &mut Board, key: u8) -> u8 {
    let (model, switches) = (board.model(), &mut board.dos.switches);
    match key {
        _ if model == Model::Three => key,
        Matrix::SWITCH_CASE if switches.lower_case_driver => {
            switches.lower_case ^= true;
            0
        }
        Matrix::SWITCH_CASE => b' ',
        _ if switches.lower_case && switches.lower_case_driver => key,
        _ => key.to_ascii_uppercase(),
    }
}

fn display(board: &mut Board) -> Served {
    display_driver(board, board.dos.switches.lower_case_driver)
}

/// The block is in IX, the function in B and the byte in C.
fn block(machine: &mut Machine) -> Served {
    let address = machine.board.cpu.reg.get_ix();
    let request = request(machine.board.cpu.reg.b, machine.board.cpu.reg.c);
    if machine.board.peek(address) == routes::ROUTED {
        let outer = machine.routing.follow(Some(address));
        let answer = routes::transfer(machine as &mut dyn Computer, address, request);
        machine.routing.follow(outer);
        machine.board.cpu.answer(answer?);
        machine.board.cpu.reg.flags.z |= request != DriverRequest::Get;
        return Ok(Next::Return);
    }
    let mut byte = 0;
    files::call(&mut machine.board, |dos, _| match request {
        DriverRequest::Get => dos.get_byte(address).map(|got| byte = got),
        DriverRequest::Put(put) | DriverRequest::Control(put) => dos.put_byte(address, put),
    })?;
    if machine.board.cpu.reg.flags.z {
        machine.board.cpu.reg.a = byte;
    }
    flag_controller_error(&mut machine.board)
}

/// Puts the DOS's drivers in the control blocks, and tells the ROM's what the options say.
pub(crate) fn install_dos_drivers(board: &mut Board) {
    let (keyboard, display) = (Device::Keyboard.dcb(), Device::Display.dcb());
    if board.dos.flag(Flag::KeyboardIntercept) {
        board.poke_word(keyboard + 1, board.by_model(KEYBOARD[0], KEYBOARD[1]));
        if board.model() == Model::One {
            board.poke_word(display + 1, MODEL_ONE_DISPLAY);
        }
    }
    if board.model() == Model::Three {
        board.poke(CAPITALS, u8::from(!board.dos.switches.lower_case));
        board.poke(clock::STEADY_CURSOR, u8::from(!board.dos.switches.blink));
        if let shape @ 1.. = board.dos.number(Number::Cursor) as u8 {
            board.poke(display + dcb::SHAPE, shape);
        }
    }
}

/// How long a key is held before it repeats, if keys repeat: options AU and AV. Repeating is the DOS's driver's doing.
pub(super) fn repeat_delay(dos: &Dos) -> Option<Duration> {
    const TICK: Duration = Duration::from_millis(25);
    (dos.flag(Flag::KeyboardIntercept) && dos.flag(Flag::KeyRepeat))
        .then(|| TICK * dos.number(Number::RepeatDelay).into())
}

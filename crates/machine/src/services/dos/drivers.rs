//! The DOS's side of the devices: its keyboard and display drivers, routes, and bytes of files.

use newdos_dos::{Computer, Device, DriverRequest, chain, routes};
use newdos_fs::Model;
use newdos_fs::format::{Flag, Number};

use super::{clock, files};
use crate::Machine;
use crate::screen::dcb;
use crate::services::rom::devices::request;
use crate::services::{Next, Served, Service};

const KEYBOARD: [u16; 2] = [0x4516, 0x44EB];
const MODEL_ONE_DISPLAY: u16 = 0x4505;
/// Model III: nonzero types capitals only.
const CAPITALS: u16 = 0x4019;
const CLEAR: u8 = 0x1F;

pub(super) const TABLE: &[Service] = &[
    Service::each(KEYBOARD[0], KEYBOARD[1], "the DOS's keyboard driver", keyboard).inner(),
    Service::one(MODEL_ONE_DISPLAY, "the DOS's display driver", display).inner(),
    Service::each(0x45B0, 0x4546, "ignore BREAK", |m| m.reply(0)).inner(),
    Service::both(0x4033, "serve a file or a routed device", block).jump(0x4ADB, 0x4A80).inner(),
];

fn keyboard(machine: &mut Machine) -> Served {
    let for_line = machine.wants_line;
    if let Some(key) = machine.aside(|machine| chain::next_key(machine, for_line))? {
        machine.typist.saw_work();
        return machine.reply(key);
    }
    match machine.scan_keyboard()? {
        CLEAR if !machine.dos.flag(Flag::ClearKey) => machine.reply(0),
        key => machine.deliver_key(key),
    }
}

fn display(machine: &mut Machine) -> Served {
    machine.display_driver(machine.dos.switches.lower_case_driver)
}

/// The block is in IX, the function in B and the byte in C.
fn block(machine: &mut Machine) -> Served {
    let address = machine.cpu.reg.get_ix();
    let request = request(machine.cpu.reg.b, machine.cpu.reg.c);
    if machine.peek(address) == routes::ROUTED {
        let outer = machine.routing.replace(address);
        let answer = routes::transfer(machine as &mut dyn Computer, address, request);
        machine.routing = outer;
        machine.answer(answer?);
        machine.cpu.reg.flags.z |= request != DriverRequest::Get;
        return Ok(Next::Return);
    }
    let mut byte = 0;
    files::call(machine, |dos, _| match request {
        DriverRequest::Get => dos.get_byte(address).map(|got| byte = got),
        DriverRequest::Put(put) | DriverRequest::Control(put) => dos.put_byte(address, put),
    })?;
    if machine.cpu.reg.flags.z {
        machine.cpu.reg.a = byte;
    }
    machine.flag_controller_error()
}

impl Machine {
    /// Puts the DOS's drivers in the control blocks, and tells the ROM's what the options say.
    pub(crate) fn install_dos_drivers(&mut self) {
        let (keyboard, display) = (Device::Keyboard.dcb(), Device::Display.dcb());
        if self.dos.flag(Flag::KeyboardIntercept) {
            self.poke_word(keyboard + 1, self.by_model(KEYBOARD[0], KEYBOARD[1]));
            if self.model() == Model::One {
                self.poke_word(display + 1, MODEL_ONE_DISPLAY);
            }
        }
        if self.model() == Model::Three {
            self.poke(CAPITALS, u8::from(!self.dos.switches.lower_case));
            self.poke(clock::STEADY_CURSOR, u8::from(!self.dos.switches.blink));
            if let shape @ 1.. = self.dos.number(Number::Cursor) as u8 {
                self.poke(display + dcb::SHAPE, shape);
            }
        }
    }

    pub(crate) fn types_lower_case(&self) -> bool {
        let switches = self.dos.switches;
        self.by_model(switches.lower_case && switches.lower_case_driver, self.peek(CAPITALS) == 0)
    }
}

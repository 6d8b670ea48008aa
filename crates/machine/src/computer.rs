//! Joins the rooms: what the native DOS asks of the machine, and what the machine asks of its
//! native software.

use std::rc::Rc;

use newdos_dos::{
    Computer, Device, Dos, DriverRequest, Flow, HeldKey, Line, LinePurpose, NativeBasic, Stop,
};

use crate::chords;
use crate::console::{Console, Request};
use crate::debug::Debugger;
use crate::runtime::{At, Machine, Service, Software};
use crate::services::{self, basic, dos, rom};

impl Machine {
    /// A machine of the DOS's model, with no ROM and no printer.
    pub fn new(dos: Dos, console: Box<dyn Console>) -> Self {
        Self::assemble(dos, console, Rc::new(Native::default()))
    }
}

/// The native ROM and DOS, with DEBUG and the chords.
#[derive(Default)]
struct Native {
    debugger: Debugger,
}

impl Software for Native {
    fn has_dos(&self) -> bool {
        true
    }

    fn services(&self) -> Vec<&'static Service> {
        services::all().collect()
    }

    fn stray_jump(&self, machine: &Machine) -> Stop {
        match machine.board.cpu.reg.pc {
            ..0x4000 => rom::faults::stray_jump(&machine.board),
            _ => dos::faults::stray_jump(&machine.board),
        }
    }

    fn explain(&self, machine: &mut Machine, stop: Stop) -> Stop {
        rom::faults::explain(machine, stop)
    }

    fn chord(&self, machine: &mut Machine, request: Request, at: At) -> Flow {
        chords::serve(machine, &self.debugger, request, at)
    }

    fn debug(&self, machine: &mut Machine) -> Flow {
        self.debugger.enter(machine)
    }
}

impl Computer for Machine {
    fn dos(&mut self) -> &mut Dos {
        &mut self.board.dos
    }

    fn reset(&mut self) -> Flow {
        dos::resident::boot(self)
    }

    fn put(&mut self, device: Device, byte: u8) -> Flow {
        rom::devices::send(self, device.dcb(), byte)
    }

    fn wait_key(&mut self) -> Flow<u8> {
        dos::input::wait_key(self)
    }

    fn read_line(&mut self, limit: u8, purpose: LinePurpose) -> Flow<Line> {
        dos::input::read_line(self, limit, purpose)
    }

    fn call_driver(&mut self, dcb: u16, request: DriverRequest) -> Flow<u8> {
        if let DriverRequest::Put(byte) = request
            && self.routing.adds_to_transcript(dcb)
        {
            self.transcribe(byte)?;
        }
        rom::devices::drive(self, dcb, request)
    }

    fn is_held(&mut self, key: HeldKey) -> Flow<bool> {
        dos::input::is_held(self, key)
    }

    fn has_screen(&self) -> bool {
        self.console.has_screen()
    }

    fn was_typed(&self, text: &[u8]) -> bool {
        self.keyboard.was_typed(text)
    }

    fn run(&mut self, entry: u16, arguments: u16) -> Stop {
        dos::resident::run(self, entry, arguments)
    }

    fn run_routine(&mut self, entry: u16, arguments: u16) -> Stop {
        dos::resident::run_routine(self, entry, arguments)
    }

    fn native_basic(&self) -> Option<NativeBasic> {
        Some(NativeBasic::new(basic::START, self.board.has_rom()))
    }

    fn rom_basic(&mut self) -> Stop {
        rom::firmware::start_basic(self)
    }

    fn notice(&mut self, text: &str) {
        self.console.notice(text);
    }
}

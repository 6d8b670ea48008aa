//! The machine with the ROM's services and no native DOS: a disk that boots, or a tape's program.

mod disk;
mod tape;

use std::rc::Rc;

use newdos_dos::{Flow, Stop};

use crate::console::Request;
use crate::runtime::Handler::OnBoard;
use crate::runtime::{At, Machine, Next, Service, Software};
use crate::services::rom;
pub use disk::can_boot;

/// The restarts that the native DOS otherwise serves. Here they only lead to their vectors.
const RESTARTS: &[Service] = &[
    Service::both(0x0028, "RST 28H", OnBoard(|_| Ok(Next::Jump(0x400C)))).inner(),
    Service::both(0x0030, "RST 30H", OnBoard(|_| Ok(Next::Jump(0x400F)))).inner(),
    Service::one(0x0038, "interrupt", OnBoard(|_| Ok(Next::Jump(0x4012)))).inner(),
];

struct RomOnly;

impl Software for RomOnly {
    fn services(&self) -> Vec<&'static Service> {
        rom::TABLES.iter().copied().flatten().chain(RESTARTS).collect()
    }

    fn stray_jump(&self, machine: &Machine) -> Stop {
        rom::faults::stray_jump(&machine.board)
    }

    /// A booted system looks for its chords on the keyboard.
    fn chord(&self, machine: &mut Machine, request: Request, _at: At) -> Flow {
        machine.keyboard.hold_chord(request);
        Ok(())
    }

    fn debug(&self, _machine: &mut Machine) -> Flow {
        Ok(())
    }
}

/// Resets the machine to where the ROM has set it up, lets `load` put a program in memory and give
/// its entry address, and runs that to its end.
fn run(machine: &mut Machine, load: impl FnOnce(&mut Machine) -> Flow<u16>) -> Stop {
    machine.without_dos(Rc::new(RomOnly), |machine| {
        let entry = power_on(machine).and_then(|()| load(machine));
        entry.map_or_else(|stop| stop, |entry| machine.run_routine(entry))
    })
}

fn power_on(machine: &mut Machine) -> Flow {
    machine.reset_hardware()?;
    machine.board.memory()[0x4000..].fill(0);
    rom::firmware::install(machine);
    machine.board.cpu.set_interrupt_state(1, false, false);
    Ok(())
}

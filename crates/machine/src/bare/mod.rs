//! The machine with the ROM's services and no native DOS: a disk that boots, or a tape's program.

mod disk;
pub(crate) mod tape;

use std::rc::Rc;

use newdos_dos::{Flow, Halt, Stop};

use crate::console::Request;
use crate::runtime::Handler::OnBoard;
use crate::runtime::{At, Board, Machine, Next, Served, Service, Software, fault};
use crate::services::{basic, rom};
pub use disk::can_boot;

/// The restarts that the native DOS otherwise serves. Here they only lead to their vectors.
const RESTARTS: &[Service] = &[
    Service::both(0x0028, "RST 28H", OnBoard(|_| Ok(Next::Jump(0x400C)))).inner(),
    Service::both(0x0030, "RST 30H", OnBoard(|_| Ok(Next::Jump(0x400F)))).inner(),
    Service::one(0x0038, "interrupt", OnBoard(model_one_interrupt)).inner(),
];

/// The vector's first contents, EI and RET, leave the timer interrupting for ever. A program that
/// enables interrupts without changing them was made for a Model I that has no timer.
fn model_one_interrupt(board: &mut Board) -> Served {
    const VECTOR: u16 = 0x4012;
    if board.dos.ram.read(VECTOR) == [0xFB, 0xC9] {
        board.devices.timer.acknowledge();
    }
    Ok(Next::Jump(VECTOR))
}

/// A disk that has not asked for a key so many emulated seconds after its boot never will.
const LONGEST_BOOT_SECONDS: u64 = 300;

struct RomOnly {
    /// The cycle at which a disk was booted; `None` for a tape.
    booted_at: Option<u64>,
}

impl RomOnly {
    /// A boot sector that finds no system shows a message and loops, which would hang a pipe.
    fn check_progress(&self, machine: &Machine) -> Flow {
        let Board { clock, cpu, .. } = &machine.board;
        let is_stuck = |&at: &u64| {
            clock.now() - at > LONGEST_BOOT_SECONDS * u64::from(clock.hz())
                && !machine.keyboard.was_read_since(at)
        };
        match self.booted_at.filter(is_stuck) {
            Some(_) if !machine.console.is_live() => Err(fault(format!(
                "the disk in drive 0 is stuck at {:04X}H, and never came to read the keyboard",
                cpu.reg.pc
            ))),
            _ => Ok(()),
        }
    }
}

impl Software for RomOnly {
    fn has_dos(&self) -> bool {
        false
    }

    fn services(&self) -> Vec<&'static Service> {
        let stand_ins: &[Service] =
            if self.booted_at.is_none() { &tape::DOS_STAND_INS } else { &[] };
        let tables = [rom::TABLES, basic::TABLES].into_iter().flatten().copied();
        tables.chain([RESTARTS, stand_ins]).flatten().collect()
    }

    fn stray_jump(&self, machine: &Machine) -> Stop {
        rom::faults::stray_jump(&machine.board)
    }

    /// A reset is how a bare machine's program ends, or starts again, so it is never a fault.
    fn explain(&self, machine: &mut Machine, stop: Stop) -> Stop {
        match (stop == Stop::Reboot, rom::faults::explain(machine, stop)) {
            (true, Stop::Halt(Halt::Fault(cause))) => {
                machine.console.notice(&cause);
                Stop::Reboot
            }
            (_, stop) => stop,
        }
    }

    fn tick(&self, machine: &mut Machine) -> Flow {
        machine.board.dos.drives.obey_changer();
        self.check_progress(machine)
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
fn run(
    machine: &mut Machine,
    software: RomOnly,
    load: impl FnOnce(&mut Machine) -> Flow<u16>,
) -> Stop {
    machine.without_dos(Rc::new(software), |machine| {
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

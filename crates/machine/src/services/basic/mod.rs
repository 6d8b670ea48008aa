//! BASIC's place in the machine: how it is started, the computer that it sees, and the addresses at
//! which machine code reaches it.

mod entries;
mod host;
mod routines;
mod time;

use newdos_basic::Dialect;
use newdos_dos::{Flow, interpreter};

use crate::runtime::Handler::OnMachine;
use crate::runtime::Operand::Text;
use crate::runtime::{Machine, Served, Service};

pub(crate) const TABLES: &[&[Service]] =
    &[TABLE, host::TABLE, time::TABLE, entries::TABLE, routines::TABLE, &routines::EXITS];

/// Where the DOS starts BASIC. This and BASIC's other addresses of its own lie under the keyboard.
pub(crate) const START: u16 = 0x3A40;

const TABLE: &[Service] =
    &[Service::both(START, "BASIC", OnMachine(start)).io(&[Text], &[]).outlasting_rom()];

fn start(machine: &mut Machine) -> Served {
    /// Where the ROM keeps the first contents of low RAM, and how many bytes they are.
    const FIRST_VECTORS: (u16, usize) = (0x06D2, 0x36);
    let (arguments, sp) = (machine.board.cpu.reg.get_hl(), machine.board.cpu.reg.sp);
    if machine.basic.held_dialect() != Some(Dialect::LevelTwo) {
        return Err(newdos_basic::start(machine, arguments, sp));
    }
    // Level II lays its program over the DOS, which is wanted again afterwards.
    let resident: [u8; 0x1200] = machine.board.dos.ram.read(0x4000);
    let vectors: [u8; FIRST_VECTORS.1] = machine.board.dos.ram.read(FIRST_VECTORS.0);
    machine.board.poke_bytes(0x4000, &vectors);
    machine.board.cpu.set_interrupt_state(1, false, false);
    let stop = newdos_basic::start(machine, arguments, sp);
    machine.board.poke_bytes(0x4000, &resident);
    Err(stop)
}

impl Machine {
    /// Runs a tokenised BASIC program, with no banner and no prompt, on a machine that has booted.
    ///
    /// # Errors
    ///
    /// [`Stop::ErrorShown`](newdos_dos::Stop::ErrorShown) after an error that the program did not
    /// trap, or whatever ended the run.
    pub fn run_basic(&mut self, file: &[u8], dialect: Dialect) -> Flow {
        self.basic.hold_program(file.get(1..).unwrap_or_default().to_vec(), dialect);
        let [low, high] = START.to_le_bytes();
        interpreter::run_module(self, &[2, 2, low, high], b"BASIC")
    }
}

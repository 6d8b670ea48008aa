//! BASIC's place in the machine: how it is started, the computer that it sees, and the addresses at
//! which machine code reaches it.

mod entries;
mod helpers;
mod host;
mod routines;
mod stations;
mod strings;
mod time;

use newdos_basic::Dialect;
use newdos_dos::{Flow, interpreter};

use crate::runtime::Handler::OnMachine;
use crate::runtime::{Machine, Served, Service};

pub(crate) const TABLES: &[&[Service]] = &[
    TABLE,
    host::TABLE,
    time::TABLE,
    entries::TABLE,
    routines::TABLE,
    helpers::TABLE,
    strings::TABLE,
    &stations::EXITS,
    &stations::ROWS,
];

/// Where the DOS starts BASIC. This and BASIC's other addresses of its own lie under the keyboard.
pub(crate) const START: u16 = 0x3A40;

const TABLE: &[Service] =
    &[Service::both(START, "BASIC", OnMachine(start)).inner().outlasting_rom()];

fn start(machine: &mut Machine) -> Served {
    let (arguments, sp) = (machine.board.cpu.reg.get_hl(), machine.board.cpu.reg.sp);
    // A real ROM's interpreter would know nothing of the native Disk BASIC.
    Err(machine.overruling_rom(TABLES, |machine| newdos_basic::start(machine, arguments, sp)))
}

impl Machine {
    /// Runs a tokenised BASIC program, with no banner and no prompt, on a machine that has booted.
    pub(crate) fn run_basic(&mut self, file: &[u8], dialect: Dialect) -> Flow {
        self.basic.hold_program(file.get(1..).unwrap_or_default().to_vec(), dialect);
        let [low, high] = START.to_le_bytes();
        interpreter::run_module(self, &[2, 2, low, high], b"BASIC")
    }
}

#[cfg(test)]
mod tests {
    use crate::runtime::manual::{by_address, check};

    #[test]
    fn the_manual_lists_every_entry_point() {
        check("basic-machine-code.md", &by_address(super::TABLES));
    }
}

//! Running a tape's program, which expects no DOS and may load where one would be.

use newdos_basic::Dialect;
use newdos_dos::{Flow, Stop, interpreter};
use newdos_formats::load_module::{self, Record};

use super::RomOnly;
use crate::runtime::{Board, Machine, fault};
use crate::services::basic;

/// Where the SYSTEM command has its stack.
const STACK: u16 = 0x4288;
/// The exit that SYSTEM calls before each prompt. A tape that loads code there starts itself.
const SYSTEM_EXIT: u16 = 0x41E2;

/// Runs a SYSTEM tape's program, given as a load module. It ends when it resets the machine.
pub(crate) fn run_machine_code(machine: &mut Machine, module: &[u8]) -> Flow {
    run(machine, |machine| load(&mut machine.board, module))
}

/// Runs a tokenised program in Level II BASIC.
pub(crate) fn run_basic(machine: &mut Machine, file: &[u8]) -> Flow {
    run(machine, |machine| {
        machine.basic.hold_program(file.get(1..).unwrap_or_default().to_vec(), Dialect::LevelTwo);
        Ok(basic::START)
    })
}

fn run(machine: &mut Machine, load: impl FnOnce(&mut Machine) -> Flow<u16>) -> Flow {
    let stop = super::run(machine, RomOnly { booted_at: None }, |machine| {
        machine.board.cpu.reg.sp = STACK;
        load(machine)
    });
    let saved = interpreter::commit(machine).map_err(|_| Stop::ErrorShown);
    match stop {
        Stop::Halt(_) | Stop::ErrorShown => saved.and(Err(stop)),
        _ => saved,
    }
}

fn load(board: &mut Board, module: &[u8]) -> Flow<u16> {
    let mut start = None;
    for record in load_module::records(module) {
        match record.map_err(|error| fault(error.to_string()))? {
            Record::Data { address, bytes } => {
                board.poke_bytes(address, bytes);
                if usize::from(SYSTEM_EXIT.wrapping_sub(address)) < bytes.len() {
                    start = Some(SYSTEM_EXIT);
                }
            }
            Record::Entry(entry) => start = start.or(Some(entry)),
            Record::Other { .. } => {}
        }
    }
    start.ok_or_else(|| fault("the tape's program has no entry address".to_owned()))
}

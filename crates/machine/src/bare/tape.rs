//! Running a tape's program, which expects no DOS and may load where one would be.

use std::ops::Range;

use newdos_basic::Dialect;
use newdos_dos::{Flow, Stop, interpreter};
use newdos_formats::load_module::{self, Record};
use newdos_fs::Model;

use super::RomOnly;
use crate::hardware::USER_RAM;
use crate::runtime::Handler::OnBoard;
use crate::runtime::{Board, Machine, Served, Service, caller, fault};
use crate::services::{basic, dos};

/// Where the SYSTEM command has its stack.
const STACK: u16 = 0x4288;
/// The exit that SYSTEM calls before each prompt. A tape that loads code there starts itself.
const SYSTEM_EXIT: u16 = 0x41E2;

/// The DOS's exits, and its table of entry points.
const DOS_EXITS: [u16; 2] = [0x402D, 0x4030];
const DOS_CALLS: Range<u16> = 0x4400..0x4480;
/// Where the ROM points 402DH until a DOS is booted.
const NO_DOS_EXIT: u16 = 0x5000;

/// Catch a program that calls the DOS, unless it has put something of its own there.
pub(super) static DOS_STAND_INS: [Service; 0x81] = {
    let mut rows = [Service::both(NO_DOS_EXIT, "exit", OnBoard(|_| Err(Stop::Done))); _];
    let mut at = DOS_CALLS.start;
    while at < DOS_CALLS.end {
        rows[(at - DOS_CALLS.start) as usize] =
            Service::both(at, "no DOS", OnBoard(no_dos)).inner();
        at += 1;
    }
    rows
};

fn no_dos(board: &mut Board) -> Served {
    Err(fault(format!(
        "the tape's program called the DOS at {:04X}H, {}, but a tape runs with none; `newdos get` makes it a /CMD file",
        board.cpu.reg.pc,
        caller(board)
    )))
}

/// Whether a SYSTEM tape leaves the DOS's memory alone and has a call or a jump to it, as when a
/// cross-assembler has written a disk program to a tape.
pub(crate) fn is_for_dos(module: &[u8]) -> bool {
    let mut code = Vec::new();
    for record in load_module::records(module) {
        match record {
            Ok(Record::Data { address, .. }) if usize::from(address) < USER_RAM => return false,
            Ok(Record::Data { bytes, .. }) => code.extend(bytes),
            _ => {}
        }
    }
    let is_entry = |address| {
        (DOS_CALLS.contains(&address) || DOS_EXITS.contains(&address))
            && dos::TABLES
                .iter()
                .copied()
                .flatten()
                .any(|row| row.address(Model::One) == Some(address))
    };
    code.windows(3).any(
        |it| matches!(*it, [0xC3 | 0xCD, low, high] if is_entry(u16::from_le_bytes([low, high]))),
    )
}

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

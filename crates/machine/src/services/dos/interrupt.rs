//! The Model I's interrupt handler in its stages, for programs that put code of their own over one
//! stage and go on at a later one.

use newdos_fs::Model;

use super::clock::count_tick;
use crate::hardware::{CpuExt, MARK};
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::{Board, Next, Served, Service};
use crate::services::rom::tails;
use crate::services::rom::tails::Pair::{Af, Bc, De, Hl};

const READ_CONTROLLER: u16 = 0x45F6;
const READ_CAUSE: u16 = 0x45F9;
const TEST_CAUSE: u16 = 0x45FC;
const TICK_IF_DUE: u16 = 0x45FD;
const LOOK_FOR_CHORDS: u16 = 0x4600;
const RESTORE: u16 = 0x4603;
const END: u16 = 0x4607;
const TICK: u16 = 0x4610;
/// Bit 7 of the cause is the timer's.
const TIMER: u8 = 0x80;
const NAME: &str = "interrupt";

pub(super) const TABLE: &[Service] = &[
    Service::one(READ_CONTROLLER, NAME, OnBoard(|_| Ok(Next::Jump(READ_CAUSE)))).inner(),
    Service::one(READ_CAUSE, NAME, OnBoard(read_cause)).inner(),
    Service::one(TEST_CAUSE, NAME, OnBoard(test_cause)).inner(),
    Service::one(TICK_IF_DUE, NAME, OnBoard(tick_if_due)).inner(),
    Service::one(TICK, "timer tick", OnMachine(|m| count_tick(m).map(|()| Next::Return))).inner(),
    // The machine itself notices the chords.
    Service::one(LOOK_FOR_CHORDS, NAME, OnBoard(|_| Ok(Next::Jump(RESTORE)))).inner(),
    Service::one(RESTORE, NAME, OnBoard(restore)).inner(),
    Service::one(END, NAME, OnBoard(end)).inner(),
];

pub(super) fn is_patched(board: &Board) -> bool {
    let is_one = board.model() == Model::One;
    is_one
        && TABLE.iter().filter_map(|row| row.address(Model::One)).any(|at| board.peek(at) != MARK)
}

pub(super) fn begin(board: &mut Board) -> Served {
    let r = &board.cpu.reg;
    for word in [r.get_af(), r.get_hl(), r.get_de(), r.get_bc()] {
        board.push(word);
    }
    Ok(Next::Jump(READ_CONTROLLER))
}

fn read_cause(board: &mut Board) -> Served {
    board.cpu.reg.a = if board.devices.timer.acknowledge() { TIMER } else { 0 };
    Ok(Next::Jump(TEST_CAUSE))
}

fn test_cause(board: &mut Board) -> Served {
    board.cpu.reg.flags.c = board.cpu.reg.a & TIMER != 0;
    Ok(Next::Jump(TICK_IF_DUE))
}

fn tick_if_due(board: &mut Board) -> Served {
    if board.cpu.reg.flags.c {
        board.chain(TICK, LOOK_FOR_CHORDS)
    } else {
        Ok(Next::Jump(LOOK_FOR_CHORDS))
    }
}

fn restore(board: &mut Board) -> Served {
    tails::restore(board, &[Bc, De, Hl, Af]).map(|_| Next::Jump(END))
}

fn end(board: &mut Board) -> Served {
    board.cpu.enable_interrupts(true);
    Ok(Next::Return)
}

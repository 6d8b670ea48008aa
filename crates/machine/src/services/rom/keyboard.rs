//! Polling the keyboard, and waiting for a key.

use newdos_dos::{Device, Flow};
use newdos_fs::Model;

use super::system::is_hooked;
use super::tails::{Pair, restore};
use super::{devices, line};
use crate::hardware::{CONTROL_ROW, CpuExt, Matrix};
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::Operand::A;
use crate::runtime::{Board, Machine, Next, Served, Service, nothing};

const POLL: u16 = 0x002B;
pub(crate) const WAIT: u16 = 0x0049;
const POLLED: u16 = 0x004C;
pub(crate) const DRIVER: [u16; 2] = [0x03E3, 0x3024];
/// Where the Model III's driver jumps to at once.
pub(super) const MODEL_THREE_SCAN: u16 = 0x338E;
const HOOKED_POLL: u16 = 0x0358;
const HOOK_POLLED: u16 = 0x0387;
const POLL_KEEPING_DE: u16 = 0x035B;
/// BASIC's hook for each poll.
const POLL_HOOK: u16 = 0x41C4;
/// The first seven rows of the matrix, as the driver last saw them.
const ROWS_SEEN: u16 = 0x4036;
const RESTORE_DE: u16 = 0x035F;
pub(crate) const BREAK: u8 = 0x01;

/// Model III: nonzero types capitals only.
pub(crate) const CAPITALS: u16 = 0x4019;
/// What the real driver takes to find no key.
const SCAN_CYCLES: u64 = 800;
/// Where BASIC's checks for BREAK, between statements and while listing, return to.
const BASIC_BREAK_CHECKS: [u16; 2] = [0x1D21, 0x1D9E];

pub(super) const TABLE: &[Service] = &[
    Service::both(POLL, "poll the keyboard", OnBoard(poll)).io(&[], &[A]),
    Service::both(HOOKED_POLL, "poll the keyboard, keeping DE", OnBoard(poll_hooked)).io(&[], &[A]),
    Service::both(
        POLL_KEEPING_DE,
        "poll the keyboard, keeping DE",
        OnBoard(|b| keeping_de(b, POLL)),
    )
    .io(&[], &[A]),
    Service::both(WAIT, "wait for a key", OnMachine(wait)).io(&[], &[A]).outlasting_rom(),
    Service::both(POLLED, "wait for a key", OnMachine(polled)).inner().outlasting_rom(),
    Service::both(0x0384, "wait for a key, keeping DE", OnBoard(wait_hooked)).io(&[], &[A]),
    Service::both(HOOK_POLLED, "wait for a key, keeping DE", OnMachine(hook_polled)).inner(),
    Service::both(0x01A8, "return a key for INKEY$", OnBoard(nothing)).inner(),
    Service::both(RESTORE_DE, "restore DE", OnBoard(|b| restore(b, &[Pair::De]))).inner(),
    Service::each(DRIVER[0], DRIVER[1], "keyboard driver", OnMachine(driver))
        .inner()
        .outlasting_rom(),
    Service::each(0x03E6, MODEL_THREE_SCAN, "keyboard driver", OnMachine(driver)).inner(),
    Service::one(0x03E9, "keyboard driver", OnMachine(driver)).inner(),
    Service::one(0x03EB, "keyboard driver", OnMachine(driver)).inner(),
    Service::three(0x028D, "test the BREAK key", OnBoard(test_break)).io(&[], &[A]),
];

fn poll(board: &mut Board) -> Served {
    devices::get_from(board, Device::Keyboard)
}

fn poll_hooked(board: &mut Board) -> Served {
    if is_hooked(board, POLL_HOOK) {
        return board.chain(POLL_HOOK, POLL_KEEPING_DE);
    }
    keeping_de(board, POLL)
}

/// A Disk BASIC's hook may answer from a file.
fn wait_hooked(board: &mut Board) -> Served {
    if is_hooked(board, POLL_HOOK) {
        board.chain(HOOKED_POLL, HOOK_POLLED)
    } else {
        keeping_de(board, WAIT)
    }
}

fn hook_polled(machine: &mut Machine) -> Served {
    if machine.board.cpu.reg.a != 0 {
        return machine.board.reply(machine.board.cpu.reg.a);
    }
    machine.await_key(false)?;
    wait_hooked(&mut machine.board)
}

fn keeping_de(board: &mut Board, routine: u16) -> Served {
    board.push(board.cpu.reg.get_de());
    board.chain(routine, RESTORE_DE)
}

fn wait(machine: &mut Machine) -> Served {
    machine.keyboard.set_wants_line(machine.board.stack_top() == line::KEY_TYPED);
    machine.board.chain(POLL, POLLED)
}

fn polled(machine: &mut Machine) -> Served {
    let in_line = machine.keyboard.wants_line();
    machine.keyboard.set_wants_line(false);
    if machine.board.cpu.reg.a != 0 {
        return machine.board.reply(machine.board.cpu.reg.a);
    }
    machine.await_key(in_line && machine.board.cpu.reg.b != machine.board.cpu.reg.c)?;
    wait(machine)
}

fn driver(machine: &mut Machine) -> Served {
    let key = match (scan_as_typed(machine)?, machine.board.model()) {
        (Matrix::SWITCH_CASE, Model::One) => b' ',
        (key, Model::One) => key.to_ascii_uppercase(),
        (key, Model::Three) => key,
    };
    deliver_key(&mut machine.board, key)
}

fn test_break(board: &mut Board) -> Served {
    board.reply(board.devices.keys.scan(1 << CONTROL_ROW, 1) & 0x04)
}

/// The key that has just been typed, or 0. The Model III's is in the case that shift-0 has chosen.
/// The Model I's is as it was typed, since only the DOS's driver knows of lower case.
pub(crate) fn scan_as_typed(machine: &mut Machine) -> Flow<u8> {
    machine.board.clock.spend(SCAN_CYCLES);
    // Line input keeps the place of the next character in HL, which a driver finds on the stack.
    let line_end = machine.board.dos.ram.word(machine.board.cpu.reg.sp.wrapping_add(6));
    let may_be_waiting = !is_basic_break_check(&machine.board);
    let key = machine.keyboard.poll(
        machine.console.as_mut(),
        &mut machine.board,
        line_end,
        may_be_waiting,
    )?;
    let (board, key) = (&mut machine.board, key.unwrap_or(0));
    let struck = Matrix::of_key(key).unwrap_or_default();
    let rows: [u8; 7] =
        std::array::from_fn(|row| struck.0[row] | board.devices.keys.glance(1 << row));
    board.poke_bytes(ROWS_SEEN, &rows);
    Ok(match (board.model(), key) {
        (Model::Three, Matrix::SWITCH_CASE) => {
            board.poke(CAPITALS, u8::from(board.peek(CAPITALS) == 0));
            0
        }
        (Model::Three, _) if board.peek(CAPITALS) != 0 => key.to_ascii_uppercase(),
        _ => key,
    })
}

/// Returns from a keyboard driver. BREAK goes by way of RST 28H, where it can be hooked.
pub(crate) fn deliver_key(board: &mut Board, key: u8) -> Served {
    board.cpu.answer(key);
    if key == BREAK { board.chain(0x0028, 0x0043) } else { Ok(Next::Return) }
}

fn is_basic_break_check(board: &Board) -> bool {
    // Above the driver's frame lie 035BH's return address and the DE that it saved.
    let caller = board.dos.ram.word(board.cpu.reg.sp.wrapping_add(14));
    BASIC_BREAK_CHECKS.contains(&caller)
}

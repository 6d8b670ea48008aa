//! Says what a program wanted of the ROM that is not provided, and why it rebooted.

use std::ops::RangeInclusive;

use newdos_dos::{Halt, Stop};

use super::clues;
use super::system::restarts;
use crate::hardware::rom_size;
use crate::runtime::{Board, Machine, caller, fault};

/// Parts of the ROM that are not provided, by what they are.
const ROM_PARTS: &[(RangeInclusive<u16>, &str)] = &[
    (0x0072..=0x0131, "BASIC's start-up"),
    (0x01D9..=0x0329, "the ROM's cassette routines"),
    (0x032A..=0x06CB, "the inside of the ROM's device drivers"),
    (0x0708..=0x1607, "BASIC's arithmetic"),
    (0x1997..=0x1A18, "BASIC's error handler"),
    (0x0000..=0x2FFF, "the BASIC interpreter"),
];

const RST_0: u8 = 0xC7;
const RET: u8 = 0xC9;
/// A conditional return, less its condition.
const RET_IF: u8 = 0xC0;
const JP_HL: u8 = 0xE9;

const NEEDS_ROM: &str = "needs a real ROM (give a dump of yours with --rom FILE)";

/// The stop for a jump to an address below RAM where nothing is provided.
pub(crate) fn stray_jump(board: &Board) -> Stop {
    let address = board.cpu.reg.pc;
    let (verdict, place) = if usize::from(address) < rom_size(board.model()) {
        let part = ROM_PARTS.iter().find(|(range, _)| range.contains(&address));
        (NEEDS_ROM, part.map_or("the Model III's ROM", |(_, name)| name))
    } else {
        ("has run wild", "the devices' addresses")
    };
    let caller = caller(board);
    fault(format!("the program {verdict}: it jumped to {address:04X}H, in {place}, {caller}"))
}

/// Adds any clues to a program's fault. A reboot becomes a fault unless the program meant it.
pub(crate) fn explain(machine: &mut Machine, stop: Stop) -> Stop {
    let board = &machine.board;
    let cause = match &stop {
        Stop::Halt(Halt::Fault(cause)) => cause.clone(),
        Stop::Reboot if board.cpu.is_halted() || restarts(board) => {
            let (is_meant, how) = reboot(board);
            let cause = format!("the program rebooted the machine: {how}");
            if is_meant && clues::unprovided_bytes(board).is_none() {
                machine.console.notice(&cause);
                return stop;
            }
            cause
        }
        _ => return stop,
    };
    // The program that started this one passes the same fault on.
    let clues = [clues::other_model, clues::unprovided_bytes];
    let clues = clues.into_iter().filter_map(|clue| clue(board));
    let new: Vec<String> = clues.filter(|clue| !cause.contains(clue)).collect();
    fault([vec![cause], new].concat().join(". "))
}

/// Whether the instruction that led to a reboot is one that programs reboot with, and what it did.
fn reboot(board: &Board) -> (bool, String) {
    let target = board.cpu.reg.pc;
    let Some(at) = board.came_from() else {
        // Native code led here: DEBUG's G, or a service that found this on the stack.
        let has_returned = board.dos.ram.word(board.cpu.reg.sp.wrapping_sub(2)) == target;
        let how = if has_returned { "a routine returned" } else { "it went" };
        return (!has_returned, format!("{how} to {target:04X}H"));
    };
    let names_target = board.dos.ram.word(at.wrapping_add(1)) == target;
    match board.peek(at) {
        _ if board.cpu.is_halted() => (true, format!("it halted at {at:04X}H")),
        RST_0 => (true, format!("it met RST 0 at {at:04X}H")),
        _ if at > 0xFFFC => (false, "it ran off the end of memory".to_owned()),
        opcode if opcode == RET || opcode & 0xC7 == RET_IF => {
            (false, format!("it returned to {target:04X}H, from {at:04X}H"))
        }
        opcode => {
            (names_target && opcode != JP_HL, format!("it jumped to {target:04X}H, from {at:04X}H"))
        }
    }
}

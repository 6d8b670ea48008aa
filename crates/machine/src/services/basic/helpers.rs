//! The interpreter's small routines for its stack, its pointers and its integers.

use newdos_basic::Service as Routine;
use newdos_formats::basic::token;

use super::routines::{EXECUTE, routine, serve};
use crate::hardware::CpuExt;
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::Operand::{A, Bc, De, Hl, Text, Zero};
use crate::runtime::{Board, Next, Served, Service};
use crate::services::rom::tails::{POP_HL, pop_hl};

const FOR_FRAME: u16 = 17;
const RETURN_WITHOUT_GOSUB: u8 = 4;
const ERROR: u16 = 0x19A2;
const END_OF_STATEMENT: u16 = 0x1F05;
const GIVE_A: u16 = 0x27F8;
const GIVE_HL: u16 = 0x0A9A;
const LINE: u16 = 0x40A2;
const ASSIGNED: u16 = 0x40DF;
const DATA: u16 = 0x40FF;

#[rustfmt::skip]
pub(super) const TABLE: &[Service] = &[
    routine!(0x1963, "check for room for C words of stack", Routine::StackRoom).io(&[Bc], &[]),
    routine!(0x26E9, "find or make an element of the array named in BC", Routine::Element).io(&[Text, Bc], &[De]),
    Service::both(0x1936, "find a loop's frame", OnBoard(|b| find_loop(b, b.cpu.reg.sp.wrapping_add(4)))).io(&[De], &[A, Hl, Zero]),
    Service::both(0x193A, "find a loop's frame from HL", OnBoard(|b| find_loop(b, b.cpu.reg.get_hl()))).io(&[De, Hl], &[A, Hl, Zero]),
    Service::both(0x1EE8, "BASIC's RETURN, to the frame on the stack if A is GOSUB", OnBoard(|b| { b.cpu.compare(b.cpu.reg.a, token::GOSUB); return_to_frame(b) })),
    Service::both(0x24D4, "A to the value, and pop HL", OnBoard(|b| b.chain(GIVE_A, POP_HL))).io(&[A], &[]),
    Service::both(0x24FA, "HL to the value, and pop HL", OnBoard(|b| b.chain(GIVE_HL, POP_HL))).io(&[Hl], &[]),
    Service::both(0x1EEA, "BASIC's RETURN, to the frame on the stack if Z", OnBoard(return_to_frame)),
    Service::both(0x1BAF, "fetch the place that was kept", OnBoard(kept_place)).io(&[], &[Hl]),
    Service::both(0x1D96, "make READ go on after HL", OnBoard(set_data)).io(&[Hl], &[]),
    Service::both(0x1F04, "pop HL, and pass the statement", OnBoard(|b| pop_hl(b).map(|_| Next::Jump(END_OF_STATEMENT)))),
    Service::both(0x25F7, "DE OR HL, to A and L", OnBoard(|b| bits(b, b.cpu.reg.get_de() | b.cpu.reg.get_hl()))).io(&[De, Hl], &[A]),
    Service::both(0x25FD, "DE AND HL, to A and L", OnBoard(|b| bits(b, b.cpu.reg.get_de() & b.cpu.reg.get_hl()))).io(&[De, Hl], &[A]),
];

/// Looks for the loop of the variable at DE, or of any if that is 0. With Z, HL is after the
/// variable's address in its frame. Otherwise A is the first byte under the loops, and HL is after it.
fn find_loop(board: &mut Board, top: u16) -> Served {
    let wanted = board.cpu.reg.get_de();
    let variable = |frame: u16| board.dos.ram.word(frame.wrapping_add(1));
    let is_other =
        |frame: &u16| board.peek(*frame) == token::FOR && ![0, variable(*frame)].contains(&wanted);
    let frame =
        (top..=u16::MAX).step_by(FOR_FRAME.into()).find(|frame| !is_other(frame)).unwrap_or(top);
    let (first, variable) = (board.peek(frame), variable(frame));
    board.cpu.compare(first, token::FOR);
    if first == token::FOR {
        board.cpu.reg.set_de(variable);
        board.cpu.reg.set_bc(FOR_FRAME - 3);
    }
    board.cpu.reg.a = if first == token::FOR { 0 } else { first };
    board.cpu.reg.set_hl(frame.wrapping_add(if first == token::FOR { 3 } else { 1 }));
    Ok(Next::Return)
}

/// GOSUB's token is off the stack already.
fn return_to_frame(board: &mut Board) -> Served {
    if !board.cpu.reg.flags.z {
        board.cpu.reg.e = RETURN_WITHOUT_GOSUB;
        return Ok(Next::Jump(ERROR));
    }
    let line = board.pop();
    board.poke_word(LINE, line);
    pop_hl(board)?;
    board.chain(END_OF_STATEMENT, EXECUTE)
}

fn kept_place(board: &mut Board) -> Served {
    board.cpu.reg.set_hl(board.dos.ram.word(ASSIGNED));
    Ok(Next::Return)
}

/// The place in the text comes from DE.
fn set_data(board: &mut Board) -> Served {
    let (data, text) = (board.cpu.reg.get_hl(), board.cpu.reg.get_de());
    board.poke_word(DATA, data);
    board.cpu.reg.set_hl(text);
    board.cpu.reg.set_de(data);
    Ok(Next::Return)
}

fn bits(board: &mut Board, word: u16) -> Served {
    let [low, high] = word.to_le_bytes();
    board.cpu.reg.l = low;
    board.reply(high)
}

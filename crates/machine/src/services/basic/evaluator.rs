//! The points inside the evaluator at which machine code joins it, with the work so far on the stack.

use newdos_basic::Service as Routine;
use newdos_formats::basic::token;

use super::routines::{copy_characters, release_value, serve};
use crate::hardware::CpuExt;
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::Operand::{A, Bc, De, Hl, Text};
use crate::runtime::{Board, Machine, Next, Served, Service};
use crate::services::rom::accumulator::STRING;
use crate::services::rom::faults::stray_jump;

const ILLEGAL_FUNCTION_CALL: u16 = 0x1E4A;
const FIRST_CHARACTER: u16 = 0x2A16;

#[rustfmt::skip]
pub(super) const TABLE: &[Service] = &[
    Service::both(0x1963, "check for room for C words of stack", OnMachine(|m| serve(m, Routine::StackRoom))).io(&[Bc], &[]),
    Service::both(0x1F31, "assign the value to the variable on the stack", OnMachine(assign)),
    Service::both(0x2343, "end an expression, if no operator follows", OnBoard(end_expression)).io(&[Text], &[]),
    Service::both(0x26E9, "find or make an element of the array named in BC", OnMachine(|m| serve(m, Routine::Element))).io(&[Text, Bc], &[De]),
    Service::both(0x298F, "join the value to the strings after HL", OnMachine(|m| serve(m, Routine::Join))).io(&[Hl], &[Hl]),
    Service::both(0x29C6, "copy the characters of the string on the stack", OnBoard(copy_pushed)).io(&[De], &[De]),
    Service::both(0x2A13, "the first character of the value's string", OnMachine(use_up)).io(&[], &[A, De]),
    Service::both(FIRST_CHARACTER, "the first character of a string", OnBoard(first_character)).inner(),
    Service::both(0x2A61, "BASIC's LEFT$", OnMachine(|m| part(m, token::LEFT))).io(&[De], &[Hl]),
    Service::both(0x2A91, "BASIC's RIGHT$", OnMachine(|m| part(m, token::RIGHT))).io(&[De], &[Hl]),
    Service::both(0x2A9A, "BASIC's MID$", OnMachine(|m| part(m, token::MID))).io(&[De], &[Hl]),
];

/// The stack holds the variable's type, as RST 20H gives it, and then its address.
fn assign(machine: &mut Machine) -> Served {
    let board = &mut machine.board;
    let ([kind, _], variable) = (board.pop().to_be_bytes(), board.pop());
    board.cpu.reg.a = kind.wrapping_add(STRING);
    board.cpu.reg.set_de(variable);
    serve(machine, Routine::Assign)
}

/// A saved image of BASIC comes back here from the USR routine that saved it.
fn end_expression(board: &mut Board) -> Served {
    let next = board.peek(board.cpu.reg.get_hl());
    if (token::PLUS..token::SGN).contains(&next) {
        return Err(stray_jump(board));
    }
    let precedence = board.pop();
    board.cpu.reg.set_bc(precedence);
    board.cpu.reg.a = next;
    Ok(Next::Return)
}

fn copy_pushed(board: &mut Board) -> Served {
    let (back, descriptor) = (board.pop(), board.pop());
    board.push(back);
    board.cpu.reg.set_hl(descriptor);
    copy_characters(board)
}

fn use_up(machine: &mut Machine) -> Served {
    machine.board.push(FIRST_CHARACTER);
    release_value(machine)
}

fn first_character(board: &mut Board) -> Served {
    let descriptor = board.cpu.reg.get_hl();
    let (length, text) = (board.peek(descriptor), board.dos.ram.word(descriptor.wrapping_add(1)));
    if length == 0 {
        return Ok(Next::Jump(ILLEGAL_FUNCTION_CALL));
    }
    board.cpu.answer(length);
    board.cpu.reg.a = board.peek(text);
    board.cpu.reg.set_de(text);
    board.cpu.reg.set_hl(descriptor.wrapping_add(2));
    Ok(Next::Return)
}

/// Is jumped to with the text at DE, and with the number and then the descriptor on the stack.
fn part(machine: &mut Machine, token: u8) -> Served {
    let board = &mut machine.board;
    let ([number, _], descriptor) = (board.pop().to_le_bytes(), board.pop());
    board.cpu.reg.set_hl(board.cpu.reg.get_de());
    board.cpu.reg.set_de(descriptor);
    board.cpu.reg.a = number;
    serve(machine, Routine::Part(token))
}

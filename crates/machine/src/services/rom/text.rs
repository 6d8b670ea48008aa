//! The restarts and helpers with which BASIC reads a line of text.

use newdos_dos::{Halt, Stop};

use crate::hardware::CpuExt;
use crate::runtime::Handler::OnBoard;
use crate::runtime::Operand::{A, Carry, De, Hl, Text, Zero};
use crate::runtime::{Board, Next, Served, Service};

pub(super) const TABLE: &[Service] = &[
    Service::both(0x0008, "expect a character", OnBoard(expect))
        .restart(0x4000, 0x1C96, 0x1C96)
        .io(&[Text], &[]),
    Service::both(0x0010, "next character", OnBoard(next_character))
        .restart(0x4003, 0x1D78, 0x1D78)
        .io(&[Hl], &[A]),
    Service::both(0x0018, "compare HL with DE", OnBoard(compare_words))
        .restart(0x4006, 0x1C90, 0x1C90)
        .io(&[Hl, De], &[Zero, Carry]),
    Service::both(0x1E3D, "test for a letter", OnBoard(test_letter)).io(&[Hl], &[Carry]),
    Service::both(0x1E5A, "read a decimal number", OnBoard(decimal)).io(&[Text], &[De]),
    Service::both(0x1E5B, "read a decimal number after HL", OnBoard(decimal_after))
        .io(&[Hl], &[De]),
];

/// The stop for an error that the ROM would have reported through BASIC.
pub(super) fn basic_error(board: &Board, error: &str) -> Stop {
    let caller = board.stack_top();
    Halt::Fault(format!("a ROM routine that returns to {caller:04X}H met BASIC's {error} error"))
        .into()
}

fn expect(board: &mut Board) -> Served {
    if board.peek(board.stack_top()) != board.peek(board.cpu.reg.get_hl()) {
        return Err(basic_error(board, "syntax"));
    }
    let caller = board.pop();
    board.push(caller.wrapping_add(1));
    next_character(board)
}

pub(super) fn next_character(board: &mut Board) -> Served {
    advance(board);
    Ok(Next::Return)
}

/// Moves HL to the next character that is not blank, and puts it in A. Carry marks a digit, and Z
/// the end of a statement.
fn advance(board: &mut Board) -> u8 {
    let start = board.cpu.reg.get_hl();
    let at = (1..=u16::MAX)
        .map(|n| start.wrapping_add(n))
        .find(|&at| !matches!(board.peek(at), b' ' | 0x09 | 0x0A))
        .unwrap_or(start);
    let character = board.peek(at);
    board.cpu.reg.set_hl(at);
    board.cpu.reg.a = character;
    if character >= b':' {
        board.cpu.compare(character, b':');
    } else {
        board.cpu.compare(character + 1, 1);
        board.cpu.reg.flags.set_undocumented_from(character);
        board.cpu.reg.flags.c = character.is_ascii_digit();
    }
    character
}

fn compare_words(board: &mut Board) -> Served {
    let registers = &board.cpu.reg;
    let (left, right) = if registers.h == registers.d {
        (registers.l, registers.e)
    } else {
        (registers.h, registers.d)
    };
    board.cpu.compare(left, right);
    board.cpu.reg.a = left.wrapping_sub(right);
    board.cpu.reg.flags.set_undocumented_from(board.cpu.reg.a);
    Ok(Next::Return)
}

fn test_letter(board: &mut Board) -> Served {
    let character = board.peek(board.cpu.reg.get_hl());
    board.cpu.reg.a = character;
    board.cpu.compare(character, if character < b'A' { b'A' } else { b'Z' + 1 });
    board.cpu.reg.flags.c = !character.is_ascii_uppercase();
    Ok(Next::Return)
}

fn decimal(board: &mut Board) -> Served {
    board.cpu.reg.set_hl(board.cpu.reg.get_hl().wrapping_sub(1));
    decimal_after(board)
}

/// Reads a number that could be a line number: up to 65529.
fn decimal_after(board: &mut Board) -> Served {
    let mut number = 0;
    while let digit @ b'0'..=b'9' = advance(board) {
        if number > 6552 {
            return Err(basic_error(board, "syntax"));
        }
        number = number * 10 + u16::from(digit - b'0');
    }
    board.cpu.reg.set_de(number);
    Ok(Next::Return)
}

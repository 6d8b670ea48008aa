//! The restarts and helpers with which BASIC reads a line of text.

use newdos_numbers::NumberError;

use super::accumulator::attempt;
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
    Service::both(0x1E3E, "test A for a letter", OnBoard(test_a)).io(&[A], &[Carry]),
    Service::both(0x1E4F, "read a line number or a point", OnBoard(line_number)).io(&[Text], &[De]),
    Service::both(0x1D79, "this character or the next", OnBoard(this_character)).io(&[Hl], &[A]),
    Service::both(0x1E5A, "read a decimal number", OnBoard(decimal)).io(&[Text], &[De]),
    Service::both(0x1E5B, "read a decimal number after HL", OnBoard(decimal_after))
        .io(&[Hl], &[De]),
];

/// Holds the number of the line that `.` stands for.
const LAST_LINE: u16 = 0x40EC;

fn syntax_error(board: &mut Board) -> Served {
    attempt(board, |_| Err(NumberError::Syntax.into()))
}

fn expect(board: &mut Board) -> Served {
    if board.peek(board.stack_top()) != board.peek(board.cpu.reg.get_hl()) {
        return syntax_error(board);
    }
    let caller = board.pop();
    board.push(caller.wrapping_add(1));
    next_character(board)
}

pub(super) fn next_character(board: &mut Board) -> Served {
    advance(board);
    Ok(Next::Return)
}

fn this_character(board: &mut Board) -> Served {
    reread_character(board);
    Ok(Next::Return)
}

/// As RST 10H does, but from the character at HL.
pub(super) fn reread_character(board: &mut Board) {
    board.cpu.reg.set_hl(board.cpu.reg.get_hl().wrapping_sub(1));
    advance(board);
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
    board.cpu.reg.a = board.peek(board.cpu.reg.get_hl());
    test_a(board)
}

fn test_a(board: &mut Board) -> Served {
    let character = board.cpu.reg.a;
    board.cpu.compare(character, if character < b'A' { b'A' } else { b'Z' + 1 });
    board.cpu.reg.flags.c = !character.is_ascii_uppercase();
    Ok(Next::Return)
}

fn line_number(board: &mut Board) -> Served {
    if board.peek(board.cpu.reg.get_hl()) != b'.' {
        return decimal(board);
    }
    board.cpu.reg.set_de(board.dos.ram.word(LAST_LINE));
    next_character(board)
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
            return syntax_error(board);
        }
        number = number * 10 + u16::from(digit - b'0');
    }
    board.cpu.reg.set_de(number);
    Ok(Next::Return)
}

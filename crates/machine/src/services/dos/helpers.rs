//! The resident routines for text and arithmetic that programs call although no manual lists them.

use newdos_fs::DosError;

use crate::hardware::CpuExt;
use crate::runtime::Handler::OnBoard;
use crate::runtime::Operand::{A, Bc, Carry, De, Hl, Text, Zero};
use crate::runtime::{Board, Next, Served, Service};

pub(super) const TABLE: &[Service] = &[
    Service::each(0x4063, 0x44D2, "DE as hex", OnBoard(|b| hex(b, b.cpu.reg.get_de(), 4)))
        .io(&[De, Hl], &[]),
    Service::each(0x4068, 0x44D7, "A as hex", OnBoard(|b| hex(b, b.cpu.reg.a.into(), 2)))
        .io(&[A, Hl], &[]),
    Service::each(0x4071, 0x44E0, "a hex digit", OnBoard(|b| hex(b, b.cpu.reg.a.into(), 1)))
        .io(&[A, Hl], &[]),
    Service::each(0x45B5, 0x4548, "to upper case", OnBoard(upper_case)).io(&[A], &[A]),
    Service::each(0x4C92, 0x4C37, "multiply L by A", OnBoard(multiply_byte)).io(&[Hl, A], &[Hl]),
    Service::each(0x4C94, 0x4C39, "multiply HL by A into AHL", OnBoard(multiply))
        .io(&[Hl, A], &[A, Hl]),
    Service::each(0x4C9D, 0x4C42, "multiply HL by A into HLC", OnBoard(multiply_to_position))
        .io(&[Hl, A], &[Hl, Bc]),
    Service::each(0x4CB2, 0x4C57, "divide HL by 5", OnBoard(|b| divide(b, 5))).io(&[Hl], &[Hl, A]),
    Service::each(0x4CB4, 0x4C59, "divide HL by A", OnBoard(|b| divide(b, b.cpu.reg.a)))
        .io(&[Hl, A], &[Hl, A]),
    Service::each(0x4CC5, 0x4C6A, "match the keyword at BC", OnBoard(keyword))
        .io(&[Text, Bc], &[Zero]),
    Service::each(0x4CD5, 0x4C7A, "pass a separator or the end", OnBoard(end_or_separator))
        .io(&[Text], &[Zero, Carry]),
    Service::each(0x4CD9, 0x4C7E, "pass a separator", OnBoard(separator)).io(&[Text], &[Carry]),
    Service::each(0x4CED, 0x4C92, "delay", OnBoard(|_| Ok(Next::Jump(0x0060)))).io(&[Bc], &[]),
    Service::both(0x447E, "return Z", OnBoard(|b| b.reply(0))),
];

/// Writes the low `digits` digits of `value` at HL, and leaves HL after them.
fn hex(board: &mut Board, value: u16, digits: usize) -> Served {
    let (at, text) = (board.cpu.reg.get_hl(), format!("{value:04X}").into_bytes());
    board.poke_bytes(at, &text[4 - digits..]);
    board.cpu.reg.set_hl(at.wrapping_add(digits as u16));
    board.cpu.answer(text[3]);
    board.cpu.reg.flags.c = text[3].is_ascii_digit();
    Ok(Next::Return)
}

fn upper_case(board: &mut Board) -> Served {
    let character = board.cpu.reg.a;
    let bound = match character {
        ..b'a' => b'a',
        b'a'..=b'z' => b' ',
        _ => b'z' + 1,
    };
    board.cpu.compare(character, bound);
    board.cpu.reg.a = character.to_ascii_uppercase();
    Ok(Next::Return)
}

/// HL times A, as three bytes from the highest.
fn product(board: &mut Board) -> [u8; 3] {
    let product = u32::from(board.cpu.reg.get_hl()) * u32::from(board.cpu.reg.a);
    let [_, high, middle, low] = product.to_be_bytes();
    let factor = board.cpu.reg.a;
    board.cpu.answer(low);
    (board.cpu.reg.a, board.cpu.reg.flags.c) = (factor, true);
    [high, middle, low]
}

fn multiply_byte(board: &mut Board) -> Served {
    board.cpu.reg.h = 0;
    multiply(board)
}

fn multiply(board: &mut Board) -> Served {
    [board.cpu.reg.a, board.cpu.reg.h, board.cpu.reg.l] = product(board);
    Ok(Next::Return)
}

fn multiply_to_position(board: &mut Board) -> Served {
    [board.cpu.reg.h, board.cpu.reg.l, board.cpu.reg.c] = product(board);
    Ok(Next::Return)
}

/// The quotient goes to HL and the remainder to A.
fn divide(board: &mut Board, divisor: u8) -> Served {
    let dividend = board.cpu.reg.get_hl();
    board.cpu.reg.set_hl(dividend.checked_div(divisor.into()).unwrap_or(u16::MAX));
    board.cpu.reg.set_bc(divisor.into());
    board.reply(dividend.checked_rem(divisor.into()).unwrap_or(dividend) as u8)
}

/// Z, and HL moved on, if the text at HL begins with the zero-ended one at BC.
fn keyword(board: &mut Board) -> Served {
    let (text, word) = (board.cpu.reg.get_hl(), board.cpu.reg.get_bc());
    let wanted = |offset: u16| board.peek(word.wrapping_add(offset));
    let stops = |&offset: &u16| {
        wanted(offset) == 0 || wanted(offset) != board.peek(text.wrapping_add(offset))
    };
    let length = (0..u16::MAX).find(stops).unwrap_or(0);
    let is_match = wanted(length) == 0;
    board.cpu.reg.set_bc(word.wrapping_add(length + 1));
    if is_match {
        board.cpu.reg.set_hl(text.wrapping_add(length));
    }
    board.reply(if is_match { 0 } else { DosError::BAD_SYNTAX.code() })
}

/// Z at the end of the line; otherwise as [`separator`].
fn end_or_separator(board: &mut Board) -> Served {
    if board.peek(board.cpu.reg.get_hl()) != 0x0D {
        return separator(board);
    }
    board.cpu.reg.a = 0x0D;
    board.cpu.compare(0x0D, 0x0D);
    Ok(Next::Return)
}

/// Moves HL past a comma or a run of spaces, or sets carry. A holds the code of a syntax error.
fn separator(board: &mut Board) -> Served {
    let at = board.cpu.reg.get_hl();
    let length = match board.peek(at) {
        b',' => 1,
        _ => (0..u16::MAX).find(|&n| board.peek(at.wrapping_add(n)) != b' ').unwrap_or(0),
    };
    board.cpu.reg.set_hl(at.wrapping_add(length));
    board.cpu.answer(DosError::BAD_SYNTAX.code());
    board.cpu.reg.flags.c = length == 0;
    Ok(Next::Return)
}

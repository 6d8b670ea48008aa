//! The few routines of BASIC's arithmetic that machine-code programs borrow.
//!
//! They work on BASIC's accumulator, which is four bytes at 4121H with their type at 40AFH.

use newdos_dos::Flow;

use super::display::basic_output;
use super::text::basic_error;
use crate::hardware::CpuExt;
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::Operand::{A, De, Hl};
use crate::runtime::{Board, Machine, Next, Served, Service};

const ACCUMULATOR: u16 = 0x4121;
const TYPE: u16 = 0x40AF;
const TEXT_BUFFER: u16 = 0x4130;
/// RND's three-byte multiplier, high byte first, and its seed, low byte first.
const MULTIPLIER: u16 = 0x4090;
const SEED: u16 = 0x40AA;

const INTEGER: u8 = 2;
const SINGLE: u8 = 4;
const DOUBLE: u8 = 8;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x0020, "test the value's type", OnBoard(test_type))
        .restart(0x4009, 0x25D9, 0x25D9)
        .io(&[], &[A]),
    Service::both(0x0A7F, "value to HL", OnBoard(to_hl)).io(&[], &[Hl]),
    Service::both(0x0A9A, "HL to value", OnBoard(from_hl)).io(&[Hl], &[]),
    Service::both(0x0A9D, "mark the value an integer", OnBoard(|b| mark(b, INTEGER))),
    Service::both(0x0AEF, "mark the value single precision", OnBoard(|b| mark(b, SINGLE))),
    Service::both(0x0AB1, "value to single precision", OnBoard(to_single)),
    Service::both(0x0ACC, "integer value to single precision", OnBoard(to_single)),
    Service::both(0x0B37, "round the value down", OnBoard(round_down)),
    Service::both(0x09A4, "push the value", OnBoard(push_value)),
    Service::both(0x09B1, "load the value from HL's address", OnBoard(load_value)).io(&[Hl], &[]),
    Service::both(0x09B4, "BCDE to value", OnBoard(store_registers)),
    Service::both(0x09BF, "value to BCDE", OnBoard(value_to_registers)),
    Service::both(0x09C2, "load BCDE from HL's address", OnBoard(load_registers)).io(&[Hl], &[]),
    Service::both(0x09C6, "load BC from HL's address", OnBoard(load_bc)).io(&[Hl], &[]),
    Service::both(0x09CB, "store the value at HL's address", OnBoard(store_value)).io(&[Hl], &[]),
    Service::both(0x0BD2, "add integers", OnBoard(|b| combine(b, |de, hl| de + hl)))
        .io(&[De, Hl], &[Hl]),
    Service::both(0x0BC7, "subtract integers", OnBoard(|b| combine(b, |de, hl| de - hl)))
        .io(&[De, Hl], &[Hl]),
    Service::both(0x0BF2, "multiply integers", OnBoard(|b| combine(b, |de, hl| de * hl)))
        .io(&[De, Hl], &[Hl]),
    Service::both(0x2490, "divide integers", OnBoard(divide)).io(&[De, Hl], &[]),
    Service::both(0x0FAF, "output HL in decimal", OnMachine(output_decimal)).io(&[Hl], &[]),
    Service::both(0x0FBD, "value to text", OnBoard(to_text)).io(&[], &[Hl]),
    Service::both(0x132F, "integer to five digits", OnBoard(five_digits)).io(&[Hl], &[]),
    Service::both(0x01D3, "seed the random numbers", OnBoard(seed)),
    Service::both(0x14C9, "random number", OnBoard(random)),
    Service::both(0x14CC, "random number up to HL", OnBoard(random_to_hl)).io(&[Hl], &[]),
    Service::both(0x14F0, "random fraction", OnBoard(|b| random_up_to(b, 0))),
];

pub(super) fn set_integer(board: &mut Board, value: i16) {
    board.poke_word(ACCUMULATOR, value.cast_unsigned());
    board.poke(TYPE, INTEGER);
}

/// Microsoft's format is IEEE's with the sign and the exponent exchanged, and another bias.
fn set_single(board: &mut Board, value: f32) {
    let bits = value.to_bits();
    let exponent = if value == 0.0 { 0 } else { (bits >> 23 & 0xFF) + 2 };
    set_four_bytes(board, ACCUMULATOR, exponent << 24 | bits >> 31 << 23 | bits & 0x7F_FFFF);
    board.poke(TYPE, SINGLE);
}

/// The accumulator, to single precision.
fn value(board: &Board) -> f32 {
    let bits = four_bytes(board, ACCUMULATOR);
    match bits >> 24 {
        _ if board.peek(TYPE) == INTEGER => (bits as i16).into(),
        0..=2 => 0.0,
        exponent => {
            f32::from_bits((bits >> 23 & 1) << 31 | (exponent - 2) << 23 | bits & 0x7F_FFFF)
        }
    }
}

fn integer_value(board: &Board) -> Flow<i16> {
    i16::try_from(value(board).floor() as i32).map_err(|_| basic_error(board, "overflow"))
}

fn four_bytes(board: &Board, at: u16) -> u32 {
    u32::from_le_bytes([0, 1, 2, 3].map(|offset| board.peek(at.wrapping_add(offset))))
}

fn set_four_bytes(board: &mut Board, at: u16, bytes: u32) {
    board.poke_bytes(at, &bytes.to_le_bytes());
}

fn operands(board: &Board) -> (i32, i32) {
    (board.cpu.reg.get_de().cast_signed().into(), board.cpu.reg.get_hl().cast_signed().into())
}

fn test_type(board: &mut Board) -> Served {
    let kind = board.peek(TYPE);
    board.cpu.answer(kind.wrapping_sub(3));
    board.cpu.reg.flags.c = kind < DOUBLE;
    Ok(Next::Return)
}

fn mark(board: &mut Board, kind: u8) -> Served {
    board.poke(TYPE, kind);
    board.cpu.reg.a = kind;
    Ok(Next::Return)
}

fn to_hl(board: &mut Board) -> Served {
    let value = integer_value(board)?;
    board.cpu.reg.set_hl(value.cast_unsigned());
    from_hl(board)
}

fn from_hl(board: &mut Board) -> Served {
    board.poke_word(ACCUMULATOR, board.cpu.reg.get_hl());
    mark(board, INTEGER)
}

fn to_single(board: &mut Board) -> Served {
    set_single(board, value(board));
    Ok(Next::Return)
}

fn round_down(board: &mut Board) -> Served {
    if integer_value(board).is_ok() { to_hl(board) } else { to_single(board) }
}

fn push_value(board: &mut Board) -> Served {
    let caller = board.pop();
    board.push(board.dos.ram.word(ACCUMULATOR));
    board.push(board.dos.ram.word(ACCUMULATOR + 2));
    Ok(Next::Jump(caller))
}

fn load_registers(board: &mut Board) -> Served {
    let at = board.cpu.reg.get_hl();
    board.cpu.reg.set_de(board.dos.ram.word(at));
    board.cpu.reg.set_hl(at.wrapping_add(2));
    load_bc(board)
}

fn load_bc(board: &mut Board) -> Served {
    let at = board.cpu.reg.get_hl();
    board.cpu.reg.set_bc(board.dos.ram.word(at));
    board.cpu.reg.set_hl(at.wrapping_add(2));
    Ok(Next::Return)
}

fn store_registers(board: &mut Board) -> Served {
    board.poke_word(ACCUMULATOR, board.cpu.reg.get_de());
    board.poke_word(ACCUMULATOR + 2, board.cpu.reg.get_bc());
    Ok(Next::Return)
}

fn load_value(board: &mut Board) -> Served {
    load_registers(board)?;
    store_registers(board)
}

fn value_to_registers(board: &mut Board) -> Served {
    board.cpu.reg.set_hl(ACCUMULATOR);
    load_registers(board)
}

fn store_value(board: &mut Board) -> Served {
    let at = board.cpu.reg.get_hl();
    set_four_bytes(board, at, four_bytes(board, ACCUMULATOR));
    board.cpu.reg.set_hl(at.wrapping_add(4));
    Ok(Next::Return)
}

/// A result too large for an integer is kept in single precision.
fn combine(board: &mut Board, operation: fn(i32, i32) -> i32) -> Served {
    let (de, hl) = operands(board);
    let result = operation(de, hl);
    set_single(board, result as f32);
    if i16::try_from(result).is_ok() { to_hl(board) } else { Ok(Next::Return) }
}

fn divide(board: &mut Board) -> Served {
    let (de, hl) = operands(board);
    if hl == 0 {
        return Err(basic_error(board, "division by zero"));
    }
    set_single(board, de as f32 / hl as f32);
    Ok(Next::Return)
}

fn output_decimal(machine: &mut Machine) -> Served {
    let digits = machine.board.cpu.reg.get_hl().to_string();
    digits.bytes().try_for_each(|digit| basic_output(machine, digit))?;
    machine.board.reply(0)
}

fn to_text(board: &mut Board) -> Served {
    let text = basic_number(value(board));
    board.poke_bytes(TEXT_BUFFER, format!("{text}\0").as_bytes());
    board.cpu.reg.set_hl(TEXT_BUFFER);
    board.cpu.reg.set_de(TEXT_BUFFER + text.len() as u16);
    Ok(Next::Return)
}

/// A number as BASIC prints it: a blank or a minus, then up to six digits.
fn basic_number(value: f32) -> String {
    let sign = if value < 0.0 { '-' } else { ' ' };
    let scientific = format!("{:.5e}", value.abs());
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    let exponent: i32 = exponent.parse().unwrap_or_default();
    let trim = |digits: &str| digits.trim_end_matches('0').trim_end_matches('.').to_owned();
    if value == 0.0 {
        " 0".to_owned()
    } else if (-2..6).contains(&exponent) {
        let plain = format!("{:#.*}", (5 - exponent) as usize, value.abs());
        let plain = if exponent == 5 { plain } else { trim(&plain) };
        format!("{sign}{}", plain.trim_start_matches('0'))
    } else {
        format!("{sign}{}E{exponent:+03}", trim(mantissa))
    }
}

/// Before each digit and after the last, B counts down to a decimal point and C to a comma.
fn five_digits(board: &mut Board) -> Served {
    let (mut point, mut comma) = (board.cpu.reg.b, board.cpu.reg.c);
    let mut text = Vec::new();
    for digit in format!("{:05}\0", board.dos.ram.word(ACCUMULATOR)).bytes() {
        (point, comma) = (point.wrapping_sub(1), comma.wrapping_sub(1));
        if point == 0 {
            text.push(b'.');
            comma = 0;
        } else if comma == 0 {
            text.push(b',');
            comma = 3;
        }
        text.push(digit);
    }
    let at = board.cpu.reg.get_hl();
    board.poke_bytes(at, &text);
    board.cpu.reg.set_hl(at.wrapping_add(text.len() as u16 - 1));
    (board.cpu.reg.b, board.cpu.reg.c) = (point, comma);
    board.reply(0)
}

fn seed(board: &mut Board) -> Served {
    let noise = board.cpu.reg.r.wrapping_add(board.clock.now() as u8) & 0x7F;
    board.poke(SEED + 1, noise);
    board.reply(noise)
}

fn random(board: &mut Board) -> Served {
    let limit = integer_value(board)?;
    random_up_to(board, limit)
}

fn random_to_hl(board: &mut Board) -> Served {
    random_up_to(board, board.cpu.reg.get_hl().cast_signed())
}

/// A whole number from 1 to `limit`, or a fraction if that is 0.
fn random_up_to(board: &mut Board, limit: i16) -> Served {
    if limit < 0 {
        return Err(basic_error(board, "illegal function call"));
    }
    let multiplier = four_bytes(board, MULTIPLIER).swap_bytes() >> 8;
    let seed = four_bytes(board, SEED).wrapping_mul(multiplier).wrapping_add(0x05_B065) & 0xFF_FFFF;
    board.poke_bytes(SEED, &seed.to_le_bytes()[..3]);
    let fraction = seed as f32 / 16_777_216.0;
    let whole = (fraction * f32::from(limit) + 1.0).floor();
    set_single(board, if limit == 0 { fraction } else { whole });
    Ok(Next::Return)
}

#[cfg(test)]
mod tests {
    use super::basic_number;

    #[test]
    fn numbers_read_as_basic_prints_them() {
        let values = [0.0, 100.0, -32768.0, 0.25, 1.0 / 3.0, 100_000.0, 1_234_567.0, 0.001];
        let texts =
            [" 0", " 100", "-32768", " .25", " .333333", " 100000", " 1.23457E+06", " 1E-03"];
        assert_eq!(values.map(basic_number), texts);
    }
}

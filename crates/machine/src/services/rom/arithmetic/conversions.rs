//! The accumulator's type, and changes of it.

use newdos_numbers::{Double, Kind, Number, NumberError, Single};

use super::operands::{give, hl};
use crate::hardware::CpuExt;
use crate::runtime::Handler::OnBoard;
use crate::runtime::Operand::{A, B, Bc, De, Hl};
use crate::runtime::{Board, Next, Served, Service};
use crate::services::rom::accumulator::{
    Computed, Raised, STRING, TYPE, VALUE, answer_type, attempt, double, give_integer, integer,
    number, set, set_single, single,
};
use crate::services::rom::tails::POP_HL;
use crate::services::rom::text::reread_character;

pub(in crate::services::rom) const TABLE: &[Service] = &[
    Service::both(0x0020, "test the value's type", OnBoard(test_type))
        .restart(0x4009, 0x25D9, 0x25D9)
        .io(&[], &[A]),
    routine!(0x0A9D, "mark the value an integer", 0, |b| mark(b, Kind::Integer.size())),
    routine!(0x0AEF, "mark the value a single", 0, |b| mark(b, Kind::Single.size())),
    routine!(0x0AEC, "mark the value a double", 0, |b| mark(b, Kind::Double.size())),
    routine!(0x0A9F, "mark the value with the type in A", 0, |b| mark(b, b.cpu.reg.a))
        .io(&[A], &[]),
    routine!(0x0AF4, "require a string", 30, require_string),
    routine!(0x0AF6, "type mismatch error", 0, |_| Err(Raised::TypeMismatch)),
    routine!(0x0A7F, "the value to an integer", 100, |b| to(b, number(b)?, Kind::Integer))
        .io(&[], &[Hl]),
    routine!(0x0A8A, "the single to an integer", 500, |b| to(b, single(b).into(), Kind::Integer))
        .io(&[], &[Hl]),
    routine!(0x0A9A, "HL to the value", 0, |b| to(b, hl(b), Kind::Integer)).io(&[Hl], &[]),
    routine!(0x0AB1, "the value to a single", 200, |b| to(b, number(b)?, Kind::Single)),
    routine!(0x0AB9, "the double to a single", 350, |b| to(b, double(b).into(), Kind::Single)),
    routine!(0x0ACC, "the integer to a single", 500, |b| to(b, integer(b).into(), Kind::Single)),
    routine!(0x0ACF, "HL to a single", 500, |b| to(b, hl(b), Kind::Single)).io(&[Hl], &[]),
    routine!(0x0C66, "HL, unsigned, to a single", 500, |b| unsigned(b, b.cpu.reg.get_hl()))
        .io(&[Hl], &[]),
    routine!(0x0C6A, "DE, unsigned, to a single", 500, |b| unsigned(b, b.cpu.reg.get_de()))
        .io(&[De], &[]),
    routine!(0x0ADB, "the value to a double", 200, |b| to(b, number(b)?, Kind::Double)),
    routine!(0x0AE3, "the single to a double", 30, |b| to(b, single(b).into(), Kind::Double)),
    routine!(0x0EFB, "the value to a single if Z, or else a double", 300, to_float),
    routine!(TO_TYPE, "the value to the type in A", 300, to_type_in_a).io(&[A], &[]),
    Service::both(
        0x281A,
        "the value to the type in A, and pop HL",
        OnBoard(|b| b.chain(TO_TYPE, POP_HL)),
    )
    .io(&[A], &[]),
    routine!(0x0964, "A, signed, to a single", 500, byte_to_single).io(&[A], &[]),
    routine!(0x0969, "ADE to a single with the exponent B", 500, scale).io(&[A, De, B], &[]),
    routine!(0x0765, "CDEB to a single with the value's exponent", 500, normalise)
        .io(&[Bc, De], &[]),
    routine!(0x098D, "A, signed, to the value", 0, |b| from_byte(b, b.cpu.reg.a.cast_signed()))
        .io(&[A], &[]),
    routine!(0x27F8, "A to the value", 0, |b| from_byte(b, b.cpu.reg.a)).io(&[A], &[]),
    routine!(0x0778, "make the single or double zero", 0, make_zero),
    routine!(0x0AFB, "the single to CDE, rounded down", 400, to_three_bytes).io(&[], &[De]),
    routine!(0x2B05, "the value to DE", 150, to_de).io(&[], &[De]),
    Service::both(0x2B1F, "the value to A and E", OnBoard(|b| attempt(b, to_byte))).io(&[], &[A]),
];

const TO_TYPE: u16 = 0x2819;
/// Bit 7 is set for a positive result while a single is being worked out.
const RESULT_SIGN: u16 = 0x4125;
/// The exponent of a single that is a whole number of 24 bits.
const WHOLE_EXPONENT: u8 = 0x98;

fn test_type(board: &mut Board) -> Served {
    answer_type(board);
    Ok(Next::Return)
}

fn mark(board: &mut Board, kind: u8) -> Computed {
    board.poke(TYPE, kind);
    board.cpu.reg.a = kind;
    Ok(())
}

fn require_string(board: &mut Board) -> Computed {
    answer_type(board);
    if board.peek(TYPE) == STRING { Ok(()) } else { Err(Raised::TypeMismatch) }
}

fn to(board: &mut Board, number: Number, kind: Kind) -> Computed {
    answer_type(board);
    give(board, number.convert(kind)?);
    Ok(())
}

fn to_float(board: &mut Board) -> Computed {
    to(board, number(board)?, if board.cpu.reg.flags.z { Kind::Single } else { Kind::Double })
}

fn to_type_in_a(board: &mut Board) -> Computed {
    let kind = Kind::from_size(board.cpu.reg.a);
    answer_type(board);
    match kind {
        Some(kind) => set(board, number(board)?.convert(kind)?),
        None => require_string(board)?,
    }
    Ok(())
}

fn unsigned(board: &mut Board, word: u16) -> Computed {
    set(board, Single::from_whole(word.into()).into());
    Ok(())
}

fn byte_to_single(board: &mut Board) -> Computed {
    set_single(board, i16::from(board.cpu.reg.a.cast_signed()).into());
    Ok(())
}

/// ADE is a signed number, whose point B places as it would a mantissa's.
fn scale(board: &mut Board) -> Computed {
    let registers = &board.cpu.reg;
    let whole = i32::from_be_bytes([registers.a, registers.d, registers.e, 0]) >> 8;
    let [low, middle, high, exponent] = Single::from_whole(whole).to_bytes();
    let shift = WHOLE_EXPONENT - exponent;
    let exponent = if whole == 0 { 0 } else { registers.b.saturating_sub(shift) };
    set_single(board, Single::from_bytes([low, middle, high, exponent]));
    Ok(())
}

/// CDEB is a fraction of 32 bits, which is rounded to a mantissa.
fn normalise(board: &mut Board) -> Computed {
    let registers = &board.cpu.reg;
    let fraction = u32::from_be_bytes([registers.c, registers.d, registers.e, registers.b]);
    let Some(top) = fraction.checked_ilog2() else { return make_zero(board) };
    let rounded = (u64::from(fraction << (31 - top)) + 0x80) >> 8;
    let exponent = i32::from(board.peek(VALUE + 3)) + top as i32 - 31 + (rounded >> 24) as i32;
    if exponent <= 0 {
        return make_zero(board);
    }
    let [low, middle, high, ..] = rounded.to_le_bytes();
    let exponent = u8::try_from(exponent).map_err(|_| NumberError::Overflow)?;
    set_single(
        board,
        Single::from_bytes([low, middle, high & 0x7F | !board.peek(RESULT_SIGN) & 0x80, exponent]),
    );
    Ok(())
}

fn from_byte(board: &mut Board, byte: impl Into<i16>) -> Computed {
    give_integer(board, byte.into());
    Ok(())
}

fn make_zero(board: &mut Board) -> Computed {
    board.poke(VALUE + 3, 0);
    board.cpu.answer(0);
    Ok(())
}

/// The low three bytes of a whole number, which has at most 24 bits.
pub(super) fn low_bytes(whole: Single) -> [u8; 3] {
    // Adding 2^55 leaves the units in the last bit of a double's mantissa.
    let offset = Double::from_bits(0xB840_0000_0000_0000);
    let [low, middle, high, ..] = (offset + whole.into()).unwrap_or_default().to_bytes();
    [low, middle, high]
}

fn to_three_bytes(board: &mut Board) -> Computed {
    let bytes = low_bytes(single(board).floor());
    let registers = &mut board.cpu.reg;
    [registers.e, registers.d, registers.c] = bytes;
    Ok(())
}

/// Z tells that the number is a byte.
fn to_de(board: &mut Board) -> Computed {
    let value = number(board)?.to_integer()?;
    set(board, value.into());
    board.cpu.reg.set_de(value.cast_unsigned());
    board.cpu.answer(board.cpu.reg.d);
    Ok(())
}

/// The flags are those of the text at HL, which the byte's expression ended at.
pub(super) fn to_byte(board: &mut Board) -> Computed {
    to_de(board)?;
    if board.cpu.reg.d != 0 {
        return Err(NumberError::IllegalFunctionCall.into());
    }
    reread_character(board);
    board.cpu.reg.a = board.cpu.reg.e;
    Ok(())
}

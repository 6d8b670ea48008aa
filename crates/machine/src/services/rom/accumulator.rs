//! BASIC's accumulator, through which the ROM's routines take and give values, and their errors.

use newdos_numbers::{Double, Kind, Number, NumberError, Single};

use crate::hardware::CpuExt;
use crate::runtime::{Board, Next, Served, fault};

/// An integer, a single, or the address of a string's descriptor.
pub(crate) const VALUE: u16 = 0x4121;
/// A double, whose upper half is the single.
pub(crate) const DOUBLE_VALUE: u16 = 0x411D;
/// The size of the value: 2, 4 or 8, or 3 for a string.
pub(crate) const TYPE: u16 = 0x40AF;
pub(crate) const STRING: u8 = 3;

/// Takes twice the error's number less 2 in E.
const ERROR_HANDLER: u16 = 0x19A2;
/// Holds the address that BASIC's stack starts from, or 0 if nothing has set BASIC up.
const STACK_TOP: u16 = 0x40A0;

/// One of BASIC's errors.
#[derive(Clone, Copy, Debug)]
pub(super) enum Raised {
    Number(NumberError),
    SubscriptOutOfRange,
    TypeMismatch,
}

impl From<NumberError> for Raised {
    fn from(error: NumberError) -> Self {
        Self::Number(error)
    }
}

pub(super) type Computed<T = ()> = Result<T, Raised>;

/// Does `work` and returns, or goes to BASIC's error handler. With no BASIC the original would run
/// wild there, so the program is stopped.
pub(super) fn attempt(board: &mut Board, work: impl FnOnce(&mut Board) -> Computed) -> Served {
    let Err(error) = work(board) else { return Ok(Next::Return) };
    let (code, name) = match error {
        Raised::Number(error) => (error.code(), error.to_string().replace(" error", "")),
        Raised::SubscriptOutOfRange => (9, "subscript out of range".to_owned()),
        Raised::TypeMismatch => (13, "type mismatch".to_owned()),
    };
    if board.dos.ram.word(STACK_TOP) == 0 {
        let caller = board.stack_top();
        return Err(fault(format!(
            "a ROM routine that returns to {caller:04X}H met BASIC's {name} error"
        )));
    }
    board.cpu.reg.e = (code - 1) * 2;
    Ok(Next::Jump(ERROR_HANDLER))
}

/// The accumulator's number, or `None` if it holds a string.
pub(crate) fn get(board: &Board) -> Option<Number> {
    match board.peek(TYPE) {
        ..STRING => Some(integer(board).into()),
        STRING => None,
        4..8 => Some(single(board).into()),
        _ => Some(double(board).into()),
    }
}

/// Gives the type less 3 in A, with its flags, and with carry unless the value is a double. Many
/// routines leave these by the way, and programs go by them.
pub(super) fn answer_type(board: &mut Board) {
    let kind = board.peek(TYPE);
    board.cpu.answer(kind.wrapping_sub(STRING));
    board.cpu.reg.flags.c = kind < Kind::Double.size();
}

/// Puts a number and its type in the accumulator.
pub(crate) fn set(board: &mut Board, number: Number) {
    let at = if number.kind() == Kind::Double { DOUBLE_VALUE } else { VALUE };
    board.poke_bytes(at, &number.to_bytes());
    board.poke(TYPE, number.kind().size());
}

pub(super) fn number(board: &Board) -> Computed<Number> {
    get(board).ok_or(Raised::TypeMismatch)
}

// The routines for one type neither look at the accumulator's type nor set it.

pub(super) fn integer(board: &Board) -> i16 {
    board.dos.ram.word(VALUE).cast_signed()
}

pub(super) fn single(board: &Board) -> Single {
    Single::from_bytes(board.dos.ram.read(VALUE))
}

pub(super) fn double(board: &Board) -> Double {
    Double::from_bytes(board.dos.ram.read(DOUBLE_VALUE))
}

pub(super) fn set_single(board: &mut Board, value: Single) {
    board.poke_bytes(VALUE, &value.to_bytes());
}

pub(super) fn set_double(board: &mut Board, value: Double) {
    board.poke_bytes(DOUBLE_VALUE, &value.to_bytes());
}

/// Gives an integer in both the accumulator and HL.
pub(super) fn give_integer(board: &mut Board, value: i16) {
    set(board, value.into());
    board.cpu.reg.set_hl(value.cast_unsigned());
    board.cpu.reg.a = Kind::Integer.size();
}

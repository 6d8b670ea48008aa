//! The places other than the accumulator where the arithmetic takes and gives numbers.

use newdos_numbers::{Double, Number, Single};

use crate::hardware::CpuExt;
use crate::runtime::Board;
use crate::services::rom::accumulator;

pub(super) const SECOND_VALUE: u16 = 0x4127;

pub(super) fn bcde(board: &Board) -> Single {
    let registers = &board.cpu.reg;
    Single::from_bytes([registers.e, registers.d, registers.c, registers.b])
}

pub(super) fn set_bcde(board: &mut Board, value: Single) {
    let registers = &mut board.cpu.reg;
    [registers.e, registers.d, registers.c, registers.b] = value.to_bytes();
}

/// The single that HL points at.
pub(super) fn at_hl(board: &Board) -> Single {
    Single::from_bytes(board.dos.ram.read(board.cpu.reg.get_hl()))
}

pub(super) fn second_double(board: &Board) -> Double {
    Double::from_bytes(board.dos.ram.read(SECOND_VALUE))
}

pub(super) fn hl(board: &Board) -> Number {
    board.cpu.reg.get_hl().cast_signed().into()
}

pub(super) fn de(board: &Board) -> Number {
    board.cpu.reg.get_de().cast_signed().into()
}

/// Gives a number in the accumulator, and in HL too if it is an integer.
pub(super) fn give(board: &mut Board, number: Number) {
    match number {
        Number::Integer(value) => accumulator::give_integer(board, value),
        _ => accumulator::set(board, number),
    }
}

/// Gives -1, 0 or 1 in A, with carry for -1.
pub(super) fn give_sign(board: &mut Board, sign: i8) {
    board.cpu.answer(sign.cast_unsigned());
    board.cpu.reg.flags.c = sign < 0;
}

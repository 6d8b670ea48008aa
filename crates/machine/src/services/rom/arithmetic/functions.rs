//! BASIC's numeric functions, each of which replaces the accumulator's value.

use newdos_numbers::{Number, Result, Seed, Single};

use super::conversions::{low_bytes, to_byte};
use super::operands::{give, give_sign, hl};
use crate::hardware::CpuExt;
use crate::runtime::Handler::OnBoard;
use crate::runtime::Operand::{A, Hl};
use crate::runtime::{Board, Next, Served, Service};
use crate::services::rom::accumulator::{
    Computed, attempt, double, give_integer, number, set, set_single, single,
};
use crate::services::rom::display::BASIC_COLUMN;

/// RND's three-byte multiplier, high byte first, and its seed, low byte first.
const MULTIPLIER: u16 = 0x4090;
const SEED: u16 = 0x40AA;
/// The routine in BASIC's work area that reads the port whose number is its second byte.
const READ_PORT: u16 = 0x4093;
const A_TO_VALUE: u16 = 0x27F8;

pub(in crate::services::rom) const TABLE: &[Service] = &[
    routine!(0x0955, "the sign of the single or double", 0, |b| sign(b, single(b).into()))
        .io(&[], &[A]),
    routine!(0x0994, "the sign of the value", 80, |b| sign(b, number(b)?)).io(&[], &[A]),
    routine!(0x099E, "the sign of HL", 0, |b| sign(b, hl(b))).io(&[Hl], &[A]),
    routine!(0x098A, "SGN", 150, |b| of_value(b, |value| Ok(value.sign().into()))),
    routine!(0x0977, "ABS", 150, |b| of_value(b, |value| Ok(value.abs()))),
    routine!(0x0B26, "FIX", 700, |b| rounded(b, Number::fix)),
    routine!(0x0B37, "INT", 600, |b| rounded(b, Number::int)),
    routine!(0x0B3D, "INT of the single", 600, |b| int(b, single(b).into())),
    routine!(0x0B40, "INT of the single, as a single", 800, floor).io(&[], &[A]),
    routine!(0x0B59, "INT of the double", 1500, |b| int(b, double(b).into())),
    routine!(0x13E7, "SQR", 88000, |b| of_single(b, Single::sqr)),
    routine!(0x0809, "LOG", 33000, |b| of_single(b, Single::log)),
    routine!(0x1439, "EXP", 45000, |b| of_single(b, Single::exp)),
    routine!(0x1541, "COS", 43000, |b| of_single(b, Single::cos)),
    routine!(0x1547, "SIN", 42000, |b| of_single(b, Single::sin)),
    routine!(0x15A8, "TAN", 90000, |b| of_single(b, Single::tan)),
    routine!(0x15BD, "ATN", 48000, |b| of_single(b, Single::atn)),
    routine!(0x14A9, "the polynomial at HL", 15000, |b| series(b, Single::polynomial))
        .io(&[Hl], &[]),
    routine!(0x149A, "the polynomial at HL, of odd powers", 20000, |b| series(
        b,
        Single::odd_polynomial
    ))
    .io(&[Hl], &[]),
    routine!(0x01D3, "RANDOM", 0, stir),
    routine!(0x14C9, "RND", 9000, |b| random(b, number(b)?.to_integer()?)),
    routine!(0x14CC, "RND of HL", 9000, |b| random(b, hl(b).to_integer()?)).io(&[Hl], &[]),
    routine!(0x14F0, "RND(0)", 4500, |b| random(b, 0)),
    routine!(0x27F5, "POS", 0, |b| byte_at(b, BASIC_COLUMN)),
    routine!(0x2CAA, "PEEK", 150, |b| byte_at(b, number(b)?.to_integer()?.cast_unsigned())),
    Service::both(0x2AEF, "INP", OnBoard(read_port)),
];

fn sign(board: &mut Board, number: Number) -> Computed {
    if let Number::Integer(value) = number {
        board.cpu.reg.set_hl(value.cast_unsigned());
    }
    give_sign(board, number.sign() as i8);
    Ok(())
}

fn of_value(board: &mut Board, function: fn(Number) -> Result<Number>) -> Computed {
    give(board, function(number(board)?)?);
    Ok(())
}

/// An integer is left alone, and so is HL then.
fn rounded(board: &mut Board, function: fn(Number) -> Result<Number>) -> Computed {
    if matches!(number(board)?, Number::Integer(_)) { Ok(()) } else { of_value(board, function) }
}

fn int(board: &mut Board, number: Number) -> Computed {
    give(board, number.int()?);
    Ok(())
}

fn floor(board: &mut Board) -> Computed {
    let whole = single(board).floor();
    set_single(board, whole);
    board.cpu.reg.a = low_bytes(whole)[0];
    Ok(())
}

fn of_single(board: &mut Board, function: fn(Single) -> Result<Single>) -> Computed {
    set_single(board, function(single(board))?);
    Ok(())
}

/// HL points at a count, and that many singles.
fn series(board: &mut Board, sum: fn(Single, &[Single]) -> Result<Single>) -> Computed {
    let table = board.cpu.reg.get_hl();
    let term =
        |index: u16| Single::from_bytes(board.dos.ram.read(table.wrapping_add(1 + 4 * index)));
    let terms: Vec<Single> = (0..board.peek(table).into()).map(term).collect();
    set_single(board, sum(single(board), &terms)?);
    Ok(())
}

/// Services take no refresh cycles, so the time stands in for what register R would have counted.
fn stir(board: &mut Board) -> Computed {
    let noise = board.cpu.reg.r.wrapping_add(board.clock.now() as u8) & 0x7F;
    board.poke(SEED + 1, noise);
    board.cpu.answer(noise);
    Ok(())
}

fn random(board: &mut Board, limit: i16) -> Computed {
    let multiplier = u32::from_be_bytes(board.dos.ram.read(MULTIPLIER)) >> 8;
    let mut seed = Seed::from_bytes(board.dos.ram.read(SEED));
    set(board, seed.rnd_by(multiplier, limit)?.into());
    board.poke_bytes(SEED, &seed.to_bytes());
    Ok(())
}

fn byte_at(board: &mut Board, address: u16) -> Computed {
    give_integer(board, board.peek(address).into());
    Ok(())
}

fn read_port(board: &mut Board) -> Served {
    match attempt(board, to_byte)? {
        Next::Return => {
            board.poke(READ_PORT + 1, board.cpu.reg.a);
            board.chain(READ_PORT, A_TO_VALUE)
        }
        error => Ok(error),
    }
}

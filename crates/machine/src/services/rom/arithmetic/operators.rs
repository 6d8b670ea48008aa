//! The four operators, powers and comparisons, in each type.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Sub};

use newdos_numbers::{Double, Number, NumberError, Result, Single};

use super::operands::{
    SECOND_VALUE, at_hl, bcde, de, give, give_sign, hl, second_double, set_bcde,
};
use crate::runtime::Handler::OnBoard;
use crate::runtime::Operand::{A, Bc, De, Hl};
use crate::runtime::{Board, Next, Served, Service};
use crate::services::rom::accumulator::{
    Computed, Raised, double, integer, number, set, set_double, set_single, single,
};

const HALF: Single = Single::from_bits(0x8000_0000);
const LN_2: Single = Single::from_bits(0x8031_7218);
const DIVIDE: u16 = 0x08A2;
const RAISE: u16 = 0x13F7;

pub(in crate::services::rom) const TABLE: &[Service] = &[
    routine!(0x0708, "add one half", 700, |b| singles(b, HALF, Single::add)),
    routine!(0x070B, "add to the single at HL", 700, |b| singles(b, at_hl(b), Single::add))
        .io(&[Hl], &[]),
    routine!(0x0710, "subtract from the single at HL", 750, |b| singles(b, at_hl(b), Single::sub))
        .io(&[Hl], &[]),
    routine!(0x0713, "subtract from BCDE", 700, |b| singles(b, bcde(b), Single::sub)),
    routine!(0x0716, "add to BCDE", 650, |b| singles(b, bcde(b), Single::add)),
    routine!(0x0841, "multiply by LOG(2)", 2400, |b| singles(b, LN_2, Single::mul)),
    routine!(0x0847, "multiply BCDE", 2400, |b| singles(b, bcde(b), Single::mul)),
    routine!(DIVIDE, "divide BCDE", 4800, |b| singles(b, bcde(b), Single::div)),
    Service::both(0x08A0, "divide the single on the stack", OnBoard(|b| popped(b, DIVIDE))),
    routine!(0x0897, "divide the single by 10", 4900, |b| tenth(b, single(b).into())),
    routine!(0x093E, "multiply the single by 10", 650, |b| tenfold(b, single(b).into())),
    routine!(0x0F89, "add A to the single", 1400, add_a).io(&[A], &[]),
    routine!(RAISE, "raise BCDE to a power", 88000, |b| singles(b, bcde(b), Single::pow)),
    Service::both(0x13F2, "raise the single on the stack to a power", OnBoard(raise_popped)),
    routine!(0x0C70, "subtract doubles", 1900, |b| doubles(b, Double::sub)),
    routine!(0x0C77, "add doubles", 1800, |b| doubles(b, Double::add)),
    routine!(0x0DA1, "multiply doubles", 42000, |b| doubles(b, Double::mul)),
    routine!(0x0DE5, "divide doubles", 84000, |b| doubles(b, Double::div)),
    routine!(0x0DDC, "divide the double by 10", 84000, |b| tenth(b, double(b).into())),
    routine!(0x0E4D, "multiply the double by 10", 2400, |b| tenfold(b, double(b).into())),
    routine!(0x0BD2, "add integers", 70, |b| integers(b, Number::add)).io(&[De, Hl], &[Hl]),
    routine!(0x0BC7, "subtract integers", 150, |b| integers(b, Number::sub)).io(&[De, Hl], &[Hl]),
    routine!(0x0BF2, "multiply integers", 1200, |b| integers(b, Number::mul)).io(&[De, Hl], &[Hl]),
    routine!(0x2490, "divide integers", 6000, |b| integers(b, Number::div)).io(&[De, Hl], &[]),
    routine!(0x0BAA, "multiply DE by BC, unsigned", 900, unsigned_product).io(&[Bc, De], &[De]),
    routine!(0x0A0C, "compare the single with BCDE", 80, |b| order(b, single(b).cmp(&bcde(b))))
        .io(&[], &[A]),
    routine!(0x0A39, "compare the integers HL and DE", 0, |b| order(b, hl(b).compare(de(b))))
        .io(&[Hl, De], &[A]),
    routine!(0x0A49, "compare the double with that at DE", 500, compare_with_de).io(&[De], &[A]),
    routine!(0x0A4F, "compare the double with 4127H", 150, compare_doubles).io(&[], &[A]),
    routine!(0x0A78, "compare 4127H with the double", 200, |b| {
        order(b, second_double(b).cmp(&double(b)))
    })
    .io(&[], &[A]),
    routine!(0x097B, "negate the value", 100, |b| negate(b, number(b)?)),
    routine!(0x0982, "negate the single or double", 0, negate_float),
    routine!(0x0C51, "negate HL", 30, |b| negate_word(b, true)).io(&[Hl], &[Hl]),
    routine!(0x0C4C, "make HL positive", 40, |b| negate_word(b, hl(b).sign() < 0)).io(&[Hl], &[Hl]),
    routine!(0x0C5B, "negate the integer", 90, |b| negate(b, integer(b).into())),
    routine!(0x07B2, "overflow error", 0, |_| Err(NumberError::Overflow.into())),
];

fn singles(
    board: &mut Board,
    left: Single,
    operate: fn(Single, Single) -> Result<Single>,
) -> Computed {
    set_single(board, operate(left, single(board))?);
    Ok(())
}

fn doubles(board: &mut Board, operate: fn(Double, Double) -> Result<Double>) -> Computed {
    set_double(board, operate(double(board), second_double(board))?);
    Ok(())
}

fn integers(board: &mut Board, operate: fn(Number, Number) -> Result<Number>) -> Computed {
    give(board, operate(de(board), hl(board))?);
    Ok(())
}

/// Takes BCDE from the stack, and goes on to the routine at `then`.
fn popped(board: &mut Board, then: u16) -> Served {
    let [upper, lower] = std::array::from_fn(|_| u32::from(board.pop()));
    set_bcde(board, Single::from_bits(upper << 16 | lower));
    Ok(Next::Jump(then))
}

fn raise_popped(board: &mut Board) -> Served {
    if let Some(power) = number(board).ok().and_then(|power| power.to_single().ok()) {
        set(board, power.into());
    }
    popped(board, RAISE)
}

/// Stores a single or a double, leaving the accumulator's type alone.
fn set_float(board: &mut Board, number: Number) -> Computed {
    match number {
        Number::Double(value) => set_double(board, value),
        _ => set_single(board, number.to_single()?),
    }
    Ok(())
}

fn tenth(board: &mut Board, number: Number) -> Computed {
    set_float(board, (number / Number::Integer(10))?)
}

fn tenfold(board: &mut Board, number: Number) -> Computed {
    set_float(board, number.times_ten()?)
}

fn add_a(board: &mut Board) -> Computed {
    singles(board, i16::from(board.cpu.reg.a.cast_signed()).into(), Single::add)
}

/// BASIC multiplies subscripts with this, and so its overflow is theirs.
fn unsigned_product(board: &mut Board) -> Computed {
    let product = board.cpu.reg.get_de().checked_mul(board.cpu.reg.get_bc());
    board.cpu.reg.set_de(product.ok_or(Raised::SubscriptOutOfRange)?);
    Ok(())
}

fn order(board: &mut Board, ordering: Ordering) -> Computed {
    give_sign(board, ordering as i8);
    Ok(())
}

fn compare_with_de(board: &mut Board) -> Computed {
    let other: [u8; 8] = board.dos.ram.read(board.cpu.reg.get_de());
    board.poke_bytes(SECOND_VALUE, &other);
    compare_doubles(board)
}

fn compare_doubles(board: &mut Board) -> Computed {
    order(board, double(board).cmp(&second_double(board)))
}

fn negate(board: &mut Board, number: Number) -> Computed {
    give(board, -number);
    Ok(())
}

fn negate_float(board: &mut Board) -> Computed {
    set_single(board, -single(board));
    Ok(())
}

/// Gives HL, negated if `is_wanted`. -32768 stays as it is.
fn negate_word(board: &mut Board, is_wanted: bool) -> Computed {
    let word = board.cpu.reg.get_hl().cast_signed();
    give(board, if is_wanted { word.wrapping_neg() } else { word }.into());
    Ok(())
}

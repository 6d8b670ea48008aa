//! Stations in the evaluator, and in LET.

use newdos_formats::basic::token;

use super::{Station, give, give_cursor, high, step};
use crate::code::{Rank, Role};
use crate::engine::Basic;
use crate::error::{Exit, Outcome};
use crate::exits::back;
use crate::host::Registers;
use crate::memory::{Place, at};
use crate::value::Kind;

#[rustfmt::skip]
pub(super) const TABLE: &[Station] = &[
    (0x1F24, "assign what follows the equals sign to the variable at DE", |b, r| b.expect(token::EQUAL).and_then(|()| assign_text(b, r))),
    (0x1F26, "assign the expression to the variable at DE", assign_text),
    (0x1F2B, "assign the expression to the variable at DE", assign_text),
    (0x1F31, "assign the value to the variable on the stack", |b, r| { let de = assign_pushed(b)?; give(b, Registers { de, ..r }) }),
    (0x1F32, "assign the value to the variable on the stack, of type A", |b, r| { let de = b.memory.pop_word(); assign_and_give(b, Registers { de, ..r }) }),
    (0x1F33, "assign the value to the variable at HL, of type A", |b, r| { let hl = b.memory.pop_word(); assign_and_give(b, Registers { de: r.hl, hl, ..r }) }),
    (0x2338, "evaluate an expression after HL", |b, r| evaluate(step(b), Role::Expression, r)),
    (0x233A, "evaluate after HL what binds more tightly than D", |b, r| evaluate(step(b), Role::Above(Rank(high(r.de))), r)),
    (0x2343, "go on with the operators at HL", operators),
    (0x2346, "go on with the operators after the last expression", |b, r| { b.cursor = b.memory.word(at::EXPRESSION_END[0]); operators(b, r) }),
    (0x2349, "go on with the operators at HL", operators),
    (0x249F, "evaluate an operand after HL", |b, r| evaluate(step(b), Role::Above(Rank::POWER), r)),
    (0x2532, "evaluate an operand from its minus sign", |b, r| evaluate(b, Role::Above(Rank::POWER), r)),
    (0x2543, "fetch the variable at DE", fetch),
    (0x2611, "find or make a variable", |b, _| variable(b, None)),
    (0x2612, "find or make a variable whose first letter is B", |b, r| variable(b, Some(high(r.bc)))),
    (0x27FE, "BASIC's USR", |b, r| evaluate(b, Role::Above(Rank::POWER), r)),
    (back::USR, "BASIC's USR, after its hook", usr),
    (0x2A2F, "BASIC's STRING$", |b, r| evaluate(b, Role::OwnFunction, r)),
];

fn evaluate(basic: &mut Basic, role: Role, registers: Registers) -> Outcome<Exit> {
    basic.accumulate(role)?;
    give_cursor(basic, registers)
}

/// The rank that they must beat is pushed.
pub(super) fn operators(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    let bc = basic.memory.pop_word();
    evaluate(basic, Role::Rest(Rank(high(bc))), Registers { bc, ..registers })
}

/// A hook may have read a digit, and chosen the routine.
fn usr(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    if basic.memory.byte(registers.hl) == token::USR {
        return evaluate(basic, Role::OwnFunction, registers);
    }
    step(basic).usr_argument()?;
    give_cursor(basic, registers)
}

fn variable(basic: &mut Basic, first: Option<u8>) -> Outcome<Exit> {
    let registers = look_up(basic, first)?;
    give(basic, registers)
}

/// Gives the variable's name in BC and its address in DE, with Z.
pub(in crate::interpreter) fn look_up(basic: &mut Basic, first: Option<u8>) -> Outcome<Registers> {
    let (name, place) = basic.named(first)?;
    let (bc, de) = (u16::from_be_bytes(name.letters), place.address);
    Ok(Registers { bc, de, zero: true, carry: false, ..basic.registers_at_cursor() })
}

fn fetch(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    let kind = Kind::from_code(basic.memory.byte(at::ACCUMULATOR_TYPE));
    basic.memory.set_accumulator(basic.memory.load(Place { address: registers.de, kind }).into());
    give(basic, registers)
}

fn assign_text(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    let kind = Kind::from_code(basic.memory.byte(at::ACCUMULATOR_TYPE));
    basic.memory.set_word(at::ASSIGNED, registers.de);
    basic.accumulate(Role::Expression)?;
    assign(basic, registers.de, (kind as u8).wrapping_sub(Kind::String as u8))?;
    give_cursor(basic, registers)
}

/// `test` is the variable's type as RST 20H gives it.
fn assign(basic: &mut Basic, address: u16, test: u8) -> Outcome {
    let kind = Kind::from_code(test.wrapping_add(Kind::String as u8));
    let value = basic.memory.accumulator().convert(kind)?;
    basic.memory.set_accumulator(value);
    Ok(basic.memory.assign(Place { address, kind }, value)?)
}

fn assign_and_give(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    assign(basic, registers.de, registers.a)?;
    give(basic, registers)
}

/// The type is pushed, and under it the variable's address, which is given.
pub(super) fn assign_pushed(basic: &mut Basic) -> Outcome<u16> {
    let (test, address) = (high(basic.memory.pop_word()), basic.memory.pop_word());
    assign(basic, address, test).map(|()| address)
}

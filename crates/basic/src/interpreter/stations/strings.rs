//! Stations in the making of strings. Those that finish a function find the place in the text
//! pushed under their operands.

use super::{Station, give, give_cursor, high, step};
use crate::engine::Basic;
use crate::error::{Exit, Outcome};
use crate::host::Registers;
use crate::memory::at;
use crate::value::{Descriptor, Packed};

#[rustfmt::skip]
pub(super) const TABLE: &[Station] = &[
    (0x2843, "copy the string at HL, and describe it", copy),
    (0x2868, "make text after HL, up to B, a string", |b, r| string_until(b, [high(r.bc); 2]).and_then(|()| give_cursor(b, r))),
    (0x2869, "make text after HL, up to B or D, a string", |b, r| string_until(b, [high(r.bc), high(r.de)]).and_then(|()| give_cursor(b, r))),
    (0x299C, "join the value's string to the one at HL, and go on with the operators", join),
    (0x2A3D, "finish STRING$, whose count is pushed", |b, r| { let count = b.memory.pop_word(); b.memory.push_word(r.hl); repeat(b, count) }),
    (0x2A3F, "finish STRING$, whose count and place are pushed", |b, _| { let count = b.memory.pop_word(); repeat(b, count) }),
    (0x2A64, "finish LEFT$, with B characters of the pushed string", |b, r| pushed_part(b, r, |_| 0, high(r.bc))),
    (0x2A94, "finish RIGHT$, with B characters of the pushed string", |b, r| pushed_part(b, r, |length| length.saturating_sub(high(r.bc)), high(r.bc))),
    (0x2AB3, "finish MID$, with E characters from place A of the pushed string", |b, r| pushed_part(b, r, |_| r.a.wrapping_sub(1), r.de as u8)),
    (0x2A68, "make B characters of the string at HL, after C, the value", part),
];

/// Makes the text after the cursor the value. A quote that ends it is passed.
pub(super) fn string_until(basic: &mut Basic, ends: [u8; 2]) -> Outcome {
    let span = step(basic).read(|text| text.span_until(&ends));
    if basic.memory.byte(basic.cursor) == b'"' {
        step(basic);
    }
    basic.memory.set_span(at::NEW_STRING, span);
    let string = basic.memory.temporary(span)?;
    basic.memory.set_accumulator(string.into());
    Ok(())
}

fn copy(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    let length = basic.memory.byte(registers.hl);
    let span = basic.memory.copy_string(Descriptor(registers.hl), 0, length)?;
    basic.memory.set_span(at::NEW_STRING, span);
    give(basic, Registers { de: at::NEW_STRING, ..registers })
}

fn give_string(basic: &mut Basic, string: Packed, hl: u16) -> Outcome<Exit> {
    basic.memory.set_accumulator(string);
    give(basic, Registers { a: basic.memory.byte(hl), hl, ..<_>::default() })
}

/// The place in the text is pushed, and under it the rank that the operators must beat.
fn join(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    let joined = basic.join(Descriptor(registers.hl), basic.memory.accumulator().descriptor()?)?;
    basic.memory.set_accumulator(joined);
    basic.cursor = basic.memory.pop_word();
    super::expressions::operators(basic, registers)
}

fn repeat(basic: &mut Basic, count: u16) -> Outcome<Exit> {
    let string = basic.string_of(count as u8)?;
    let hl = basic.memory.pop_word();
    give_string(basic, string, hl)
}

/// The place in the text is in HL.
fn pushed_part(
    basic: &mut Basic,
    registers: Registers,
    start: impl Fn(u8) -> u8,
    most: u8,
) -> Outcome<Exit> {
    let string = Descriptor(basic.memory.pop_word());
    let part = basic.part(string.into(), start, most)?;
    give_string(basic, part, registers.hl)
}

/// It is called, with no place in the text.
fn part(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    let [most, start] = registers.bc.to_be_bytes();
    let part = basic.part(Descriptor(registers.hl).into(), |_| start, most)?;
    give_string(basic, part, registers.hl)
}

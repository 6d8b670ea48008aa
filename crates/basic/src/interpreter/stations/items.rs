//! Stations in INPUT and READ. HL is mostly the place in the data. The place in the text is pushed,
//! and above it the variable's address once that is known.

use super::{Station, give_cursor, high, midway, statement};
use crate::engine::Basic;
use crate::error::{Exit, Outcome};
use crate::exits::back;
use crate::host::Registers;
use crate::interpreter::dispatch;
use crate::memory::{Place, at};
use crate::statements::input;
use crate::value::Kind;

#[rustfmt::skip]
pub(super) const TABLE: &[Station] = &[
    (0x217F, "refuse an item of INPUT or READ", |b, _| midway(b, input::refuse_item)),
    (0x2190, "ask for INPUT again", |b, _| statement(b, input::redo)),
    (back::INPUT, "BASIC's INPUT, after its hook", |b, _| statement(b, dispatch::input)),
    (0x21C3, "INPUT from the buffer", |b, _| midway(b, |b| input::take_reply(b, b.memory.word(at::BUFFER).wrapping_sub(1)))),
    (0x21C9, "INPUT from the keyboard", |b, _| statement(b, input::input)),
    (0x21CD, "show INPUT's text, if it has one", |b, r| input::prompt(b).and_then(|()| give_cursor(b, r))),
    (0x21DB, "INPUT, from its question mark", |b, _| statement(b, input::question)),
    (0x21EB, "INPUT from after HL", |b, r| midway(b, |b| input::take_reply(b, r.hl))),
    (0x21F4, "INPUT from after HL", |b, r| midway(b, |b| { b.memory.set_byte(at::READING, 0); input::fill(b, r.hl) })),
    (0x221F, "INPUT from a further line, unless carry is set", further_line),
    (0x222D, "take the item after HL, by way of its hook", |b, r| take(b, r.hl, input::offer_item)),
    (back::ITEM, "take the item after HL", |b, r| take(b, r.hl, |b, place, data| Ok(input::take_item(&mut b.memory, place, data)?))),
    (0x2240, "take the string after HL, up to B or D, as the item", string_item),
    (0x2243, "take the value as the item", value_item),
    (0x225A, "go on from the item that ends at HL", |b, r| midway(b, |b| after(b, r.hl))),
    (back::INPUT_ENDED, "end INPUT, whose data ends at HL", |b, r| midway(b, |b| input::end_input(b, r.a | b.memory.byte(r.hl) != 0))),
    (0x2282, "end INPUT", |b, _| midway(b, |b| input::end_input(b, false))),
];

fn after(basic: &mut Basic, end: u16) -> Outcome {
    input::after_item(basic, end)?.map_or(Ok(()), |data| input::fill(basic, data))
}

fn take(
    basic: &mut Basic,
    data: u16,
    item: fn(&mut Basic, Place, u16) -> Outcome<u16>,
) -> Outcome<Exit> {
    let kind = Kind::from_code(basic.memory.byte(at::ACCUMULATOR_TYPE));
    let place = Place { address: basic.memory.pop_word(), kind };
    midway(basic, |basic| item(basic, place, data).and_then(|end| after(basic, end)))
}

fn further_line(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    if registers.carry {
        return Ok(Exit::Break);
    }
    if basic.memory.byte(registers.hl.wrapping_add(1)) != 0 {
        return take(basic, registers.hl, input::offer_item);
    }
    basic.memory.pop_word();
    midway(basic, |basic| {
        basic.skip_statement();
        Ok(())
    })
}

fn string_item(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    super::strings::string_until(basic, [high(registers.bc), high(registers.de)])?;
    value_item(basic, Registers { hl: basic.cursor, ..registers })
}

fn value_item(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    super::expressions::assign_pushed(basic)?;
    midway(basic, |basic| after(basic, registers.hl))
}

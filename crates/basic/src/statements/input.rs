//! INPUT, LINE INPUT and READ.

use newdos_formats::basic::token;
use newdos_fs::Model;
use newdos_fs::format::Flag;
use newdos_numbers::{parse, parse_double};

use crate::cost;
use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::exits::{Vector, back};
use crate::host::{Dialect, Registers};
use crate::memory::{Memory, Place, at};
use crate::value::{Kind, Packed};

/// The number that `text` starts with, its length, and the cycles that reading it takes.
fn number_for(place: Place, text: &[u8]) -> Result<(Packed, u16, u64), Error> {
    let (number, length) =
        if place.kind == Kind::Double { parse_double(text) } else { parse(text) }?;
    let number = Packed::from(number);
    Ok((number, length as u16, cost::of_number(&text[..length], number.kind).into()))
}

/// Assigns the item after the separator at `before`, and gives the address after it.
#[inline]
pub(crate) fn take_item(memory: &mut Memory, place: Place, before: u16) -> Result<u16, Error> {
    let mut text = memory.text(before.saturating_add(1));
    text.peek();
    let (value, end) = if place.kind == Kind::String {
        let span = if text.eat(b'"') { text.quoted() } else { text.span_until(b":,") };
        let end = text.at;
        (memory.temporary(span)?.into(), end)
    } else {
        let (number, length, cycles) = number_for(place, text.rest())?;
        let end = text.at + length;
        memory.cycles += cycles;
        (number, end)
    };
    memory.cycles += cost::ITEM + u64::from(end - before) * u64::from(cost::CHARACTER);
    memory.assign(place, value)?;
    Ok(end)
}

pub(crate) fn read(basic: &mut Basic) -> Outcome {
    basic.memory.set_byte(at::READING, 0xAF);
    fill(basic, basic.memory.word(at::DATA))
}

fn is_reading(basic: &Basic) -> bool {
    basic.memory.byte(at::READING) != 0
}

/// Gives the variables from the cursor on the items after the separator at `data`.
pub(crate) fn fill(basic: &mut Basic, mut data: u16) -> Outcome {
    loop {
        let place = basic.variable()?;
        if basic.memory.byte(data) != b',' {
            let Some(more) = more_data(basic, data)? else { return Ok(()) };
            data = more;
        }
        let end = offer_item(basic, place, data)?;
        let Some(separator) = after_item(basic, end)? else { return Ok(()) };
        data = separator;
    }
}

/// As [`take_item`], unless machine code takes the item.
#[inline]
pub(crate) fn offer_item(basic: &mut Basic, place: Place, data: u16) -> Outcome<u16> {
    basic.memory.set_byte(at::ACCUMULATOR_TYPE, place.kind as u8);
    let registers = Registers { de: place.address, hl: data, ..<_>::default() };
    basic.offer_midway(Vector::ITEM, &[place.address, back::ITEM], registers)?;
    Ok(take_item(&mut basic.memory, place, data)?)
}

fn more_data(basic: &mut Basic, data: u16) -> Outcome<Option<u16>> {
    if is_reading(basic) {
        Ok(Some(next_data(&mut basic.memory, data)?))
    } else if basic.memory.byte(at::CAN_ASK) == 0 {
        Err(Error::OUT_OF_DATA.into())
    } else {
        ask(basic, b"?? ")
    }
}

/// Goes on from the end of an item. Gives the separator after it, if another variable follows.
#[inline]
pub(crate) fn after_item(basic: &mut Basic, end: u16) -> Outcome<Option<u16>> {
    let mut text = basic.memory.text(end);
    let (is_whole, data) = (text.at_end() || text.peek() == b',', text.at);
    if !is_whole {
        return refuse_item(basic).map(|()| None);
    }
    if !basic.at_end() {
        return basic.expect(b',').map(|()| Some(data));
    }
    if is_reading(basic) {
        basic.memory.set_word(at::DATA, data);
        return Ok(None);
    }
    let registers = Registers { de: basic.cursor, hl: data, zero: true, ..<_>::default() };
    basic.offer_midway(Vector::LIST, &[back::INPUT_ENDED], registers)?;
    end_input(basic, basic.memory.byte(data) != 0).map(|()| None)
}

#[cold]
pub(crate) fn refuse_item(basic: &mut Basic) -> Outcome {
    if is_reading(basic) {
        basic.memory.set_word(at::LINE, basic.memory.word(at::DATA_LINE));
        Err(Error::SYNTAX.into())
    } else if basic.memory.byte(at::CAN_ASK) == 0 {
        Err(Error::BAD_FILE_DATA.into())
    } else {
        redo(basic)
    }
}

pub(crate) fn redo(basic: &mut Basic) -> Outcome {
    basic.cursor = basic.memory.word(at::STATEMENT);
    basic.put_text(b"?REDO\r")
}

pub(crate) fn end_input(basic: &mut Basic, has_extra: bool) -> Outcome {
    if has_extra {
        basic.put_text(b"?Extra ignored\r")?;
    }
    basic.select_display()
}

/// The token of the first DATA statement after the one at `from`.
fn next_data(memory: &mut Memory, from: u16) -> Result<u16, Error> {
    let (mut text, mut number) = (memory.text(from), memory.word(at::DATA_LINE));
    let found = loop {
        text.skip_statement();
        if !text.eat(b':') {
            let next = memory.line_at(text.at.saturating_add(1));
            let Some(line) = next.filter(|line| line.text() > text.at) else { break false };
            (text.at, number) = (line.text(), line.number);
        }
        if text.peek() == token::DATA {
            break true;
        }
    };
    let end = text.at;
    memory.cycles += cost::DATA_SEARCH + u64::from(end - from) * u64::from(cost::SKIPPED);
    memory.set_word(at::DATA_LINE, number);
    if found { Ok(end) } else { Err(Error::OUT_OF_DATA) }
}

pub(crate) fn input(basic: &mut Basic) -> Outcome {
    basic.memory.set_byte(at::CAN_ASK, 1);
    need_program(basic)?;
    prompt(basic)?;
    question(basic)
}

/// INPUT, from its question mark.
pub(crate) fn question(basic: &mut Basic) -> Outcome {
    ask(basic, b"? ")?.map_or(Ok(()), |data| take_reply(basic, data))
}

/// INPUT, from a reply that follows the byte at `before`.
pub(crate) fn take_reply(basic: &mut Basic, before: u16) -> Outcome {
    basic.memory.set_byte(before, b',');
    basic.memory.set_byte(at::READING, 0);
    fill(basic, before)
}

pub(crate) fn line_input(basic: &mut Basic) -> Outcome {
    need_program(basic)?;
    prompt(basic)?;
    let place = basic.variable()?;
    basic.memory.load(place).descriptor()?;
    let line = reply(basic)?;
    Ok(basic.memory.assign_text(place, &line)?)
}

pub(crate) fn need_program(basic: &Basic) -> Outcome {
    if basic.is_direct() { Err(Error::ILLEGAL_DIRECT.into()) } else { Ok(()) }
}

pub(crate) fn prompt(basic: &mut Basic) -> Outcome {
    if basic.eat(b'"') {
        let span = basic.read(|text| text.quoted());
        basic.expect(b';')?;
        basic.put_text(&basic.memory.bytes(span.address, span.length.into()))?;
    }
    Ok(())
}

/// Reads a reply, and gives the address of a comma before it. An empty one ends the statement.
fn ask(basic: &mut Basic, question: &[u8]) -> Outcome<Option<u16>> {
    basic.put_text(question)?;
    if reply(basic)?.is_empty() {
        basic.skip_statement();
        return Ok(None);
    }
    let before = basic.memory.word(at::BUFFER).wrapping_sub(1);
    basic.memory.set_byte(before, b',');
    Ok(Some(before))
}

fn reply(basic: &mut Basic) -> Outcome<Vec<u8>> {
    let mut line = basic.read_line()?.ok_or(Exit::Break)?;
    let may_fold = basic.model() == Model::One && basic.dialect() == Dialect::Disk;
    if may_fold && basic.with_host(|host| host.dos().flag(Flag::BasicUpperCase)) {
        line.make_ascii_uppercase();
        basic.memory.write(basic.memory.word(at::BUFFER), &line);
    }
    Ok(line)
}

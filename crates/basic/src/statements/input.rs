//! INPUT, LINE INPUT and READ.

use newdos_formats::basic::token;
use newdos_fs::Model;
use newdos_fs::format::Flag;
use newdos_numbers::{parse, parse_double};

use crate::cost;
use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::host::Dialect;
use crate::memory::{Memory, Place, at};
use crate::value::{Kind, Packed};

/// The number that `text` starts with, its length, and the cycles that reading it takes.
fn number_for(place: Place, text: &[u8]) -> Result<(Packed, u16, u64), Error> {
    let (number, length) =
        if place.kind == Kind::Double { parse_double(text) } else { parse(text) }?;
    let number = Packed::from(number);
    Ok((number, length as u16, cost::of_number(&text[..length], number.kind).into()))
}

/// Assigns the item after the separator at `before`. Gives the address of the separator after it,
/// or nothing if something else follows the item.
fn take_item(memory: &mut Memory, place: Place, before: u16) -> Result<Option<u16>, Error> {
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
    let mut text = memory.text(end);
    Ok((text.at_end() || text.peek() == b',').then_some(text.at))
}

/// Whether the list of variables goes on.
fn has_more(basic: &mut Basic) -> Outcome<bool> {
    if basic.at_end() { Ok(false) } else { basic.expect(b',').map(|()| true) }
}

pub(crate) fn read(basic: &mut Basic) -> Outcome {
    let mut data = basic.memory.word(at::DATA);
    loop {
        let place = basic.variable()?;
        if basic.memory.byte(data) != b',' {
            data = next_data(&mut basic.memory, data)?;
        }
        let Some(end) = take_item(&mut basic.memory, place, data)? else {
            basic.memory.set_word(at::LINE, basic.memory.word(at::DATA_LINE));
            return Err(Error::SYNTAX.into());
        };
        data = end;
        if !has_more(basic)? {
            basic.memory.set_word(at::DATA, data);
            return Ok(());
        }
    }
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
    prompt(basic)?;
    let Some(mut data) = ask(basic, b"? ")? else { return Ok(()) };
    loop {
        let place = basic.variable()?;
        if basic.memory.byte(data) != b',' {
            let Some(more) = ask(basic, b"?? ")? else { return Ok(()) };
            data = more;
        }
        let Some(end) = take_item(&mut basic.memory, place, data)? else {
            basic.put_text(b"?REDO\r")?;
            basic.cursor = basic.memory.word(at::STATEMENT);
            return Ok(());
        };
        data = end;
        if !has_more(basic)? {
            let is_all = basic.memory.byte(data) == 0;
            return if is_all { Ok(()) } else { basic.put_text(b"?Extra ignored\r") };
        }
    }
}

pub(crate) fn line_input(basic: &mut Basic) -> Outcome {
    prompt(basic)?;
    let place = basic.variable()?;
    basic.memory.load(place).descriptor()?;
    let line = reply(basic)?;
    Ok(basic.memory.assign_text(place, &line)?)
}

fn prompt(basic: &mut Basic) -> Outcome {
    if basic.is_direct() {
        return Err(Error::ILLEGAL_DIRECT.into());
    }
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

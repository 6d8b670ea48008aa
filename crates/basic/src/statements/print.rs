//! PRINT and LPRINT.

use newdos_formats::basic::token;
use newdos_fs::Model;

use super::using;
use crate::cost;
use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::exits::{Vector, back};
use crate::host::Registers;
use crate::memory::{Span, at};
use crate::value::Value;

const ZONE: u8 = 16;
const PRINTER_WIDTH: u8 = 132;
const PRINTER_COMMA_LIMIT: u8 = 112;

/// Where PRINT's characters go.
pub(crate) trait Sink {
    fn put(&mut self, basic: &mut Basic, bytes: &[u8]) -> Outcome;

    fn column(&self, basic: &Basic) -> u8;

    /// The column that a number may not reach, if lines have a length.
    fn width(&self, _basic: &Basic) -> Option<u8> {
        None
    }

    /// The column from which a comma starts a new line, if any does.
    fn comma_limit(&self, _basic: &Basic) -> Option<u8> {
        None
    }

    /// Whether machine code at PRINT's exits has a say in what is sent.
    fn has_hooks(&self) -> bool {
        false
    }
}

/// The display or the printer, whichever is BASIC's current device.
pub(crate) struct Device;

impl Sink for Device {
    fn put(&mut self, basic: &mut Basic, bytes: &[u8]) -> Outcome {
        basic.put_text(bytes)
    }

    fn column(&self, basic: &Basic) -> u8 {
        basic.memory.byte(if basic.is_printing() { at::PRINTER_COLUMN } else { at::COLUMN })
    }

    fn width(&self, basic: &Basic) -> Option<u8> {
        Some(if basic.is_printing() { PRINTER_WIDTH } else { basic.memory.byte(at::WIDTH) })
    }

    fn comma_limit(&self, basic: &Basic) -> Option<u8> {
        let on_screen = basic.memory.byte(at::COMMA_LIMIT);
        Some(if basic.is_printing() { PRINTER_COMMA_LIMIT } else { on_screen })
    }

    fn has_hooks(&self) -> bool {
        true
    }
}

pub(crate) fn print(basic: &mut Basic) -> Outcome {
    if basic.eat(b'@') {
        move_cursor(basic)?;
    }
    print_on(basic, true)
}

pub(crate) fn lprint(basic: &mut Basic) -> Outcome {
    basic.select_printer();
    print_on(basic, true)
}

/// The rest of a PRINT. `ends_line` is whether it would start a new line if it ended here.
pub(crate) fn print_on(basic: &mut Basic, ends_line: bool) -> Outcome {
    more_items(basic, &mut Device, ends_line)?;
    basic.select_display()
}

/// What follows `@`.
fn move_cursor(basic: &mut Basic) -> Outcome {
    let cell = Some(basic.integer()? as u16).filter(|&cell| cell < 1024);
    let cell = cell.ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
    basic.memory.set_word(at::CURSOR, at::SCREEN + cell);
    basic.memory.set_byte(at::COLUMN, (cell % 64) as u8);
    basic.expect(b',')
}

/// The list of things to print, to the end of the statement.
pub(crate) fn items(basic: &mut Basic, sink: &mut dyn Sink) -> Outcome {
    more_items(basic, sink, true)
}

fn more_items(basic: &mut Basic, sink: &mut dyn Sink, mut ends_line: bool) -> Outcome {
    let is_three = basic.model() == Model::Three;
    while !basic.at_end() {
        ends_line = false;
        if basic.eat(token::USING) {
            return using::items(basic, sink);
        } else if basic.eat(token::TAB) {
            let column = basic.byte()? % if is_three { 128 } else { 64 };
            basic.expect(b')')?;
            offer_spaces(basic, sink, back::PRINT_TAB, column)?;
            let from = sink.column(basic);
            tab(basic, sink, from, column)?;
        } else if basic.eat(b',') {
            offer_spaces(basic, sink, back::PRINT_COMMA, 0)?;
            next_zone(basic, sink)?;
        } else if is_three && basic.eat(b'@') {
            move_cursor(basic)?;
            ends_line = true;
        } else if !basic.eat(b';') {
            let value = basic.evaluate_at(if is_three { 14 } else { 12 })?;
            item(basic, sink, value)?;
            ends_line = true;
        }
    }
    if ends_line { sink.put(basic, b"\r") } else { Ok(()) }
}

/// Machine code finds the place of the comma or the parenthesis, and TAB's column in E.
fn offer_spaces(basic: &mut Basic, sink: &dyn Sink, then: u16, column: u8) -> Outcome {
    if !sink.has_hooks() || !basic.is_hooked(Vector::PRINT_SPACES) {
        return Ok(());
    }
    basic.cursor = basic.cursor.wrapping_sub(1);
    let registers = Registers { de: column.into(), hl: basic.cursor, ..<_>::default() };
    basic.offer_midway(Vector::PRINT_SPACES, &[then], registers)
}

pub(crate) fn item(basic: &mut Basic, sink: &mut dyn Sink, value: Value) -> Outcome {
    basic.spend(cost::ITEM);
    if let Value::String(descriptor) = value {
        let text = basic.memory.take_string(descriptor);
        return sink.put(basic, &text);
    }
    let text = value.number()?.text();
    basic.spend(cost::NUMBER_TEXT[value.kind().precision()]);
    if sink.has_hooks() && basic.is_hooked(Vector::PRINT_NUMBER) {
        basic.memory.write(at::NUMBER_TEXT, &[&text, &[0][..]].concat());
        let span = Span { length: text.len() as u8, address: at::NUMBER_TEXT };
        let string = basic.memory.temporary(span)?;
        basic.memory.set_accumulator(string.into());
        basic.offer_midway(Vector::PRINT_NUMBER, &[back::PRINT_NUMBER], Registers::default())?;
    }
    number(basic, sink, &text)
}

/// A number's text, on a new line if it does not fit on this one.
pub(crate) fn number(basic: &mut Basic, sink: &mut dyn Sink, text: &[u8]) -> Outcome {
    let end = sink.column(basic).wrapping_add(text.len() as u8);
    if sink.width(basic).is_some_and(|width| end >= width) {
        sink.put(basic, b"\r")?;
    }
    sink.put(basic, &[text, b" "].concat())
}

pub(crate) fn next_zone(basic: &mut Basic, sink: &mut dyn Sink) -> Outcome {
    let column = sink.column(basic);
    if sink.comma_limit(basic).is_some_and(|limit| column >= limit) {
        sink.put(basic, b"\r")
    } else {
        fill_zone(basic, sink, column)
    }
}

pub(crate) fn fill_zone(basic: &mut Basic, sink: &mut dyn Sink, column: u8) -> Outcome {
    tab(basic, sink, column % ZONE, ZONE)
}

pub(crate) fn tab(basic: &mut Basic, sink: &mut dyn Sink, from: u8, to: u8) -> Outcome {
    sink.put(basic, &[b' '; 256][..to.saturating_sub(from).into()])
}

//! Entering, listing and deleting lines.

use newdos_formats::basic::{Spelling, list_line};
use newdos_fs::Model;

use crate::cost;
use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::exits::{Vector, back};
use crate::host::{Dialect, Registers};
use crate::memory::{DIRECT, Line, at};

/// Stores a line, or deletes it if there is no text.
pub(crate) fn enter_tokens(basic: &mut Basic, number: u16, tokens: &[u8]) -> Outcome {
    let is_blank = tokens.iter().all(|&byte| newdos_formats::basic::is_blank(byte));
    basic.memory.set_word(at::DOT_LINE, number);
    Ok(basic.memory.store_line(number, if is_blank { &[] } else { tokens })?)
}

/// A line's text as LIST shows it.
pub(crate) fn spell(basic: &Basic, tokens: &[u8]) -> Vec<u8> {
    let is_one = basic.model() == Model::One;
    list_line(tokens, if is_one { Spelling::Everywhere } else { Spelling::InCode })
}

/// Lists one line, and makes it the current one.
pub(crate) fn show_line(basic: &mut Basic, line: Line) -> Outcome {
    let text = spell(basic, &basic.memory.line_text(line));
    basic.memory.set_word(at::DOT_LINE, line.number);
    basic.spend(cost::NUMBER_TEXT[0] + text.len() as u64 * cost::MOVED);
    basic.put_text(&[format!("{} ", line.number).as_bytes(), &text].concat())?;
    basic.new_line()
}

pub(crate) fn list(basic: &mut Basic) -> Outcome {
    let (first, last) = basic.line_range()?;
    list_from(basic, basic.memory.place_of_line(first), last)
}

/// Lists from the line at `address` to the one numbered `last`.
pub(crate) fn list_from(basic: &mut Basic, address: u16, last: u16) -> Outcome {
    basic.memory.set_word(at::LINE, DIRECT);
    let link = basic.memory.word(address);
    if link != 0 && basic.is_hooked(Vector::LIST) {
        let registers =
            Registers { bc: link, de: last, hl: address.wrapping_add(2), ..<_>::default() };
        return Err(basic.hand_over(Vector::LIST.address(), &[back::LIST], registers));
    }
    let lines = basic.memory.lines_from(address);
    let lines: Vec<_> = lines.take_while(|line| line.number <= last).collect();
    show_lines(basic, &lines)?;
    Err(Exit::Ready.into())
}

pub(crate) fn show_lines(basic: &mut Basic, lines: &[Line]) -> Outcome {
    if let Some(first) = lines.first().filter(|_| basic.dialect() == Dialect::Disk) {
        basic.memory.set_word(at::PAGE_LINE, first.number);
    }
    lines.iter().try_for_each(|&line| {
        basic.look_for_break()?;
        show_line(basic, line)
    })
}

/// The last line of the range must exist.
pub(crate) fn delete(basic: &mut Basic) -> Outcome {
    let (first, last) = basic.line_range()?;
    delete_from(basic, basic.memory.place_of_line(first), last)
}

/// Deletes from the line at `start` to the one numbered `last`.
pub(crate) fn delete_from(basic: &mut Basic, start: u16, last: u16) -> Outcome {
    let end = basic.memory.find_line(last).map(|line| basic.memory.word(line.address));
    let end = end.filter(|&end| end > start).ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
    Ok(basic.memory.remove_lines(start, end)?)
}

/// `AUTO [first[,[step]]]`. A comma with no step keeps the last one.
pub(crate) fn auto(basic: &mut Basic) -> Outcome {
    let (mut first, mut step) = (10, 10);
    if !basic.at_end() {
        first = basic.line_number_or_dot()?;
    }
    if basic.eat(b',') {
        step =
            if basic.at_end() { basic.memory.word(at::AUTO_STEP) } else { basic.line_number()? };
    }
    basic.expect_end()?;
    start_auto(basic, first, step)
}

pub(crate) fn start_auto(basic: &mut Basic, first: u16, step: u16) -> Outcome {
    if step == 0 {
        return Err(Error::ILLEGAL_FUNCTION_CALL.into());
    }
    basic.memory.set_word(at::AUTO_LINE, first);
    basic.memory.set_word(at::AUTO_STEP, step);
    basic.memory.set_byte(at::AUTO, 1);
    Err(Exit::Prompt.into())
}

/// NEW, but for closing the files.
pub(crate) fn erase(basic: &mut Basic) {
    basic.memory.set_byte(at::TRACE, 0);
    basic.memory.set_byte(at::AUTO, 0);
    basic.memory.erase_program();
    basic.clear();
}

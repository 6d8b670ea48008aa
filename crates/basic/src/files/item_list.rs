//! The list of items that a GET or a PUT moves, which may be on lines of its own.

use newdos_formats::basic::token;

use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::memory::at;
use crate::value::{Packed, Value};

/// Moves past the ends of lines and their remarks, as a list that goes on does. Gives the number of
/// the line that the cursor is then in, or nothing if the statement or the program ends first.
pub(crate) fn continue_on_next_line(basic: &mut Basic, mut line: u16) -> Option<u16> {
    loop {
        let is_ended = basic.eat(b':');
        if basic.peek() == token::REM {
            basic.read(|text| text.skip_line());
        } else if is_ended {
            return None;
        } else if basic.peek() != 0 {
            return Some(line);
        }
        let next = basic.memory.line_at(basic.cursor.checked_add(1)?);
        let next = next.filter(|next| !basic.is_direct() && next.text() > basic.cursor)?;
        (basic.cursor, line) = (next.text(), next.number);
    }
}

/// Reads from after the position, and calls `item` with the cursor at each item, empty or not.
pub(super) fn for_each_item(
    basic: &mut Basic,
    item: &mut dyn FnMut(&mut Basic) -> Outcome,
) -> Outcome {
    if basic.at_end() {
        return Ok(());
    }
    basic.expect(b',')?;
    if basic.at_end() || basic.eat(b',') {
        let line = walk(basic, item)?;
        basic.memory.set_word(at::LINE, line);
        return Ok(());
    }
    let number = basic.line_number()?;
    let (line, resume) =
        (basic.memory.find_line(number).ok_or(Error::UNDEFINED_LINE)?, basic.cursor);
    // The list's lines follow each other even if the statement was typed at the prompt.
    let own_line = basic.memory.word(at::LINE);
    basic.cursor = line.text();
    basic.memory.set_word(at::LINE, number);
    let outcome = walk(basic, item);
    basic.cursor = resume;
    basic.memory.set_word(at::LINE, own_line);
    outcome.map(drop)
}

/// Gives the number of the line in which the list ends.
fn walk(basic: &mut Basic, item: &mut dyn FnMut(&mut Basic) -> Outcome) -> Outcome<u16> {
    let go_on =
        |basic: &mut Basic, line| continue_on_next_line(basic, line).ok_or(Error::IGEL_SYNTAX);
    let (mut line, mut count) = (basic.memory.word(at::LINE), 0u8);
    line = go_on(basic, line)?;
    let mut is_over = basic.eat(b';');
    while !is_over {
        count = count.wrapping_add(1);
        line = go_on(basic, line)?;
        item(basic).map_err(|exit| numbered(*exit, count))?;
        line = go_on(basic, line)?;
        is_over = basic.eat(b';');
        if !is_over && !basic.eat(b',') {
            return Err(Exit::Item(Error::IGEL_ITEM_SYNTAX, count).into());
        }
    }
    if basic.at_end() { Ok(line) } else { Err(Exit::Item(Error::IGEL_ITEM_SYNTAX, count).into()) }
}

fn numbered(exit: Exit, count: u8) -> Exit {
    match exit {
        Exit::Error(error @ (Error::IGEL_ITEM_SYNTAX | Error::BAD_IGEL_ITEM_PREFIX)) => {
            Exit::Item(error, count)
        }
        other => other,
    }
}

/// Whether the item at the cursor is empty.
pub(super) fn is_empty(basic: &mut Basic) -> bool {
    matches!(basic.peek(), b',' | b';')
}

/// The `(length)` that an item begins with, unless that is the start of an expression.
pub(super) fn length_prefix(basic: &mut Basic) -> Outcome<Option<u8>> {
    let start = basic.cursor;
    if !basic.eat(b'(') {
        return Ok(None);
    }
    let value = basic.evaluate()?;
    basic.expect(b')')?;
    match (value, basic.peek()) {
        (Value::String(descriptor), _) => _ = basic.memory.release(descriptor),
        (_, 0 | b':' | b',' | b';' | token::PLUS..=token::LESS) => {}
        _ => {
            let length = u8::try_from(Packed::from(value).integer()?);
            return Ok(Some(length.map_err(|_| Error::BAD_IGEL_ITEM_PREFIX)?));
        }
    }
    basic.cursor = start;
    Ok(None)
}

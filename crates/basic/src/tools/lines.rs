//! DI, DU and RENEW, and what every tool does once it has changed the program.

use super::scan::Scan;
use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::files::close_all;
use crate::memory::at;

/// Forgets the variables and closes the files.
pub(super) fn after_change(basic: &mut Basic) -> Outcome {
    basic.clear();
    close_all(basic)
}

/// `DI from,to` moves a line, and `DU from,to` copies it. False if the text is neither.
pub(super) fn move_or_copy(basic: &mut Basic, mut scan: Scan) -> Outcome<bool> {
    let is_move = scan.eat_word("DI");
    let is_command = (is_move || scan.eat_word("DU"))
        && matches!(scan.peek(), Some(b'0'..=b'9' | b'.'))
        && !scan.rest().contains(&b'=');
    if !is_command {
        return Ok(false);
    }
    let from =
        if scan.eat(b'.') { Some(basic.memory.word(at::DOT_LINE)) } else { scan.line_number()? };
    let to = if scan.eat(b',') { scan.line_number()? } else { None };
    let (from, to) = from.zip(to).ok_or(Error::SYNTAX)?;
    scan.expect_end()?;
    let memory = &mut basic.memory;
    let tokens = memory.line_text(memory.find_line(from).ok_or(Error::UNDEFINED_LINE)?);
    memory.store_line(to, &tokens)?;
    if is_move && from != to {
        memory.store_line(from, &[])?;
    }
    memory.set_word(at::DOT_LINE, to);
    after_change(basic).map(|()| true)
}

/// Undoes NEW, which only made the first line's link zero.
pub(super) fn renew(basic: &mut Basic) -> Outcome {
    let memory = &mut basic.memory;
    memory.set_word(memory.word(at::PROGRAM), u16::MAX);
    memory.relink();
    after_change(basic)?;
    Err(Exit::Ready.into())
}

//! ON, STOP and CONT, and the handling of errors by the program.

use newdos_formats::basic::token;

use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::memory::at;

/// The highest error that the ERROR statement raises as itself.
const LAST_OF_LEVEL_TWO: u8 = 23;

pub(crate) fn on(basic: &mut Basic) -> Outcome {
    if basic.eat(token::ERROR) {
        return on_error(basic);
    }
    let choice = basic.byte()?;
    let is_call = basic.eat(token::GOSUB);
    if !is_call {
        basic.expect(token::GOTO)?;
    }
    for _ in 0..choice.wrapping_sub(1) {
        basic.line_number()?;
        if !basic.eat(b',') {
            return Ok(());
        }
    }
    if is_call {
        basic.peek();
        basic.push_return(basic.cursor)?;
    }
    basic.jump()
}

fn on_error(basic: &mut Basic) -> Outcome {
    basic.expect(token::GOTO)?;
    let handler = match basic.line_number()? {
        0 => 0,
        number => basic.memory.find_line(number).ok_or(Error::UNDEFINED_LINE)?.address,
    };
    basic.memory.set_word(at::HANDLER, handler);
    if handler == 0 && basic.memory.byte(at::IN_HANDLER) != 0 {
        basic.memory.set_word(at::LINE, basic.memory.word(at::ERROR_LINE));
        basic.memory.set_word(at::STATEMENT, basic.memory.word(at::ERROR_STATEMENT));
        return Err(Error::from_code(basic.memory.byte(at::ERROR)).into());
    }
    Ok(())
}

pub(crate) fn error(basic: &mut Basic) -> Outcome {
    let number = basic.byte()?;
    basic.expect_end()?;
    Err(match Error::from_code(Error(number).code()) {
        _ if number == 0 => Error::ILLEGAL_FUNCTION_CALL,
        error if error.0 > LAST_OF_LEVEL_TWO => Error::UNPRINTABLE,
        error => error,
    }
    .into())
}

pub(crate) fn resume(basic: &mut Basic) -> Outcome {
    if basic.memory.byte(at::IN_HANDLER) == 0 {
        return Err(Error::RESUME_WITHOUT_ERROR.into());
    }
    basic.memory.set_byte(at::IN_HANDLER, 0);
    basic.memory.set_byte(at::ERROR, 0);
    let (is_next, mut text) = (basic.eat(token::NEXT), basic.memory.text(basic.cursor));
    let number = if is_next { 0 } else { text.line_number()? };
    if !text.at_end() {
        return Err(Error::SYNTAX.into());
    }
    if number != 0 {
        return basic.jump();
    }
    let line = basic.memory.word(at::ERROR_LINE);
    basic.memory.set_word(at::LINE, line);
    basic.cursor = basic.memory.word(at::ERROR_STATEMENT);
    if is_next {
        let opening = if basic.memory.byte(basic.cursor) == 0 { 5 } else { 1 };
        basic.cursor = basic.cursor.saturating_add(opening);
        basic.skip_statement();
    }
    Ok(())
}

/// STOP and END, after which CONT goes on with the next statement.
pub(crate) fn halt(basic: &mut Basic, exit: Exit) -> Outcome {
    basic.expect_end()?;
    basic.memory.set_word(at::STATEMENT, basic.cursor);
    Err(exit.into())
}

pub(crate) fn cont(basic: &mut Basic) -> Outcome {
    let statement = basic.memory.word(at::CONT_STATEMENT);
    if statement == 0 {
        return Err(Error::CANT_CONTINUE.into());
    }
    basic.memory.set_word(at::LINE, basic.memory.word(at::CONT_LINE));
    basic.cursor = statement;
    Ok(())
}

pub(crate) fn trace(basic: &mut Basic, is_on: bool) -> Outcome {
    basic.memory.set_byte(at::TRACE, if is_on { 0xAF } else { 0 });
    Ok(())
}

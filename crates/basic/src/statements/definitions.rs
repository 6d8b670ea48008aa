//! DEF in its forms, CLEAR's size, and MID$ on the left of an assignment.

use newdos_formats::basic::token;

use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::memory::at;
use crate::value::Kind;

/// What CLEAR leaves at least between the program and string space.
const LEAST_ROOM: u16 = 40;

/// DEFINT, DEFSNG, DEFDBL and DEFSTR.
pub(crate) fn default_type(basic: &mut Basic, kind: Kind) -> Outcome {
    let letter = |basic: &mut Basic| {
        basic.read(|text| text.take_if(|byte| byte.is_ascii_uppercase())).ok_or(Error::SYNTAX)
    };
    loop {
        let first = letter(basic)?;
        let last = if basic.eat(token::MINUS) { letter(basic)? } else { first };
        let count = last.checked_sub(first).ok_or(Error::SYNTAX)? + 1;
        basic.memory.fill(at::DEFAULT_TYPES + u16::from(first - b'A'), count.into(), kind as u8);
        basic.memory.touch();
        if !basic.eat(b',') {
            return Ok(());
        }
    }
}

pub(crate) fn def(basic: &mut Basic) -> Outcome {
    if basic.eat(token::USR) { def_usr(basic) } else { def_fn(basic) }
}

fn def_usr(basic: &mut Basic) -> Outcome {
    let digit = basic.read(|text| text.take_if(|byte| byte.is_ascii_digit()));
    basic.expect(token::EQUAL)?;
    let address = basic.integer()? as u16;
    basic.memory.set_word(basic.usr_vector(digit.map_or(0, |digit| digit - b'0')), address);
    Ok(())
}

/// The function's variable holds the address of the text after its name. Its parameters are made
/// now, so that a call moves no array.
fn def_fn(basic: &mut Basic) -> Outcome {
    basic.expect(token::FN)?;
    let spelled = basic.read(|text| text.name())?.of_function();
    let function = basic.memory.declare(basic.memory.settle(spelled))?;
    if basic.is_direct() {
        return Err(Error::ILLEGAL_DIRECT.into());
    }
    basic.peek();
    basic.memory.set_word(function.address, basic.cursor);
    let mut separator = b'(';
    while basic.eat(separator) {
        let parameter = basic.name()?;
        basic.memory.declare(parameter)?;
        separator = b',';
    }
    basic.skip_statement();
    Ok(())
}

/// Reads the size of string space, if CLEAR gives one, and sets it.
pub(crate) fn string_space(basic: &mut Basic) -> Outcome {
    if basic.at_end() {
        return Ok(());
    }
    let size = u16::try_from(basic.integer()?).map_err(|_| Error::ILLEGAL_FUNCTION_CALL)?;
    basic.expect_end()?;
    reserve_strings(basic, size)
}

pub(crate) fn reserve_strings(basic: &mut Basic, size: u16) -> Outcome {
    let floor = basic.memory.word(at::VARIABLES).saturating_add(LEAST_ROOM);
    let stack_top = basic.memory.word(at::TOP).checked_sub(size).filter(|&top| top > floor);
    basic.memory.set_word(at::STACK_TOP, stack_top.ok_or(Error::OUT_OF_MEMORY)?);
    Ok(())
}

/// `MID$(variable, position[, length]) = text`, which keeps the variable's length.
pub(crate) fn replace_middle(basic: &mut Basic) -> Outcome {
    basic.expect(b'(')?;
    let place = basic.variable()?;
    let variable = basic.memory.load(place).descriptor()?.0;
    let program = basic.memory.word(at::PROGRAM)..basic.memory.word(at::VARIABLES);
    if program.contains(&basic.memory.span(variable).address) {
        basic.memory.own_string(variable)?;
    }
    basic.expect(b',')?;
    let offset = basic.byte()?.checked_sub(1).ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
    let most = if basic.eat(b',') { basic.byte()? } else { u8::MAX };
    basic.expect(b')')?;
    basic.expect(token::EQUAL)?;
    let new = basic.evaluate()?.descriptor()?;
    let (new, old) = (basic.memory.release(new), basic.memory.span(variable));
    if offset >= old.length {
        return Err(Error::ILLEGAL_FUNCTION_CALL.into());
    }
    // A byte at a time, so that a string copied into itself repeats, as in the original.
    for index in 0..u16::from(new.length.min(most).min(old.length - offset)) {
        let to = old.address.wrapping_add(u16::from(offset) + index);
        basic.memory.copy(new.address.wrapping_add(index), to, 1);
    }
    if old.address <= basic.memory.word(at::STACK_TOP) {
        basic.memory.touch();
    }
    Ok(())
}

//! What becomes of an error or a BREAK.

use newdos_dos::interpreter::show_error;
use newdos_dos::{Halt, Stop};

use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::exits::{Vector, back};
use crate::host::{Dialect, Registers};
use crate::memory::{DIRECT, at};

/// Where the ROM has two letters for each error.
pub(super) const SHORT_NAMES: u16 = 0x18C9;

/// Abandons the statement, and lets CONT go back to it.
fn interrupt(basic: &mut Basic) -> Outcome {
    let is_direct = basic.is_direct();
    let memory = &mut basic.memory;
    memory.set_sp(memory.word(at::STATEMENT_STACK));
    memory.drop_temporaries();
    if !is_direct {
        memory.set_word(at::CONT_LINE, memory.word(at::LINE));
        memory.set_word(at::CONT_STATEMENT, memory.word(at::STATEMENT));
    }
    basic.end_printers_line()
}

/// Notes an error for ERR, ERL and RESUME. True if the program has a handler free, which is then
/// at the cursor.
pub(super) fn trap(basic: &mut Basic, error: Error) -> Outcome<bool> {
    interrupt(basic)?;
    let registers = Registers { bc: back::ERROR, de: error.code().into(), ..<_>::default() };
    basic.notify_with(Vector::OUTPUT_RESET, registers)?;
    let memory = &mut basic.memory;
    memory.set_byte(at::NO_SUBSCRIPTS, 0);
    memory.set_byte(at::ERROR, error.code());
    memory.set_word(at::ERROR_LINE, memory.word(at::LINE));
    memory.set_word(at::DOT_LINE, memory.word(at::LINE));
    memory.set_word(at::ERROR_STATEMENT, memory.word(at::STATEMENT));
    let handler = memory.word(at::HANDLER);
    let is_trapped = handler != 0 && memory.byte(at::IN_HANDLER) == 0;
    memory.set_byte(at::IN_HANDLER, if is_trapped { u8::MAX } else { 0 });
    basic.cursor = handler.wrapping_sub(1);
    Ok(is_trapped)
}

/// Shows an error, after whatever more `exit` says of it.
pub(super) fn error(basic: &mut Basic, error: Error, exit: &Exit) -> Outcome {
    basic.fresh_line()?;
    match *exit {
        Exit::Dos(_, cause) => basic.in_time(|host| show_error(host, cause))?,
        Exit::Item(_, item) => basic.put_text(format!("{item} ").as_bytes())?,
        _ => {}
    }
    if basic.is_hooked(Vector::ERROR_TEXT) {
        let code = error.code().into();
        let registers = Registers { bc: code, de: code, hl: SHORT_NAMES, ..<_>::default() };
        return Err(basic.hand_over(Vector::ERROR_TEXT.address(), &[back::ERROR_TEXT], registers));
    }
    name(basic, error)
}

/// Shows an error's name and its line.
pub(super) fn name(basic: &mut Basic, error: Error) -> Outcome {
    if basic.dialect() == Dialect::LevelTwo {
        return say_where(basic, &format!("?{} Error", error.short_name()));
    }
    // So that READY does not go on to edit the line.
    if error == Error::SYNTAX {
        basic.memory.set_byte(at::ERROR, 0);
    }
    say_where(basic, error.message())
}

pub(super) fn end(basic: &mut Basic) -> Outcome {
    interrupt(basic)?;
    basic.fresh_line()
}

pub(super) fn broken(basic: &mut Basic) -> Outcome {
    end(basic)?;
    say_where(basic, "Break")
}

/// Adds the line that was running to the cause of a fault.
pub(super) fn with_line(basic: &Basic, stop: Stop) -> Stop {
    match stop {
        Stop::Halt(Halt::Fault(cause)) if !basic.is_direct() => {
            Halt::Fault(format!("{cause}, in line {} of BASIC", basic.memory.word(at::LINE))).into()
        }
        stop => stop,
    }
}

fn say_where(basic: &mut Basic, what: &str) -> Outcome {
    basic.put_text(what.as_bytes())?;
    say_line(basic, basic.memory.word(at::LINE))
}

pub(super) fn say_line(basic: &mut Basic, line: u16) -> Outcome {
    if line == DIRECT { Ok(()) } else { basic.put_text(format!(" in {line}").as_bytes()) }
}

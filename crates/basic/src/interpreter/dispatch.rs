//! From a statement's token to the code that runs it.

use newdos_formats::basic::token;

use super::prompt;
use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::exits::{Vector, back};
use crate::host::{Dialect, Registers};
use crate::statements::{control, definitions, entry, hardware, input, print};
use crate::value::Kind;
use crate::{files, tools};

/// Runs the statement whose token is before the cursor.
pub(super) fn statement(basic: &mut Basic, token: u8) -> Outcome {
    match token {
        token::PRINT => {
            basic.offer_text(Vector::PRINT, Some(back::PRINT))?;
            print(basic)
        }
        token::POKE => hardware::poke(basic),
        token::SET => hardware::plot(basic, true),
        token::RESET => hardware::plot(basic, false),
        token::ON => control::on(basic),
        token::READ => input::read(basic),
        token::INPUT => {
            if basic.is_hooked(Vector::INPUT) {
                input::need_program(basic)?;
            }
            basic.offer_text(Vector::INPUT, Some(back::INPUT))?;
            input(basic)
        }
        token::LPRINT => print::lprint(basic),
        token::OUT => hardware::out(basic),
        token::CLS => hardware::cls(basic),
        token::RANDOM => hardware::random(basic),
        token::SYSTEM => hardware::system(basic),
        token::CLOAD | token::CSAVE => hardware::cassette(basic),
        token::RESTORE => {
            basic.memory.restore();
            Ok(())
        }
        token::ERROR => control::error(basic),
        token::RESUME => control::resume(basic),
        token::STOP => control::halt(basic, Exit::Break),
        token::END => end(basic),
        token::CONT => control::cont(basic),
        token::TRON => control::trace(basic, true),
        token::TROFF => control::trace(basic, false),
        token::DEFSTR => definitions::default_type(basic, Kind::String),
        token::DEFINT => definitions::default_type(basic, Kind::Integer),
        token::DEFSNG => definitions::default_type(basic, Kind::Single),
        token::DEFDBL => definitions::default_type(basic, Kind::Double),
        token::CLEAR => definitions::string_space(basic).and_then(|()| clear(basic)),
        token::RUN => run(basic),
        token::NEW => new(basic),
        token::LIST => entry::list(basic),
        token::LLIST => {
            basic.select_printer();
            entry::list(basic)
        }
        token::DELETE => {
            entry::delete(basic)?;
            note_change(basic).and(Err(Exit::Ready.into()))
        }
        token::AUTO => entry::auto(basic),
        token::EDIT => {
            let number = basic.line_number_or_dot()?;
            basic.expect_end()?;
            edit(basic, number)
        }
        token::MID => replace_middle(basic),
        ..token::TAB => disk_statement(basic, token),
        _ => Err(Error::SYNTAX.into()),
    }
}

/// A statement that Level II leaves to one of its exits.
fn disk_statement(basic: &mut Basic, token: u8) -> Outcome {
    let vector = Vector::of_keyword(token).ok_or(Error::SYNTAX)?;
    basic.offer_text(vector, None)?;
    if basic.dialect() == Dialect::LevelTwo {
        return Err(Error::DISK_BASIC_FEATURE.into());
    }
    native_disk_statement(basic, token)
}

pub(super) fn native_disk_statement(basic: &mut Basic, token: u8) -> Outcome {
    let handler = match token {
        token::DEF => return definitions::def(basic),
        token::LINE => return line_input(basic),
        token::CMD => tools::cmd,
        token::OPEN => files::open,
        token::CLOSE => files::close,
        token::FIELD => files::field,
        token::GET => files::get,
        token::PUT => files::put,
        token::LSET => files::lset,
        token::RSET => files::rset,
        token::KILL => files::kill,
        token::LOAD => files::load,
        token::SAVE => files::save,
        token::MERGE => files::merge,
        _ => return Err(Error::ILLEGAL_FUNCTION_CALL.into()),
    };
    freely(basic, handler)
}

/// Runs code that may write anywhere in memory.
pub(super) fn freely<T>(basic: &mut Basic, act: impl FnOnce(&mut Basic) -> T) -> T {
    let result = act(basic);
    basic.memory.touch();
    result
}

/// The code for a statement that goes on with `#`: `on_disk`, unless a minus names a tape.
fn to_file(basic: &mut Basic, on_disk: fn(&mut Basic) -> Outcome) -> Outcome {
    let is_tape = basic.memory.text(basic.cursor.saturating_add(1)).peek() == token::MINUS;
    if is_tape || basic.dialect() == Dialect::LevelTwo {
        hardware::cassette(basic)
    } else {
        freely(basic, on_disk)
    }
}

pub(super) fn print(basic: &mut Basic) -> Outcome {
    if basic.peek() == b'#' { to_file(basic, files::print) } else { print::print(basic) }
}

pub(super) fn input(basic: &mut Basic) -> Outcome {
    if basic.peek() == b'#' { to_file(basic, files::input) } else { input::input(basic) }
}

fn line_input(basic: &mut Basic) -> Outcome {
    basic.expect(token::INPUT)?;
    if basic.peek() == b'#' { to_file(basic, files::line_input) } else { input::line_input(basic) }
}

fn replace_middle(basic: &mut Basic) -> Outcome {
    if basic.is_hooked(Vector::MID) {
        // This exit alone finds its own token at HL.
        let registers = Registers { hl: basic.cursor.wrapping_sub(1), ..<_>::default() };
        return Err(basic.hand_over(Vector::MID.address(), &[basic.back], registers));
    }
    match basic.dialect() {
        Dialect::LevelTwo => Err(Error::SYNTAX.into()),
        Dialect::Disk => definitions::replace_middle(basic),
    }
}

/// Edits a line, and goes to the prompt.
pub(super) fn edit(basic: &mut Basic, number: u16) -> Outcome {
    let text = freely(basic, |basic| tools::edit_line(basic, number))?;
    prompt::store(basic, number, &text).and(Err(Exit::Prompt.into()))
}

/// What follows any change to the program's lines.
pub(super) fn note_change(basic: &mut Basic) -> Outcome {
    basic.notify(Vector::LINE_STORED)?;
    clear(basic)?;
    basic.notify(Vector::PROGRAM_CLEARED)
}

pub(super) fn close_files(basic: &mut Basic) -> Outcome {
    basic.notify(Vector::CLOSE_FILES)?;
    if basic.dialect() == Dialect::Disk { freely(basic, files::close_all) } else { Ok(()) }
}

/// Forgets the variables and closes the files.
pub(super) fn clear(basic: &mut Basic) -> Outcome {
    basic.clear();
    close_files(basic)?;
    basic.finish_printing()
}

fn end(basic: &mut Basic) -> Outcome {
    basic.expect_end()?;
    close_files(basic)?;
    control::halt(basic, Exit::End)
}

fn new(basic: &mut Basic) -> Outcome {
    basic.expect_end()?;
    hardware::cls(basic)?;
    entry::erase(basic);
    close_files(basic).and(Err(Exit::Ready.into()))
}

fn run(basic: &mut Basic) -> Outcome {
    if basic.at_end() {
        basic.start_program();
        return clear(basic);
    }
    basic.offer_text(Vector::RUN, Some(back::RUN))?;
    run_named(basic)
}

/// RUN with a line or a file.
pub(super) fn run_named(basic: &mut Basic) -> Outcome {
    if !basic.peek().is_ascii_digit() && basic.dialect() == Dialect::Disk {
        return freely(basic, files::run);
    }
    clear(basic)?;
    basic.jump()
}

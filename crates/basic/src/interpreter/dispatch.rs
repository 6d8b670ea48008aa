//! From a statement's token to the code that runs it.

use newdos_formats::basic::token;

use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::exits::Vector;
use crate::host::Dialect;
use crate::statements::{control, definitions, entry, hardware, input, print};
use crate::value::Kind;
use crate::{files, tools};

/// Runs the statement whose token is before the cursor.
pub(super) fn statement(basic: &mut Basic, token: u8) -> Outcome {
    match token {
        token::PRINT => print(basic),
        token::POKE => hardware::poke(basic),
        token::SET => hardware::plot(basic, true),
        token::RESET => hardware::plot(basic, false),
        token::ON => control::on(basic),
        token::READ => input::read(basic),
        token::INPUT => input(basic),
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
        token::LIST => list(basic),
        token::LLIST => {
            basic.select_printer();
            list(basic)
        }
        token::DELETE => {
            entry::delete(basic)?;
            close_files(basic).and(Err(Exit::Ready.into()))
        }
        token::AUTO => entry::auto(basic),
        token::EDIT => freely(basic, tools::edit),
        token::MID => replace_middle(basic),
        ..token::TAB => disk_statement(basic, token),
        _ => Err(Error::SYNTAX.into()),
    }
}

/// A statement that Level II leaves to one of its exits.
fn disk_statement(basic: &mut Basic, token: u8) -> Outcome {
    let vector = Vector::of_keyword(token).ok_or(Error::SYNTAX)?;
    if basic.offer_text(vector)? {
        return Ok(());
    }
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

fn print(basic: &mut Basic) -> Outcome {
    basic.offer_text(Vector::PRINT)?;
    if basic.peek() == b'#' { to_file(basic, files::print) } else { print::print(basic) }
}

fn input(basic: &mut Basic) -> Outcome {
    basic.offer_text(Vector::INPUT)?;
    if basic.peek() == b'#' { to_file(basic, files::input) } else { input::input(basic) }
}

fn line_input(basic: &mut Basic) -> Outcome {
    basic.expect(token::INPUT)?;
    if basic.peek() == b'#' { to_file(basic, files::line_input) } else { input::line_input(basic) }
}

fn replace_middle(basic: &mut Basic) -> Outcome {
    match basic.offer_text(Vector::MID)? {
        true => Ok(()),
        false if basic.dialect() == Dialect::LevelTwo => Err(Error::SYNTAX.into()),
        false => definitions::replace_middle(basic),
    }
}

fn list(basic: &mut Basic) -> Outcome {
    basic.notify(Vector::LIST)?;
    entry::list(basic)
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
    basic.offer_text(Vector::RUN)?;
    if !basic.peek().is_ascii_digit() && basic.dialect() == Dialect::Disk {
        return freely(basic, files::run);
    }
    clear(basic)?;
    basic.jump()
}

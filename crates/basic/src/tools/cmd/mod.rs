//! CMD: BASIC's own functions, named by a letter, and the DOS's commands.

mod compress;
mod dates;
mod dos;
mod frames;
mod sort;
mod steps;
mod variables;

use newdos_dos::Stop;
use newdos_dos::interpreter::show_error;
use newdos_formats::basic::token;
use newdos_fs::Model;

pub(crate) use steps::single_step;

use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::files::{Program, last_dos_error, next_line, overlay};

const LONGEST_COMMAND: usize = 79;

/// `CMD string[,parameters]`
pub(crate) fn cmd(basic: &mut Basic) -> Outcome {
    let mut text = basic.string()?;
    text.truncate(text.iter().take_while(|&&byte| byte != b'\r').count());
    match text.to_ascii_uppercase().as_slice() {
        _ if text.len() > LONGEST_COMMAND => Err(Error::ILLEGAL_FUNCTION_CALL.into()),
        b"D" | b"R" | b"T" if basic.model() == Model::Three => {
            Err(Error::ILLEGAL_FUNCTION_CALL.into())
        }
        b"C" => compress::compress(basic),
        b"D" => Ok(()),
        b"E" => {
            let error = last_dos_error(&basic.memory);
            basic.in_time(|host| show_error(host, error))
        }
        b"F" => delete(basic),
        b"J" => dates::convert(basic),
        b"O" => sort::sort(basic),
        b"R" => allow_interrupts(basic, true),
        b"S" => dos::leave(basic, Stop::Done),
        b"T" => allow_interrupts(basic, false),
        [b'S', b'=', ..] => dos::leave(basic, Stop::Command(text[2..].to_vec())),
        [b'F', b'=', name @ ..] => function(basic, name),
        [] | [_] | [_, b'=', ..] => Err(Error::ILLEGAL_FUNCTION_CALL.into()),
        _ => dos::call(basic, &text),
    }
}

fn function(basic: &mut Basic, name: &[u8]) -> Outcome {
    match name {
        b"ERASE" => variables::erase(basic),
        b"KEEP" => variables::keep(basic),
        b"POPN" => frames::pop_loop(basic),
        b"POPR" => frames::pop_return(basic),
        b"POPS" => frames::pop_all(basic),
        b"SASZ" => frames::resize_string_space(basic),
        b"SS" => steps::set(basic),
        b"SWAP" => variables::swap(basic),
        _ => Err(Error::ILLEGAL_FUNCTION_CALL.into()),
    }
}

fn allow_interrupts(basic: &mut Basic, allowed: bool) -> Outcome {
    basic.in_time(|host| {
        host.allow_interrupts(allowed);
        Ok(())
    })
}

/// `CMD"F",DELETE lines`, which keeps the variables and goes on with the next line.
fn delete(basic: &mut Basic) -> Outcome {
    basic.expect(b',')?;
    basic.expect(token::DELETE)?;
    let (first, last) = basic.line_range()?;
    let next = next_line(basic)?;
    let mut program = Program::of(&basic.memory);
    program.0.retain(|(number, _)| !(first..=last).contains(number));
    overlay(basic, &program)?;
    basic.go_to(next).map_err(|_| Error::SYNTAX.into())
}

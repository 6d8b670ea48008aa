//! The points in the middle of the interpreter's work at which machine code joins it.
//!
//! Disk BASICs and BASIC's extensions return to these from a hook, or jump to them having done the
//! first part of some work their own way. What is known of the work so far is in the registers and on
//! the stack, as the original would have it. In the tables, "pushed" lists the stack from its top.

mod control;
mod errors;
mod expressions;
mod items;
mod lines;
mod printing;
mod strings;

use newdos_formats::basic::token;

pub(super) use expressions::look_up;
pub(super) use lines::found;

use super::{Step, dispatch, prompt, services};
use crate::code::Role;
use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::exits::{Vector, back};
use crate::host::Registers;
use crate::statements::definitions;

/// Does the rest of the work, and says where to go on. The cursor starts at HL.
type Work = fn(&mut Basic, Registers) -> Outcome<Exit>;
type Station = (u16, &'static str, Work);

const TABLES: &[&[Station]] = &[
    control::TABLE,
    errors::TABLE,
    lines::TABLE,
    printing::TABLE,
    items::TABLE,
    expressions::TABLE,
    strings::TABLE,
];

/// The addresses in the ROM for [`Service::Station`](crate::Service::Station), each with what is done there.
pub const STATIONS: &[(u16, &str)] = &{
    const COUNT: usize = {
        let (mut count, mut table) = (0, 0);
        while table < TABLES.len() {
            count += TABLES[table].len();
            table += 1;
        }
        count
    };
    let (mut all, mut next, mut table, mut row) = ([(0, ""); COUNT], 0, 0, 0);
    while next < COUNT {
        all[next] = (TABLES[table][row].0, TABLES[table][row].1);
        (table, row) =
            if row + 1 < TABLES[table].len() { (table, row + 1) } else { (table + 1, 0) };
        next += 1;
    }
    all
};

pub(super) fn serve(basic: &mut Basic, address: u16, registers: Registers) -> Box<Exit> {
    basic.cursor = registers.hl;
    match TABLES.iter().copied().flatten().find(|station| station.0 == address) {
        Some((_, _, work)) => work(basic, registers).map_or_else(|exit| exit, Box::new),
        None => Error::INTERNAL.into(),
    }
}

/// Machine code has reached one of Disk BASIC's own routines: to hand work back, or to use it.
pub(super) fn exit(basic: &mut Basic, address: u16, registers: &mut Registers) -> Outcome {
    let Some(vector) = Vector::leading_to(address) else { return Ok(()) };
    let under = basic.memory.word(basic.memory.sp());
    match vector.keyword() {
        token @ 0x80..token::TAB => dispatch::native_disk_statement(basic, token)?,
        token @ token::SGN.. if basic.back == back::FUNCTION => {
            basic.cursor = basic.memory.pop_word();
            services::apply(basic, token)?;
            basic.memory.push_word(basic.cursor);
        }
        token @ token::SGN.. => return services::apply(basic, token),
        1.. => basic.accumulate(Role::OwnFunction)?,
        0 if vector == Vector::MID => {
            basic.cursor = basic.cursor.wrapping_add(1);
            definitions::replace_middle(basic)?;
        }
        0 if vector == Vector::LINE_INPUT && under == back::COMMAND_READ => {
            basic.memory.pop_word();
            let step = prompt::take_command(basic)?;
            return Err(go_on(basic, step).into());
        }
        0 => return Ok(()),
    }
    *registers = basic.registers_at_cursor();
    Ok(())
}

fn go_on(basic: &mut Basic, step: Step) -> Exit {
    match step {
        Step::Ready => Exit::Ready,
        Step::Run => Exit::Code(back::NEXT_STATEMENT, basic.registers_at_cursor()),
        Step::Prompt | Step::Enter(_) => Exit::Prompt,
    }
}

/// Ends a routine, whose return address is on the stack.
fn give(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    Ok(Exit::Code(basic.memory.pop_word(), registers))
}

/// The same for one that has read text, and leaves BC and DE as they are in `kept`.
fn give_cursor(basic: &mut Basic, kept: Registers) -> Outcome<Exit> {
    let registers = Registers { bc: kept.bc, de: kept.de, ..basic.registers_at_cursor() };
    give(basic, registers)
}

/// Does the rest of a statement, whose return address is on the stack.
fn statement(basic: &mut Basic, rest: impl FnOnce(&mut Basic) -> Outcome) -> Outcome<Exit> {
    basic.back = basic.memory.pop_word();
    rest(basic)?;
    Ok(Exit::Code(basic.back, basic.registers_at_cursor()))
}

/// The same, with the place in the text pushed too.
fn midway(basic: &mut Basic, rest: impl FnOnce(&mut Basic) -> Outcome) -> Outcome<Exit> {
    basic.cursor = basic.memory.pop_word();
    statement(basic, rest)
}

/// Moves the cursor on, for a station that finds HL just before its text.
fn step<'a, 'b>(basic: &'a mut Basic<'b>) -> &'a mut Basic<'b> {
    basic.cursor = basic.cursor.wrapping_add(1);
    basic
}

fn high(word: u16) -> u8 {
    word.to_be_bytes()[0]
}

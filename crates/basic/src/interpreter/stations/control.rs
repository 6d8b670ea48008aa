//! Stations in Level II's start, in CLEAR, and on the way to a statement.

use super::{Station, statement, step};
use crate::engine::Basic;
use crate::error::{Exit, Outcome};
use crate::exits::back;
use crate::host::Registers;
use crate::interpreter::{dispatch, start};
use crate::memory::at;
use crate::statements::{control, hardware};

#[rustfmt::skip]
pub(super) const TABLE: &[Station] = &[
    (0x00C4, "start Level II afresh, with all of memory", |b, _| restart(b, u16::MAX)),
    (0x00E7, "start Level II afresh, with memory below HL", |b, r| restart(b, r.hl.wrapping_sub(1))),
    (0x00EF, "start Level II afresh, with memory up to HL", |b, r| restart(b, r.hl)),
    (0x00FC, "Level II's banner, then READY", |b, _| greet(b)),
    (0x02B5, "BASIC's SYSTEM, after its hook", |b, _| hardware::system_prompt(b).map(|()| Exit::Ready)),
    (0x02B8, "BASIC's SYSTEM, after its hook", |b, _| hardware::system_prompt(b).map(|()| Exit::Ready)),
    (0x02C6, "obey the reply to SYSTEM after HL", |b, _| hardware::system_reply(step(b)).map(|()| Exit::Ready)),
    (0x031D, "obey the reply to SYSTEM at HL", |b, _| hardware::system_reply(b).map(|()| Exit::Ready)),
    (0x197E, "end the program", |b, _| Err(b.end_of_program())),
    (0x1B6E, "forget the variables, but not their types", |b, r| clear_keeping(b, r, &[TYPES])),
    (0x1B7A, "forget the variables, but not their types or ON ERROR", |b, r| clear_keeping(b, r, &[TYPES, TRAPS])),
    (0x1B83, "forget the variables, but not their types, ON ERROR or READ's place", |b, r| clear_keeping(b, r, &[TYPES, TRAPS, STRINGS, DATA])),
    (0x1D5F, "run the statement at HL", run),
    (0x1D60, "run the statement at HL", run),
    (0x1DE9, "BASIC's CONT", |b, _| statement(b, control::cont)),
    (back::RUN, "BASIC's RUN, after its hook", run_named),
];

/// Parts of the work area, as an address and a length.
type Kept = (u16, usize);
const TYPES: Kept = (at::DEFAULT_TYPES, 26);
const TRAPS: Kept = (at::HANDLER, (at::VARIABLES - at::HANDLER) as usize);
const STRINGS: Kept = (at::STRINGS, 2);
const DATA: Kept = (at::DATA, 2);

fn restart(basic: &mut Basic, top: u16) -> Outcome<Exit> {
    start::set_top(basic, top);
    dispatch::clear(basic)?;
    greet(basic)
}

fn greet(basic: &mut Basic) -> Outcome<Exit> {
    basic.put_text(start::LEVEL_TWO_BANNER).map(|()| Exit::Ready)
}

fn clear_keeping(basic: &mut Basic, registers: Registers, parts: &[Kept]) -> Outcome<Exit> {
    let kept: Vec<_> =
        parts.iter().map(|&(at, length)| (at, basic.memory.bytes(at, length))).collect();
    let caller = basic.memory.pop_word();
    dispatch::clear(basic)?;
    kept.iter().for_each(|(at, bytes)| basic.memory.write(*at, bytes));
    Ok(Exit::Code(caller, Registers { hl: basic.memory.word(at::ASSIGNED), ..registers }))
}

/// The return address is that of the main loop.
fn run(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    basic.memory.pop_word();
    Ok(Exit::Code(back::STATEMENT, Registers { hl: registers.hl.wrapping_sub(1), ..registers }))
}

fn run_named(basic: &mut Basic, _: Registers) -> Outcome<Exit> {
    dispatch::run_named(basic)?;
    Ok(Exit::Code(back::NEXT_STATEMENT, basic.registers_at_cursor()))
}

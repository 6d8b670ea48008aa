//! Stations in the handling of errors and BREAK, and on the way to READY.

use super::{Station, give, go_on};
use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::exits::back;
use crate::host::{Dialect, Registers};
use crate::interpreter::{prompt, report};
use crate::memory::at;
use crate::statements::input;

#[rustfmt::skip]
pub(super) const TABLE: &[Station] = &[
    (0x1991, "BASIC's syntax error, in the DATA line", |b, _| fail_in(b, at::DATA_LINE, Error::SYNTAX)),
    (0x19AB, "BASIC's error whose ERR is E, in the line of the last", |b, r| fail_in(b, at::ERROR_LINE, in_e(r))),
    (back::ERROR, "BASIC's error whose ERR is E, in the line of the last", |b, r| fail_in(b, at::ERROR_LINE, in_e(r))),
    (0x19E3, "report the error whose ERR is C", untrapped),
    (back::ERROR_TEXT, "name the error whose ERR is E", name),
    (0x1A01, "show the text at HL and the error's line, then READY", |b, _| message(b, b.memory.word(at::ERROR_LINE))),
    (0x1A06, "show the text at HL and the pushed line, then READY", |b, _| { let line = b.memory.pop_word(); message(b, line) }),
    (0x1A11, "show line HL as the error's, then READY", |b, r| report::say_line(b, r.hl).map(|()| Exit::Ready)),
    (0x1A14, "show line HL as the error's if NZ, then READY", |b, r| if r.zero { Ok(Exit::Ready) } else { report::say_line(b, r.hl).map(|()| Exit::Ready) }),
    (back::READY, "BASIC's READY, after its hook", fresh_ready),
    (0x1A22, "BASIC's READY, after its hook", fresh_ready),
    (0x1A25, "BASIC's READY, on this line", ready),
    (0x1B9A, "empty BASIC's stack down to HL, and go to BC", cut_stack),
    (back::POLLED, "heed the key in A, and run BASIC from HL", polled),
    (0x1D9E, "heed the key in A", heed),
    (0x1DA0, "heed the key in A", heed),
    (0x1DB4, "BASIC's Break, or END if Z", |b, r| { b.memory.set_word(at::STATEMENT, r.hl); stop(b, r) }),
    (0x1DB7, "BASIC's Break, or END if Z", stop),
    (0x1DBE, "BASIC's Break", |_, _| Ok(Exit::Break)),
    (0x1DC1, "BASIC's Break, or END if Z", stop),
    (0x2828, "refuse a direct statement", |b, r| input::need_program(b).and_then(|()| give(b, Registers { zero: false, ..r }))),
];

fn in_e(registers: Registers) -> Error {
    Error::from_code(registers.de as u8)
}

/// `line` is the address of the line's number.
fn fail_in(basic: &mut Basic, line: u16, error: Error) -> Outcome<Exit> {
    basic.memory.set_word(at::LINE, basic.memory.word(line));
    Err(error.into())
}

fn untrapped(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    basic.memory.set_byte(at::IN_HANDLER, 0);
    let error = Error::from_code(registers.bc as u8);
    report::error(basic, error, &Exit::Error(error)).map(|()| Exit::Ready)
}

/// A hook may have put a table of its own in HL.
fn name(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    if registers.hl == report::SHORT_NAMES && basic.dialect() == Dialect::Disk {
        return report::name(basic, in_e(registers)).map(|()| Exit::Ready);
    }
    let [first, second] = basic.memory.read(registers.hl.wrapping_add(registers.de & 0xFF));
    basic.put_text(&[&[b'?', first, second], &b" Error"[..]].concat())?;
    report::say_line(basic, basic.memory.word(at::ERROR_LINE)).map(|()| Exit::Ready)
}

fn message(basic: &mut Basic, line: u16) -> Outcome<Exit> {
    let span = basic.read(|text| text.span_until(b"\""));
    basic.put_text(&basic.memory.bytes(span.address, span.length.into()))?;
    report::say_line(basic, line).map(|()| Exit::Ready)
}

fn fresh_ready(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    basic.fresh_line()?;
    ready(basic, registers)
}

fn ready(basic: &mut Basic, _: Registers) -> Outcome<Exit> {
    prompt::say_ready(basic).map(|step| go_on(basic, step))
}

fn cut_stack(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    basic.memory.set_sp(registers.hl);
    basic.memory.drop_temporaries();
    basic.finish_printing()?;
    basic.memory.set_byte(at::NO_SUBSCRIPTS, 0);
    basic.memory.push_word(0);
    let hl = basic.memory.word(at::ASSIGNED);
    Ok(Exit::Code(registers.bc, Registers { a: 0, hl, zero: true, carry: false, ..registers }))
}

fn polled(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    basic.memory.set_word(at::STATEMENT, registers.hl);
    basic.heed(registers.a).map(|()| Exit::Code(back::PROCEED, registers))
}

fn heed(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    basic.heed(registers.a)?;
    give(basic, Registers { zero: registers.a == 0, ..registers })
}

fn stop(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    if registers.zero { report::end(basic).map(|()| Exit::Ready) } else { Ok(Exit::Break) }
}

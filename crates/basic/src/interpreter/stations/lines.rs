//! Stations at the prompt, and in the commands that work on the program's lines.

use super::{Station, give, go_on, statement};
use crate::engine::{Basic, READ_LINE};
use crate::error::{Error, Exit, Outcome};
use crate::exits::{Vector, back};
use crate::host::Registers;
use crate::interpreter::{dispatch, prompt, services};
use crate::memory::{Line, at};
use crate::statements::entry;

#[rustfmt::skip]
pub(super) const TABLE: &[Station] = &[
    (0x1A60, "store the buffer's text as AUTO's line DE", auto_line),
    (0x1A76, "BASIC's prompt", |_, _| Ok(Exit::Prompt)),
    (back::PROMPT_SHOWN, "read a line and obey it", |b, r| Err(b.hand_over(READ_LINE, &[back::COMMAND_READ], r))),
    (back::COMMAND_READ, "obey the line after HL, unless carry is set", |b, r| if r.carry { Ok(Exit::Prompt) } else { obey(b, r) }),
    (0x1A81, "obey the line after HL", obey),
    (back::LINE_TOKENISED, "store the tokens after HL if carry is set, or run them", tokenised),
    (0x1AA7, "store the tokens after HL as line DE", store),
    (0x1AE8, "relink from the pushed line, and prompt", |b, r| { let de = b.memory.pop_word(); relink(b, Registers { de, ..r }) }),
    (0x1AE9, "relink from the line at DE, and prompt", relink),
    (0x1AEC, "forget the variables, and prompt", |b, _| changed(b)),
    (0x1AEF, "forget the variables, and prompt", |b, _| changed(b)),
    (0x1AF2, "prompt, by way of the hook for a changed program", |b, _| b.notify(Vector::PROGRAM_CLEARED).map(|()| Exit::Prompt)),
    (0x1B10, "read a range of lines, push the last and find the first", range),
    (0x1B2A, "push HL, and find line DE", |b, r| find_under(b, r.hl, r.de)),
    (0x1B2F, "find line DE, from the line at HL", |b, r| find(b, r.hl, r.de)),
    (0x1B59, "end the program at HL, and get ready to run", |b, r| end_program(b, r.hl.wrapping_add(1))),
    (0x1B5A, "end the program before HL, and get ready to run", |b, r| end_program(b, r.hl)),
    (0x2025, "number lines from the pushed one, by DE", |b, r| auto(b, r.de)),
    (0x2026, "number lines from the pushed one, by HL", |b, r| auto(b, r.hl)),
    (0x2B32, "list from the line at BC to the pushed number", |b, r| list(b, r.bc)),
    (0x2B33, "list from the pushed line to the pushed number", |b, _| { let line = b.memory.pop_word(); list(b, line) }),
    (back::LIST, "list the line whose number is at HL, and on to DE", |b, r| b.look_for_break().and_then(|()| list_one(b, r))),
    (0x2B4A, "list the line whose number is at HL, and on to DE", list_one),
    (0x2B6A, "show the buffer's text, and list on", list_buffer),
    (0x2BA5, "spell the token in A out to BC, and go on with the line at HL", spell_token),
    (0x2B85, "spell a line out to BC", spell),
    (0x2BCA, "delete from the line at BC to line DE", delete),
    (0x2BE4, "take out the program's bytes from BC up to HL", cut),
    (0x2E65, "edit line DE", |b, r| dispatch::edit(b, r.de).map(|()| Exit::Prompt)),
    (0x2FEB, "store the buffer's text as line DE, if NZ", store_buffer),
    (0x2FF7, "drop a word, then BASIC's READY", |b, _| { b.memory.pop_word(); Ok(Exit::Ready) }),
];

fn obey(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    let line = basic.line_after(registers.hl);
    prompt::obey(basic, &line).map(|step| go_on(basic, step))
}

fn tokenised(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    if registers.carry {
        store(basic, registers)
    } else {
        Ok(Exit::Code(back::STATEMENT, registers))
    }
}

fn store(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    let tokens = basic.line_after(registers.hl);
    prompt::store_tokens(basic, registers.de, &tokens).map(|_| Exit::Prompt)
}

fn store_buffer(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    let hl = basic.memory.word(at::BUFFER).wrapping_sub(1);
    if registers.zero {
        return give(basic, Registers { hl, ..registers });
    }
    let text = buffer(basic);
    prompt::store(basic, registers.de, &text).map(|_| Exit::Prompt)
}

fn auto_line(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    let text = buffer(basic);
    prompt::store_numbered(basic, registers.de, Some(text)).map(|step| go_on(basic, step))
}

fn buffer(basic: &mut Basic) -> Vec<u8> {
    basic.line_after(basic.memory.word(at::BUFFER).wrapping_sub(1))
}

fn relink(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    basic.memory.relink_from(registers.de);
    changed(basic)
}

fn changed(basic: &mut Basic) -> Outcome<Exit> {
    dispatch::note_change(basic).map(|()| Exit::Prompt)
}

fn range(basic: &mut Basic, _: Registers) -> Outcome<Exit> {
    let (first, last) = basic.line_range()?;
    find_under(basic, last, first)
}

/// Leaves `word` on the stack for the caller.
fn find_under(basic: &mut Basic, word: u16, number: u16) -> Outcome<Exit> {
    let caller = basic.memory.pop_word();
    basic.memory.push_word(word);
    Ok(Exit::Code(caller, found(basic, basic.memory.word(at::PROGRAM), number)))
}

fn find(basic: &mut Basic, from: u16, number: u16) -> Outcome<Exit> {
    give(basic, found(basic, from, number))
}

/// BC is the line, or the next, and HL its link. Carry is set if it is there, and Z too at the end.
pub(in crate::interpreter) fn found(basic: &Basic, from: u16, number: u16) -> Registers {
    let memory = &basic.memory;
    let bc = memory.place_from(from, number);
    let line = memory.line_at(bc);
    let (hl, carry) = line.map_or((bc, false), |line| (memory.word(bc), line.number == number));
    Registers { a: 0, bc, de: number, hl, zero: carry || line.is_none(), carry }
}

fn end_program(basic: &mut Basic, end: u16) -> Outcome<Exit> {
    basic.memory.set_word(at::VARIABLES, end);
    basic.start_program();
    statement(basic, dispatch::clear)
}

fn auto(basic: &mut Basic, by: u16) -> Outcome<Exit> {
    let first = basic.memory.pop_word();
    statement(basic, |basic| entry::start_auto(basic, first, by))
}

fn list(basic: &mut Basic, line: u16) -> Outcome<Exit> {
    let last = basic.memory.pop_word();
    entry::list_from(basic, line, last).map(|()| Exit::Ready)
}

fn list_one(basic: &mut Basic, Registers { bc, de, hl, .. }: Registers) -> Outcome<Exit> {
    let line = Line { address: hl.wrapping_sub(2), number: basic.memory.word(hl) };
    if line.number <= de {
        entry::show_line(basic, line)?;
        entry::list_from(basic, bc, de)?;
    }
    Ok(Exit::Ready)
}

/// The next line and the last number are pushed.
fn list_buffer(basic: &mut Basic, _: Registers) -> Outcome<Exit> {
    let (text, next) = (buffer(basic), basic.memory.pop_word());
    basic.put_text(&text)?;
    basic.new_line()?;
    list(basic, next)
}

/// D counts the room that is left down.
fn spell_token(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    let word = entry::spell(basic, &[registers.a]);
    basic.memory.write(registers.bc, &word);
    let length = word.len() as u16;
    let (bc, de) = (registers.bc.wrapping_add(length), registers.de.wrapping_sub(length << 8));
    spell(basic, Registers { bc, de, ..registers })
}

fn spell(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    let registers = services::spell_to(basic, registers);
    give(basic, registers)
}

fn delete(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    entry::delete_from(basic, registers.bc, registers.de)?;
    dispatch::note_change(basic).map(|()| Exit::Ready)
}

/// The links are left for the caller to work out.
fn cut(basic: &mut Basic, registers: Registers) -> Outcome<Exit> {
    let end = basic.memory.word(at::VARIABLES);
    let rest = end.checked_sub(registers.hl).ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
    let bc = registers.bc.wrapping_add(rest);
    basic.memory.copy(registers.hl, registers.bc, rest);
    basic.memory.set_word(at::VARIABLES, bc);
    give(basic, Registers { bc, de: end, hl: bc, ..registers })
}

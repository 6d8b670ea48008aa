//! The prompt: numbered lines, direct statements, AUTO and NEWDOS/80's abbreviations.

use newdos_dos::interpreter::{commit, show_error};
use newdos_dos::{State, Stop};
use newdos_formats::basic::{
    HIGHEST_LINE_NUMBER, is_blank, split_line_number, token, tokenise_line,
};
use newdos_fs::format::Flag;

use super::dispatch::{edit, freely, note_change};
use super::{Step, keys};
use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::exits::{Vector, back};
use crate::host::{Dialect, Registers};
use crate::memory::{DIRECT, at};
use crate::statements::entry;
use crate::tools;

/// The ROM's routine that sends a character to BASIC's device.
const OUTPUT: u16 = 0x032A;
const CURSOR_ON: u8 = 0x0E;

pub(super) fn ready(basic: &mut Basic) -> Outcome<Step> {
    basic.end_printers_line()?;
    // People sit at this prompt for hours.
    if let Err(cause) = basic.with_host(|host| commit(host)) {
        basic.fresh_line()?;
        basic.in_time(|host| show_error(host, cause))?;
    }
    if basic.is_hooked(Vector::READY) {
        return Err(basic.hand_over(Vector::READY.address(), &[back::READY], <_>::default()));
    }
    basic.fresh_line()?;
    say_ready(basic)
}

/// Level II goes on to edit a line that has a syntax error.
pub(super) fn say_ready(basic: &mut Basic) -> Outcome<Step> {
    basic.put_text(b"READY\r")?;
    if basic.memory.byte(at::ERROR) == Error::SYNTAX.code() {
        basic.memory.set_byte(at::ERROR, 0);
        let line = basic.memory.word(at::ERROR_LINE);
        if line != DIRECT {
            basic.memory.set_word(at::LINE, DIRECT);
            edit(basic, line)?;
        }
    }
    Ok(Step::Prompt)
}

/// Reads a line, and does what it says.
pub(super) fn prompt(basic: &mut Basic) -> Outcome<Step> {
    basic.memory.set_word(at::LINE, DIRECT);
    if basic.memory.byte(at::AUTO) != 0 {
        return auto(basic);
    }
    let is_disk = basic.dialect() == Dialect::Disk;
    let (is_chaining, is_run_only) =
        basic.with_host(|host| (host.dos().is(State::Chaining), host.dos().flag(Flag::RunOnly)));
    if is_disk && is_run_only && !is_chaining {
        // The operator may type no statement, and a program may trap the error that says so.
        let is_trapped =
            basic.memory.word(at::HANDLER) != 0 && basic.memory.byte(at::IN_HANDLER) == 0;
        return Err(if is_trapped { Error::ILLEGAL_DIRECT.into() } else { Stop::Done.into() });
    }
    if basic.is_hooked(Vector::LINE_INPUT) {
        let sign = Registers { a: b'>', ..<_>::default() };
        return Err(basic.hand_over(OUTPUT, &[back::PROMPT_SHOWN], sign));
    }
    basic.put(b'>')?;
    take_command(basic)
}

/// Reads what follows the prompt's sign, and does what it says.
pub(super) fn take_command(basic: &mut Basic) -> Outcome<Step> {
    let is_chaining = basic.with_host(|host| host.dos().is(State::Chaining));
    let mut first = None;
    if basic.dialect() == Dialect::Disk && !is_chaining {
        basic.put(CURSOR_ON)?;
        let key = basic.in_time(|host| host.wait_line_key())?;
        if let Some(command) = keys::command(key) {
            return keys::obey(basic, command);
        }
        first = Some(key);
    }
    match basic.read_line_from(first)? {
        Some(line) => obey(basic, &line),
        None => Ok(Step::Prompt),
    }
}

fn auto(basic: &mut Basic) -> Outcome<Step> {
    let number = basic.memory.word(at::AUTO_LINE);
    let mark = if basic.memory.find_line(number).is_some() { '*' } else { ' ' };
    basic.put_text(format!("{number}{mark}").as_bytes())?;
    let line = basic.read_line()?;
    store_numbered(basic, number, line)
}

/// Stores a line for which AUTO has given the number. With none, AUTO ends.
pub(super) fn store_numbered(
    basic: &mut Basic,
    number: u16,
    line: Option<Vec<u8>>,
) -> Outcome<Step> {
    let next = number.checked_add(basic.memory.word(at::AUTO_STEP));
    let Some((line, next)) = line.zip(next.filter(|&next| next < HIGHEST_LINE_NUMBER)) else {
        basic.memory.set_byte(at::AUTO, 0);
        return Ok(Step::Ready);
    };
    basic.memory.set_word(at::AUTO_LINE, next);
    store(basic, number, &line)
}

/// Does what a line typed at the prompt says.
pub(super) fn obey(basic: &mut Basic, line: &[u8]) -> Outcome<Step> {
    let is_disk = basic.dialect() == Dialect::Disk;
    let is_empty = |text: &[u8]| text.iter().all(|&byte| is_blank(byte));
    match split_line_number(line) {
        _ if is_empty(line) => Ok(Step::Prompt),
        Some((number, text))
            if number > HIGHEST_LINE_NUMBER.into() || is_disk && is_empty(text) =>
        {
            Err(Error::SYNTAX.into())
        }
        Some((number, text)) => store(basic, number as u16, text),
        None if is_disk && freely(basic, |basic| tools::direct(basic, line))? => Ok(Step::Prompt),
        None => {
            let mut tokens = tokenise_line(line);
            if is_disk {
                expand(&mut tokens);
            }
            basic.cursor = offer_line(basic, None, &tokens)?;
            Ok(Step::Run)
        }
    }
}

/// A letter before a line number stands for a command, unless the line could be an assignment.
fn expand(tokens: &mut [u8]) {
    let may_assign = tokens.contains(&token::EQUAL);
    if let [letter, rest @ ..] = tokens
        && let Some(b'0'..=b'9' | b'.') = rest.iter().find(|&&byte| !is_blank(byte))
        && !may_assign
    {
        *letter = match *letter {
            b'L' => token::LIST,
            b'E' => token::EDIT,
            b'D' => token::DELETE,
            b'A' => token::AUTO,
            other => other,
        };
    }
}

/// Puts a line's tokens just before the buffer's start, after a colon, whose address it gives.
pub(super) fn place_tokens(basic: &mut Basic, tokens: &[u8]) -> u16 {
    let colon = basic.memory.word(at::BUFFER).wrapping_sub(3);
    basic.memory.write(colon, &[b":", tokens, &[0, 0, 0]].concat());
    basic.memory.touch();
    colon
}

/// As [`place_tokens`], unless machine code takes the line over.
fn offer_line(basic: &mut Basic, number: Option<u16>, tokens: &[u8]) -> Outcome<u16> {
    let hl = place_tokens(basic, tokens);
    if !basic.is_hooked(Vector::LINE_TOKENISED) {
        return Ok(hl);
    }
    basic.memory.set_word(at::STATEMENT, hl);
    let (bc, de, carry) = (tokens.len() as u16 + 5, number.unwrap_or(0), number.is_some());
    let registers = Registers { bc, de, hl, carry, ..<_>::default() };
    Err(basic.hand_over(Vector::LINE_TOKENISED.address(), &[back::LINE_TOKENISED], registers))
}

pub(super) fn store(basic: &mut Basic, number: u16, text: &[u8]) -> Outcome<Step> {
    let tokens = tokenise_line(text);
    if basic.is_hooked(Vector::LINE_TOKENISED) {
        offer_line(basic, Some(number), &tokens)?;
    }
    store_tokens(basic, number, &tokens)
}

pub(super) fn store_tokens(basic: &mut Basic, number: u16, tokens: &[u8]) -> Outcome<Step> {
    entry::enter_tokens(basic, number, tokens)?;
    note_change(basic).map(|()| Step::Prompt)
}

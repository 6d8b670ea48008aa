//! From text to a tokenised program.

use super::keywords::{APOSTROPHE, ELSE, REM, keyword, recognise};
use super::{BLANKS, Context, LINE_OVERHEAD, MARKER};
use crate::{TextError, TextFault, host_text};

/// Where the Model I's BASIC keeps a program. LOAD works the links out afresh, so any base serves.
const BASE: usize = 0x6A46;
const MEMORY: usize = 48 * 1024;
const HIGHEST_NUMBER: u16 = 65529;

/// `source` as the file that BASIC would SAVE after reading it.
///
/// Keywords and variables may be in lower case, `?` is PRINT, and `^` or `↑` is the power sign `[`.
/// Lines are put in the order of their numbers.
///
/// # Errors
/// If there are no lines, if a line has no number or too large a one, if the TRS-80 lacks a character, or if the program
/// could not fit in memory.
pub fn tokenise(source: &str) -> Result<Vec<u8>, TextError> {
    let mut lines = Vec::new();
    let mut size = 0;
    for (at, line) in
        program_lines(source).filter(|(_, line)| !line.trim_matches(BLANKS).is_empty())
    {
        let (number, text) = split_number(line).map_err(|fault| fault.on_line(at))?;
        let tokens = tokenise_line(text).map_err(|fault| fault.on_line(at))?;
        size += tokens.len() + LINE_OVERHEAD;
        if size > MEMORY {
            return Err(TextFault::TooLarge.on_line(at));
        }
        lines.push((number, tokens));
    }
    if lines.is_empty() {
        return Err(TextFault::Empty.on_line(1));
    }
    lines.sort_by_key(|&(number, _)| number);
    let mut file = vec![MARKER];
    for (number, tokens) in lines {
        let link = BASE + file.len() - 1 + tokens.len() + LINE_OVERHEAD;
        file.extend(u16::try_from(link).unwrap_or(u16::MAX).to_le_bytes());
        file.extend(number.to_le_bytes());
        file.extend(tokens);
        file.push(0);
    }
    file.extend([0, 0]);
    Ok(file)
}

/// In a program that a TRS-80 saved as text, CR ends each line and LF is a break within one.
fn program_lines(source: &str) -> Box<dyn Iterator<Item = (usize, &str)> + '_> {
    if source.ends_with('\r') && !source.contains("\r\n") {
        Box::new((1..).zip(source.split('\r')))
    } else {
        Box::new(host_text::lines(source))
    }
}

/// The line's number, whose digits BASIC lets blanks come between, and the text after one more blank.
fn split_number(line: &str) -> Result<(u16, &str), TextFault> {
    let (mut number, mut rest) = (None, line);
    while let Some((digit, after)) = leading_digit(rest.trim_start_matches(BLANKS)) {
        let grown =
            u16::checked_mul(number.unwrap_or(0), 10).and_then(|tens| tens.checked_add(digit));
        number = Some(
            grown.filter(|&grown| grown <= HIGHEST_NUMBER).ok_or(TextFault::LineNumberTooLarge)?,
        );
        rest = after;
    }
    Ok((number.ok_or(TextFault::NoLineNumber)?, rest.strip_prefix([' ', '\t']).unwrap_or(rest)))
}

fn leading_digit(text: &str) -> Option<(u16, &str)> {
    let (digit, rest) = text.split_at_checked(1)?;
    Some((digit.parse().ok()?, rest))
}

fn tokenise_line(mut text: &str) -> Result<Vec<u8>, TextFault> {
    let mut tokens = Vec::new();
    let mut context = Context::default();
    while let Some(character) = text.chars().next() {
        let start = tokens.len();
        if let Some((token, rest)) = context.is_code().then(|| recognise(text)).flatten() {
            match token {
                ELSE => tokens.extend([b':', ELSE]),
                APOSTROPHE => tokens.extend([b':', REM, APOSTROPHE]),
                _ => tokens.push(token),
            }
            text = rest;
        } else {
            tokens.push(literal(character, context)?);
            text = &text[character.len_utf8()..];
        }
        tokens[start..].iter().for_each(|&byte| context.pass(byte));
    }
    Ok(tokens)
}

fn literal(character: char, context: Context) -> Result<u8, TextFault> {
    match host_text::code(character)? {
        code if code == 0 || context.is_code() && keyword(code).is_some() => {
            Err(TextFault::Misplaced(character))
        }
        code if context.is_code() => Ok(code.to_ascii_uppercase()),
        code => Ok(code),
    }
}

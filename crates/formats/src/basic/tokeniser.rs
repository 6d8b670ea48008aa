//! From text to a tokenised program.

use std::collections::HashSet;

use super::dialect::{CLOSE, Dialect, OPEN};
use super::line::{Context, HIGHEST_LINE_NUMBER, LONGEST_LISTED, is_blank, split_line_number};
use super::model4::{self, Model4};
use super::program::{LINE_OVERHEAD, MARKER};
use super::warning::{Doubt, Warning};
use crate::{TextError, TextFault, host_text};

/// Where the Model I's BASIC keeps a program. LOAD works the links out afresh, so any base serves.
const BASE: u16 = 0x6A46;
const MEMORY: usize = 48 * 1024;

/// A program made from a listing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tokenised {
    /// The file that BASIC would SAVE.
    pub program: Vec<u8>,
    /// The doubtful lines, in the listing's order.
    pub warnings: Vec<Warning>,
}

/// `source` as the file that BASIC would SAVE after reading it.
///
/// Keywords and variables may be in lower case, `?` is PRINT, and `^` or `↑` is the power sign `[`.
/// Lines are put in the order of their numbers.
///
/// # Errors
/// If there are no lines, if a line has no number or too large a one, if the TRS-80 lacks a character, or if the program
/// could not fit in memory.
pub fn tokenise(source: &str) -> Result<Vec<u8>, TextError> {
    tokenise_with_warnings(source).map(|tokenised| tokenised.program)
}

/// As [`tokenise`], and names the lines that are repeated, out of order or too long.
///
/// # Errors
/// As for [`tokenise`].
pub fn tokenise_with_warnings(source: &str) -> Result<Tokenised, TextError> {
    let mut lines =
        program_lines(source).filter(|(_, line)| !line.bytes().all(is_blank)).peekable();
    let (mut lines, base) = match lines.peek().and_then(|(_, line)| model4::read_heading(line)) {
        Some(base) => (read_lines::<Model4>(lines.skip(1))?, base),
        None => (read_lines::<Context>(lines)?, BASE),
    };
    let warnings = warnings(&lines);
    lines.sort_by_key(|line| line.rank);
    Ok(Tokenised { program: link(&lines, base), warnings })
}

struct Line {
    /// The line of the host file.
    at: usize,
    number: u16,
    /// Whether the number is marked, so that the line follows the one before it.
    pinned: bool,
    /// The number by which it is sorted.
    rank: u16,
    characters: usize,
    stored: Vec<u8>,
}

fn read_lines<'a, D: Dialect>(
    source: impl Iterator<Item = (usize, &'a str)>,
) -> Result<Vec<Line>, TextError> {
    let (mut lines, mut size, mut rank) = (Vec::new(), 0, 0);
    for (at, line) in source {
        let (number, pinned, text) = split_number(line).map_err(|fault| fault.on_line(at))?;
        let stored = read_text::<D>(text).map_err(|fault| fault.on_line(at))?;
        size += stored.len() + LINE_OVERHEAD;
        if size > MEMORY {
            return Err(TextFault::TooLarge.on_line(at));
        }
        rank = if pinned { rank } else { number };
        let characters = text.chars().filter(|mark| ![OPEN, CLOSE].contains(mark)).count();
        lines.push(Line { at, number, pinned, rank, characters, stored });
    }
    if lines.is_empty() { Err(TextFault::Empty.on_line(1)) } else { Ok(lines) }
}

fn warnings(lines: &[Line]) -> Vec<Warning> {
    let (mut warnings, mut seen, mut previous) = (Vec::new(), HashSet::new(), 0);
    for line in lines {
        let mut warn = |doubt| warnings.push(Warning { line: line.at, number: line.number, doubt });
        if !seen.insert(line.number) {
            warn(Doubt::Repeated);
        } else if line.number < previous && line.pinned {
            warn(Doubt::LeftOutOfOrder(previous));
        } else if line.number < previous {
            warn(Doubt::Falling(previous));
        }
        if line.characters > LONGEST_LISTED {
            warn(Doubt::TooLong(line.characters));
        }
        previous = line.rank;
    }
    warnings
}

fn link(lines: &[Line], base: u16) -> Vec<u8> {
    let mut file = vec![MARKER];
    for line in lines {
        let link = usize::from(base) + file.len() - 1 + line.stored.len() + LINE_OVERHEAD;
        file.extend(u16::try_from(link).unwrap_or(u16::MAX).to_le_bytes());
        file.extend(line.number.to_le_bytes());
        file.extend(&line.stored);
        file.push(0);
    }
    file.extend([0, 0]);
    file
}

/// In a program that a TRS-80 saved as text, CR ends each line and LF is a break within one.
fn program_lines(source: &str) -> Box<dyn Iterator<Item = (usize, &str)> + '_> {
    if source.ends_with('\r') && !source.contains("\r\n") {
        Box::new((1..).zip(source.split('\r')))
    } else {
        Box::new(host_text::lines(source))
    }
}

/// The line's number, whether it is marked, and the text after one more blank.
fn split_number(line: &str) -> Result<(u16, bool, &str), TextFault> {
    if let Some((digits, text)) = line.strip_prefix(OPEN).and_then(|rest| rest.split_once(CLOSE)) {
        let number = digits.parse().map_err(|_| TextFault::NoLineNumber)?;
        return Ok((number, true, text.strip_prefix(' ').unwrap_or(text)));
    }
    let (number, text) = split_line_number(line.as_bytes()).ok_or(TextFault::NoLineNumber)?;
    let number = u16::try_from(number).ok().filter(|&number| number <= HIGHEST_LINE_NUMBER);
    Ok((number.ok_or(TextFault::LineNumberTooLarge)?, false, &line[line.len() - text.len()..]))
}

fn read_text<D: Dialect>(mut text: &str) -> Result<Vec<u8>, TextFault> {
    let (mut stored, mut place) = (Vec::new(), D::default());
    while !text.is_empty() {
        let start = stored.len();
        text = read_next(text, place, &mut stored)?;
        for &byte in &stored[start..] {
            if byte == 0 && !place.is_in_constant() {
                return Err(TextFault::Misplaced('␀'));
            }
            place.pass(byte);
        }
    }
    if place.is_in_constant() { Err(TextFault::Misplaced(CLOSE)) } else { Ok(stored) }
}

/// Stores the keyword, constant, character or marked run that `text` begins with, and gives the rest.
pub(super) fn read_next<'a, D: Dialect>(
    text: &'a str,
    place: D,
    stored: &mut Vec<u8>,
) -> Result<&'a str, TextFault> {
    let mut characters = text.chars();
    let Some(first) = characters.next() else { return Ok(text) };
    let rest = characters.as_str();
    match first {
        OPEN if place.is_code() => {
            let (marked, rest) = rest.split_once(CLOSE).ok_or(TextFault::Misplaced(OPEN))?;
            for character in marked.chars() {
                stored.push(host_text::code(character)?);
            }
            return Ok(rest);
        }
        '↑' if place.is_code() => _ = place.read(b"^", stored),
        _ if place.is_code() && first.is_ascii() => {
            return Ok(&text[text.len() - place.read(text.as_bytes(), stored).len()..]);
        }
        _ => match host_text::code(first)? {
            code if place.is_token(code) => return Err(TextFault::Misplaced(first)),
            code => stored.push(code),
        },
    }
    Ok(rest)
}

//! The Model 4's BASIC as a dialect of listings. It has other tokens, and stores constants in binary.

mod constants;
mod keywords;

use super::dialect::{CLOSE, Dialect, OPEN};
use super::line::{Context, is_blank};
use keywords::{
    APOSTROPHE, BEFORE_LINE_NUMBERS, DATA, ELSE, FIRST_OPERATOR, FUNCTION, LAST_STATEMENT, PLUS,
    REM, WHILE, continues_name, function, keyword,
};

const HEADING: &str = "Model 4 BASIC at ";

/// The first line of the listing of a program that was saved from `address`.
pub(super) fn heading(address: u16) -> String {
    format!("{OPEN}{HEADING}{address:04X}H{CLOSE}")
}

/// The address in `line`, if it is a [`heading`].
pub(super) fn read_heading(line: &str) -> Option<u16> {
    let inside = line.trim().strip_prefix(OPEN)?.strip_suffix(CLOSE)?;
    u16::from_str_radix(inside.strip_prefix(HEADING)?.strip_suffix('H')?, 16).ok()
}

/// A place in a line.
#[derive(Clone, Copy, Default)]
pub(super) struct Model4 {
    context: Context,
    /// How many bytes of a constant are still to come.
    constant: usize,
    after_function_mark: bool,
    in_name: bool,
    wants_line_number: bool,
}

impl Dialect for Model4 {
    fn pass(&mut self, byte: u8) {
        if self.constant > 0 {
            self.constant -= 1;
            return;
        }
        if std::mem::take(&mut self.after_function_mark) && function(byte).is_some() {
            return;
        }
        if self.is_code() {
            self.constant = constants::length(byte).unwrap_or(0);
            self.after_function_mark = byte == FUNCTION;
            self.in_name = byte.is_ascii_alphabetic() || self.in_name && continues_name(byte);
            self.wants_line_number = match keyword(byte).filter(|_| byte < FIRST_OPERATOR) {
                Some(word) => BEFORE_LINE_NUMBERS.contains(&word),
                None => self.wants_line_number && !self.in_name && !matches!(byte, b':' | FUNCTION),
            };
        }
        self.context.pass_among(byte, DATA, REM);
    }

    fn is_code(self) -> bool {
        self.context.is_code()
    }

    fn is_in_constant(self) -> bool {
        self.constant > 0
    }

    fn is_token(self, byte: u8) -> bool {
        self.is_code() && (!byte.is_ascii() || constants::length(byte).is_some())
    }

    fn spell(self, stored: &[u8]) -> Option<(String, usize)> {
        let (word, length) = match *stored {
            [b':', ELSE, ..] => (keyword(ELSE), 2),
            [b':', REM, APOSTROPHE, ..] => (keyword(APOSTROPHE), 3),
            [WHILE, PLUS, ..] => (keyword(WHILE), 2),
            [FUNCTION, token, ..] => (function(token), 2),
            _ => (keyword(*stored.first()?), 1),
        };
        word.map(|word| (word.into(), length)).or_else(|| constants::spell(stored))
    }

    fn read<'a>(self, text: &'a [u8], stored: &mut Vec<u8>) -> &'a [u8] {
        let [first, rest @ ..] = text else { return text };
        let word = if self.in_name && continues_name(*first) {
            None
        } else {
            keywords::recognise(text).or_else(|| constants::read(text, self.wants_line_number))
        };
        let (bytes, rest) = word.unwrap_or_else(|| (vec![first.to_ascii_uppercase()], rest));
        stored.extend(bytes);
        rest
    }

    fn oddities(stored: &[u8]) -> usize {
        let (mut place, mut starts_statement, mut count) = (Self::default(), true, 0);
        for &byte in stored {
            if place.is_code() && !place.is_in_constant() && !is_blank(byte) {
                let odd = match byte {
                    _ if place.after_function_mark => function(byte).is_none(),
                    b':' | b'A'..=b'Z' | FUNCTION => false,
                    b'a'..=b'z' => true,
                    b'0'..=b'9' => !place.in_name,
                    0x80.. => keyword(byte).is_none() || starts_statement && byte > LAST_STATEMENT,
                    _ => starts_statement,
                };
                count += usize::from(odd);
                starts_statement = byte == b':';
            }
            place.pass(byte);
        }
        count
    }
}

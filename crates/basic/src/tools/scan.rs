//! Reading a typed command, or a copy of a line's tokens.

use newdos_formats::basic::{HIGHEST_LINE_NUMBER, is_blank, token};

use crate::error::Error;

/// A place in a text whose blanks mean nothing.
#[derive(Clone, Copy)]
pub(super) struct Scan<'a> {
    text: &'a [u8],
    at: usize,
}

impl<'a> Scan<'a> {
    pub(super) fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0 }
    }

    /// How many bytes have been passed.
    pub(super) fn offset(&self) -> usize {
        self.at
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    /// How many blanks come next.
    pub(super) fn blanks(&self) -> usize {
        self.rest().iter().take_while(|&&byte| is_blank(byte)).count()
    }

    /// The next byte that is no blank.
    pub(super) fn peek(&self) -> Option<u8> {
        self.rest().get(self.blanks()).copied()
    }

    pub(super) fn take_if(&mut self, wanted: impl FnOnce(u8) -> bool) -> Option<u8> {
        let byte = self.peek().filter(|&byte| wanted(byte))?;
        self.at += self.blanks() + 1;
        Some(byte)
    }

    /// Moves past `byte`, in either case, if it comes next.
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        self.take_if(|next| next.eq_ignore_ascii_case(&byte)).is_some()
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let end = self.at + self.blanks() + word.len();
        let found = self.text.get(end - word.len()..end);
        let is_there = found.is_some_and(|found| found.eq_ignore_ascii_case(word.as_bytes()));
        self.at = if is_there { end } else { self.at };
        is_there
    }

    /// The number that digits make here. One that is too large comes back as `u32::MAX`.
    pub(super) fn digits(&mut self) -> Option<u32> {
        let digits = std::iter::from_fn(|| self.take_if(|byte| byte.is_ascii_digit()));
        digits
            .map(|digit| u32::from(digit - b'0'))
            .reduce(|sum, digit| sum.saturating_mul(10).saturating_add(digit))
    }

    /// Nothing if no digit comes next.
    pub(super) fn line_number(&mut self) -> Result<Option<u16>, Error> {
        let fit =
            |number| u16::try_from(number).ok().filter(|&number| number <= HIGHEST_LINE_NUMBER);
        self.digits().map(|number| fit(number).ok_or(Error::SYNTAX)).transpose()
    }

    pub(super) fn expect_end(&self) -> Result<(), Error> {
        if self.peek().is_none() { Ok(()) } else { Err(Error::SYNTAX) }
    }

    /// The next byte of code. The text of a string, of DATA or of a remark is passed with its first byte.
    pub(super) fn next_code(&mut self) -> Option<u8> {
        let byte = self.take_if(|_| true)?;
        let rest = self.rest();
        self.at += match byte {
            b'"' => {
                rest.iter().position(|&byte| byte == b'"').map_or(rest.len(), |quote| quote + 1)
            }
            token::REM => rest.len(),
            token::DATA => {
                let mut is_quoted = false;
                let is_data = |&&byte: &&u8| {
                    is_quoted ^= byte == b'"';
                    is_quoted || byte != b':'
                };
                rest.iter().take_while(is_data).count()
            }
            _ => 0,
        };
        Some(byte)
    }
}

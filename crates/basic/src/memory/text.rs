//! Reading tokenised text, in which blanks mean nothing.

use newdos_formats::basic::{HIGHEST_LINE_NUMBER, is_blank, token};

use super::{Memory, Span, at};
use crate::error::Error;
use crate::value::Kind;

/// A name as the text has it, whose type may still depend on DEFINT and its like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Spelled {
    /// The first letter, with bit 7 set for a function, and the second character or 0.
    pub(crate) letters: [u8; 2],
    pub(crate) suffix: Option<Kind>,
}

impl Spelled {
    /// The name that follows FN.
    pub(crate) fn of_function(self) -> Self {
        Self { letters: [self.letters[0] | 0x80, self.letters[1]], ..self }
    }
}

/// A place in the text.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    memory: &'a Memory,
    pub(crate) at: u16,
}

impl Memory {
    pub(crate) fn text(&self, at: u16) -> Text<'_> {
        Text { memory: self, at }
    }

    /// The bytes from `address` up to a zero.
    pub(crate) fn until_zero(&self, address: u16) -> Vec<u8> {
        self.bytes(address, self.text(address).span_until(b"").length.into())
    }
}

impl<'a> Text<'a> {
    /// The byte here, blank or not. The last byte of memory ends any text, so every scan stops.
    #[inline]
    pub(crate) fn byte(&self) -> u8 {
        if self.at == u16::MAX { 0 } else { self.memory.byte(self.at) }
    }

    /// Moves past blanks, and gives the byte after them.
    #[inline]
    pub(crate) fn peek(&mut self) -> u8 {
        while is_blank(self.byte()) {
            self.advance();
        }
        self.byte()
    }

    #[inline]
    pub(crate) fn advance(&mut self) {
        self.at = self.at.saturating_add(1);
    }

    /// Moves past `byte` if it comes next.
    pub(crate) fn eat(&mut self, byte: u8) -> bool {
        self.take_if(|next| next == byte).is_some()
    }

    pub(crate) fn take_if(&mut self, wanted: impl FnOnce(u8) -> bool) -> Option<u8> {
        let byte = Some(self.peek()).filter(|&byte| wanted(byte))?;
        self.advance();
        Some(byte)
    }

    pub(crate) fn expect(&mut self, byte: u8) -> Result<(), Error> {
        if self.eat(byte) { Ok(()) } else { Err(Error::SYNTAX) }
    }

    /// Whether the statement is over.
    pub(crate) fn at_end(&mut self) -> bool {
        matches!(self.peek(), 0 | b':')
    }

    /// The bytes from here to the end of memory.
    pub(crate) fn rest(&self) -> &'a [u8] {
        self.memory.slice(self.at, usize::from(u16::MAX - self.at))
    }

    /// A line number, which is 0 if there are no digits.
    pub(crate) fn line_number(&mut self) -> Result<u16, Error> {
        let mut number = 0;
        while let Some(digit) = self.take_if(|byte| byte.is_ascii_digit()) {
            if number > HIGHEST_LINE_NUMBER / 10 {
                return Err(Error::SYNTAX);
            }
            number = number * 10 + u16::from(digit - b'0');
        }
        Ok(number)
    }

    pub(crate) fn line_number_or_dot(&mut self) -> Result<u16, Error> {
        if self.eat(b'.') { Ok(self.memory.word(at::DOT_LINE)) } else { self.line_number() }
    }

    /// What LIST and DELETE take, to the end of the statement: the first line and the last.
    pub(crate) fn line_range(&mut self) -> Result<(u16, u16), Error> {
        const PAST_EVERY_LINE: u16 = HIGHEST_LINE_NUMBER + 1;
        if self.at_end() {
            return Ok((0, PAST_EVERY_LINE));
        }
        let first = self.line_number_or_dot()?;
        if self.at_end() {
            return Ok((first, first));
        }
        self.expect(token::MINUS)?;
        let last = if self.at_end() { PAST_EVERY_LINE } else { self.line_number_or_dot()? };
        if self.at_end() { Ok((first, last)) } else { Err(Error::SYNTAX) }
    }

    /// A name, of which two characters count.
    pub(crate) fn name(&mut self) -> Result<Spelled, Error> {
        let is_part = |byte: u8| byte.is_ascii_uppercase() || byte.is_ascii_digit();
        let first = self.take_if(|byte| byte.is_ascii_uppercase()).ok_or(Error::SYNTAX)?;
        let second = self.take_if(is_part).unwrap_or(0);
        while self.take_if(is_part).is_some() {}
        Ok(Spelled { letters: [first, second], suffix: self.suffix().and_then(Kind::from_suffix) })
    }

    /// One of `$%!#`, if it comes next.
    pub(crate) fn suffix(&mut self) -> Option<u8> {
        self.take_if(|byte| Kind::from_suffix(byte).is_some())
    }

    /// The characters from here up to the end of the line or one of `ends`, which is not passed.
    pub(crate) fn span_until(&mut self, ends: &[u8]) -> Span {
        let address = self.at;
        while self.byte() != 0 && !ends.contains(&self.byte()) {
            self.advance();
        }
        Span { length: (self.at - address) as u8, address }
    }

    /// The rest of a string whose opening quote has been passed. The closing one may be missing.
    pub(crate) fn quoted(&mut self) -> Span {
        let span = self.span_until(b"\"");
        self.eat(b'"');
        span
    }

    /// Moves to the zero that ends the line.
    pub(crate) fn skip_line(&mut self) {
        self.span_until(b"");
    }

    /// Moves to the end of the statement, and gives the number of IFs on the way.
    pub(crate) fn skip_statement(&mut self) -> u16 {
        let (mut is_quoted, mut ifs) = (false, 0);
        loop {
            match self.byte() {
                0 => return ifs,
                b'"' => is_quoted = !is_quoted,
                b':' if !is_quoted => return ifs,
                token::IF if !is_quoted => ifs += 1,
                _ => {}
            }
            self.advance();
        }
    }

    /// Moves past the ELSE of the IF whose condition has just been read, or else to the line's end.
    pub(crate) fn skip_to_else(&mut self) -> bool {
        let mut open = 1;
        loop {
            open += u32::from(self.skip_statement());
            if !self.eat(b':') {
                return false;
            }
            open -= u32::from(self.eat(token::ELSE));
            if open == 0 {
                return true;
            }
        }
    }
}

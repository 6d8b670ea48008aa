//! Numbers from text: literals, DATA, INPUT and VAL.

use crate::decimal::tenth;
use crate::double::Double;
use crate::error::{NumberError, Result};
use crate::number::{Kind, Number};
use crate::single::Single;

/// In a program's text, an exponent's sign has become an operator's token.
const PLUS_TOKEN: u8 = 0xCD;
const MINUS_TOKEN: u8 = 0xCE;
/// A single that has reached this becomes a double when another digit arrives.
const MILLION: Single = Single::from_bits(0x9474_2400);
/// What any exponent of three digits counts as.
const HUGE_EXPONENT: u8 = 50;

/// Reads the number that `text` starts with, in the narrowest type that suits it, and tells how
/// many bytes it took. Blanks, tabs and line feeds after the sign are skipped. No digits mean 0.
///
/// # Errors
/// [`NumberError::Overflow`], or [`NumberError::Syntax`] for a `%` after what is no integer.
pub fn parse(text: &[u8]) -> Result<(Number, usize)> {
    Reader { text, at: 0 }.number(Number::Integer(0))
}

/// Reads as [`parse`] does, but in double precision unless the text asks for single: VAL.
///
/// # Errors
/// [`NumberError::Overflow`], or [`NumberError::Syntax`] for a `%` after the number.
pub fn parse_double(text: &[u8]) -> Result<(Number, usize)> {
    Reader { text, at: 0 }.number(Double::ZERO.into())
}

struct Reader<'a> {
    text: &'a [u8],
    at: usize,
}

impl Reader<'_> {
    /// Skips blanks, and takes the next byte if it is `wanted`.
    fn take(&mut self, wanted: impl Fn(&u8) -> bool) -> Option<u8> {
        while matches!(self.text.get(self.at), Some(b' ' | b'\t' | b'\n')) {
            self.at += 1;
        }
        let byte = self.text.get(self.at).copied().filter(wanted)?;
        self.at += 1;
        Some(byte)
    }

    fn digit(&mut self) -> Option<u8> {
        self.take(u8::is_ascii_digit).map(|digit| digit - b'0')
    }

    fn number(mut self, mut value: Number) -> Result<(Number, usize)> {
        let negative = self.text.first() == Some(&b'-');
        self.at = usize::from(negative || self.text.first() == Some(&b'+'));
        while let Some(digit) = self.digit() {
            value = append(value, digit)?;
        }
        // The power of ten is counted in one byte, as the original counts it.
        let mut power = 0_i8;
        if self.take(|&byte| byte == b'.').is_some() {
            value = value.convert(value.kind().max(Kind::Single))?;
            while let Some(digit) = self.digit() {
                value = append(value, digit)?;
                power = power.wrapping_sub(1);
            }
        }
        let mark = self.take(|byte| b"%!#ED".contains(byte));
        value = match mark {
            Some(b'%') if value.kind() != Kind::Integer => return Err(NumberError::Syntax),
            Some(b'!' | b'E') => value.convert(Kind::Single)?,
            Some(b'#' | b'D') => value.convert(Kind::Double)?,
            _ => value,
        };
        if matches!(mark, Some(b'E' | b'D')) {
            power = power.wrapping_add(self.exponent());
        }
        let step = if power < 0 { tenth } else { Number::times_ten };
        value = (0..power.unsigned_abs()).try_fold(value, |value, _| step(value))?;
        value = if negative { -value } else { value };
        let lowest = value == Single::from(i16::MIN).into();
        Ok((if lowest { i16::MIN.into() } else { value }, self.at))
    }

    fn exponent(&mut self) -> i8 {
        let sign = self.take(|byte| [b'+', b'-', PLUS_TOKEN, MINUS_TOKEN].contains(byte));
        let mut size = 0;
        while let Some(digit) = self.digit() {
            size = if size < 10 { size * 10 + digit } else { HUGE_EXPONENT };
        }
        if matches!(sign, Some(b'-' | MINUS_TOKEN)) {
            -size.cast_signed()
        } else {
            size.cast_signed()
        }
    }
}

/// `value` with one more digit, in a wider type if it needs one.
fn append(value: Number, digit: u8) -> Result<Number> {
    let value = match value {
        Number::Single(single) if single >= MILLION => Double::from(single).into(),
        _ => value,
    };
    value.times_ten()? + Number::Integer(digit.into())
}

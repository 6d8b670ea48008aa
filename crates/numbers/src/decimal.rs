//! Scaling by ten, one rounded step at a time, and the digits that this leads to.

use crate::double::Double;
use crate::error::Result;
use crate::number::{Kind, Number};
use crate::single::Single;
use crate::text::Text;

const TEN: Number = Number::Integer(10);
const TEN_BILLION: Double = Double::from_bits(0xA215_02F9_0000_0000);
/// The exponent of numbers from 65536.
const LARGE: i32 = 0x91;

impl Number {
    /// Four times the number plus the number, doubled: this rounds otherwise than a product does.
    ///
    /// # Errors
    /// Overflow.
    pub fn times_ten(self) -> Result<Self> {
        match self {
            Self::Integer(_) => self * TEN,
            Self::Single(value) => Ok((value.doubled(2)? + value)?.doubled(1)?.into()),
            Self::Double(value) => Ok((value + value.doubled(2)?)?.doubled(1)?.into()),
        }
    }
}

pub(crate) fn tenth(number: Number) -> Result<Number> {
    number / TEN
}

/// The size of a number, as `scaled` times ten to the power `exponent`.
#[derive(Clone, Copy)]
pub(crate) struct Decimal {
    /// A single or a double, with no more digits before its point than its type prints.
    scaled: Number,
    pub(crate) exponent: i32,
}

impl Decimal {
    /// The size of `number`, with all of its type's digits before the point, unless it is zero.
    pub(crate) fn of(number: Number) -> Self {
        let scaled = match number.abs() {
            Number::Integer(value) => Single::from(value).into(),
            size => size,
        };
        let unscaled = Self { scaled, exponent: 0 };
        // Each step is toward the middle of the range, so none overflows.
        if number.is_zero() { unscaled } else { unscaled.scale().unwrap_or(unscaled) }
    }

    fn scale(mut self) -> Result<Self> {
        let (low, high): (Number, Number) = match self.scaled {
            Number::Double(_) => (
                Double::from_bits(0xB263_5FA9_319F_FFFD).into(),
                Double::from_bits(0xB60E_1BC9_BF03_FFFE).into(),
            ),
            _ => (Single::from_bits(0x9143_4FF9).into(), Single::from_bits(0x9474_23F8).into()),
        };
        while let Number::Double(small) = self.scaled
            && (1..LARGE).contains(&small.exponent())
        {
            self = Self { scaled: (small * TEN_BILLION)?.into(), exponent: self.exponent - 10 };
        }
        if self.scaled.compare(high).is_ge() {
            while self.scaled.compare(high).is_ge() {
                self = self.shortened(1);
            }
        } else {
            while self.scaled.compare(low).is_lt() && !self.scaled.is_zero() {
                self = Self { scaled: self.scaled.times_ten()?, exponent: self.exponent - 1 };
            }
        }
        Ok(self)
    }

    /// The same size with `places` fewer digits before the point, if that is above zero.
    pub(crate) fn shortened(self, places: i32) -> Self {
        (0..places).fold(self, |Self { scaled, exponent }, _| Self {
            scaled: tenth(scaled).unwrap_or(scaled),
            exponent: exponent + 1,
        })
    }

    /// How many digits the type prints.
    pub(crate) fn precision(self) -> i32 {
        if self.scaled.kind() == Kind::Double { 16 } else { 6 }
    }

    /// The rounded digits, as many as the precision.
    pub(crate) fn digits(self) -> Text {
        let rounded = (self.scaled + Single::HALF.into()).unwrap_or(self.scaled);
        digits(rounded.to_double().whole().unsigned_abs(), self.precision())
    }

    /// An exponent as it is printed: the type's letter, a sign and two digits.
    pub(crate) fn suffix(self, exponent: i32) -> Text {
        let letter = if self.scaled.kind() == Kind::Double { b'D' } else { b'E' };
        let mut text = Text::of(&[letter, if exponent < 0 { b'-' } else { b'+' }]);
        text.extend(&digits(exponent.unsigned_abs().into(), 2));
        text
    }
}

/// `value` in `count` digits, at most 16. As in the original, a first digit of ten is a colon.
pub(crate) fn digits(mut value: u64, count: i32) -> Text {
    let mut digits = [b'0'; 16];
    let digits = &mut digits[..count as usize];
    for digit in digits[1..].iter_mut().rev() {
        *digit += (value % 10) as u8;
        value /= 10;
    }
    digits[0] += value as u8;
    Text::of(digits)
}

pub(crate) fn without_leading_zeros(digits: &[u8]) -> &[u8] {
    &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..]
}

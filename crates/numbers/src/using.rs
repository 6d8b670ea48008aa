//! PRINT USING's number fields.

use crate::decimal::{Decimal, digits, without_leading_zeros};
use crate::double::Double;
use crate::error::{NumberError, Result};
use crate::number::Number;
use crate::text::Text;

// A field's options, as the ROM's entry at 0FBEH takes them.
const USING: u8 = 0x80;
const COMMAS: u8 = 0x40;
const STARS: u8 = 0x20;
const DOLLAR: u8 = 0x10;
const PLUS: u8 = 0x08;
const TRAILING_SIGN: u8 = 0x04;
const EXPONENT: u8 = 0x01;

const MOST_PLACES: i32 = 24;
/// 1E16: from here a number is printed freely, unless the field has an exponent.
const TOO_LARGE: Double = Double::from_bits(0xB60E_1BC9_BF04_0000);

/// A number's field in a PRINT USING format, such as `**$#,###.##-`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    options: u8,
    /// Places before the point, with those of a leading sign, commas, stars and a dollar.
    before: u8,
    /// Places from the point on: 0 if there is no point.
    after: u8,
}

impl Field {
    /// The field that a program asks the ROM's entry at 0FBEH for, in registers A, B and C.
    pub const fn from_registers(options: u8, before: u8, after: u8) -> Self {
        Self { options, before, after }
    }

    /// The field that `format` starts with, if it starts with one, and its length.
    pub fn parse(format: &[u8]) -> Option<(Self, usize)> {
        let mut rest = format;
        let mut take = |part: &[u8]| rest.strip_prefix(part).map(|after| rest = after).is_some();
        let mut field = Self { options: USING, before: 0, after: 0 };
        if take(b"+") {
            field.widen(PLUS, 1);
        }
        let starts: [(&[u8], u8); 4] =
            [(b"**$", STARS | DOLLAR), (b"**", STARS), (b"$$", DOLLAR), (b"#", 0)];
        if let Some((start, options)) = starts.into_iter().find(|(start, _)| take(start)) {
            field.widen(options, start.len() as u8);
            while let Some(&place) = b"#,".iter().find(|&&place| take(&[place])) {
                field.widen(if place == b',' { COMMAS } else { 0 }, 1);
            }
            field.after = take(b".").into();
        } else {
            field.after = take(b".#").then_some(2)?;
        }
        while field.after > 0 && take(b"#") {
            field.after = field.after.saturating_add(1);
        }
        if take(b"[[[[") {
            field.options |= EXPONENT;
        }
        if !field.has(PLUS) && take(b"+") {
            field.options |= TRAILING_SIGN | PLUS;
        } else if !field.has(PLUS) && take(b"-") {
            field.options |= TRAILING_SIGN;
        }
        Some((field, format.len() - rest.len()))
    }

    /// `number` in the field, after a `%` if it needs more room.
    ///
    /// # Errors
    /// [`NumberError::IllegalFunctionCall`] if the field has more than 24 places.
    pub fn format(self, number: Number) -> Result<Text> {
        if i32::from(self.before) + i32::from(self.after) > MOST_PLACES {
            return Err(NumberError::IllegalFunctionCall);
        }
        let sign = match number.sign() {
            -1 => b'-',
            _ if self.has(PLUS) => b'+',
            _ => b' ',
        };
        Ok(match number.abs() {
            size if !self.has(USING) => Text::of(&[&[sign], &size.text()[1..]].concat()),
            size if self.has(EXPONENT) => self.scientific(sign, size),
            size if size.compare(TOO_LARGE.into()).is_lt() => self.fixed(sign, size),
            size => Text::of(&[b"%", &*size.text()].concat()),
        })
    }

    fn widen(&mut self, options: u8, places: u8) {
        self.options |= options;
        self.before = self.before.saturating_add(places);
    }

    fn has(self, option: u8) -> bool {
        self.options & option != 0
    }

    fn filler(self) -> u8 {
        if self.has(STARS) { b'*' } else { b' ' }
    }

    fn decimals(self) -> i32 {
        self.after.saturating_sub(1).into()
    }

    fn fixed(self, sign: u8, size: Number) -> Text {
        let (digits, exponent) = if let Number::Integer(value) = size {
            (digits(value.unsigned_abs().into(), 5), 0)
        } else {
            let decimal = Decimal::of(size);
            let decimal = decimal.shortened(-decimal.exponent - self.decimals());
            (decimal.digits(), decimal.exponent)
        };
        self.lay_out(sign, &digits, exponent + self.decimals(), &[])
    }

    fn scientific(self, sign: u8, size: Number) -> Text {
        let whole_places = i32::from(self.before) - i32::from(!self.has(TRAILING_SIGN));
        let places = whole_places + self.decimals();
        let decimal = Decimal::of(size);
        let decimal = decimal.shortened(decimal.precision() - places);
        let zeros = (places - decimal.precision()).max(0);
        let exponent = decimal.exponent - zeros + self.decimals();
        let suffix = decimal.suffix(if size.is_zero() { 0 } else { exponent });
        let plain = Self { options: self.options & !COMMAS, ..self };
        // The original loses the point if it falls before all of the digits, or after added
        // zeros. It then takes the field to have overflowed, and a last digit for the point.
        if (whole_places < 0 && places >= decimal.precision())
            || (zeros > 0 && places == whole_places)
        {
            let pointless = Self { before: 0, after: 0, ..plain };
            return pointless.lay_out(
                sign,
                &decimal.digits(),
                zeros - i32::from(self.after == 0),
                &suffix,
            );
        }
        plain.lay_out(sign, &decimal.digits(), zeros, &suffix)
    }

    /// Fills the field with `digits` and then `zeros`, which end at its last decimal place.
    fn lay_out(self, sign: u8, digits: &[u8], zeros: i32, suffix: &[u8]) -> Text {
        let mut all = Text::of(&[]);
        all.repeat(b'0', self.decimals());
        all.extend(digits);
        all.repeat(b'0', zeros);
        let (whole, fraction) = all.split_at(all.len() - self.decimals() as usize);
        let mut text = self.left_of_point(sign, without_leading_zeros(whole));
        if self.after > 0 {
            text.push(b'.');
        }
        text.extend(fraction);
        text.extend(suffix);
        if self.has(TRAILING_SIGN) {
            text.push(if sign == b' ' { self.filler() } else { sign });
        }
        text
    }

    fn left_of_point(self, sign: u8, whole: &[u8]) -> Text {
        let mut body = Text::of(&[]);
        if sign != b' ' && !self.has(TRAILING_SIGN) {
            body.push(sign);
        }
        if self.has(DOLLAR) {
            body.push(b'$');
        }
        for (index, &digit) in whole.iter().enumerate() {
            if self.has(COMMAS) && index > 0 && (whole.len() - index).is_multiple_of(3) {
                body.push(b',');
            }
            body.push(digit);
        }
        // A lone zero before a point gives way if there is no room for it.
        if whole.is_empty() && (self.decimals() == 0 || body.len() < self.before.into()) {
            body.push(b'0');
        }
        let spare = i32::from(self.before) - body.len() as i32;
        let mut text = Text::of(if spare < 0 { b"%" } else { b"" });
        text.repeat(self.filler(), spare);
        text.extend(&body);
        text
    }
}

//! Numbers as PRINT and STR$ show them.

use std::fmt;

use crate::decimal::{Decimal, digits, without_leading_zeros};
use crate::number::Number;
use crate::text::Text;

impl Number {
    /// STR$: a blank or a minus, then the number, with no zeros before or after it.
    pub fn text(self) -> Text {
        let mut text = Text::of(if self.sign() < 0 { b"-" } else { b" " });
        match self {
            _ if self.is_zero() => text.push(b'0'),
            Self::Integer(value) => {
                text.extend(without_leading_zeros(&digits(value.unsigned_abs().into(), 5)));
            }
            _ => write_float(&mut text, Decimal::of(self)),
        }
        text
    }
}

fn write_float(text: &mut Text, decimal: Decimal) {
    let digits = decimal.digits();
    let before_point = decimal.exponent + decimal.precision();
    let plain = (-1..=decimal.precision()).contains(&before_point);
    let (whole, fraction) = digits.split_at(if plain { before_point.max(0) as usize } else { 1 });
    text.extend(whole);
    if let Some(last) = fraction.iter().rposition(|&digit| digit != b'0') {
        text.extend(if plain && before_point < 0 { b".0" } else { b"." });
        text.extend(&fraction[..=last]);
    }
    if !plain {
        text.extend(&decimal.suffix(before_point - 1));
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&String::from_utf8_lossy(&self.text()))
    }
}

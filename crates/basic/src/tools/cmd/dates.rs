//! `CMD"J"`: dates and days of the year.

use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::value::Value;

/// `CMD"J",date,variable`
pub(super) fn convert(basic: &mut Basic) -> Outcome {
    basic.expect(b',')?;
    let Value::String(descriptor) = basic.evaluate()? else {
        return Err(Error::ILLEGAL_FUNCTION_CALL.into());
    };
    let answer =
        other_form(&basic.memory.take_string(descriptor)).ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
    basic.expect(b',')?;
    let place = basic.variable()?;
    Ok(basic.memory.assign_text(place, answer.as_bytes())?)
}

/// `ddd` for `mm/dd/yy`, and `mm/dd/yy` for `-yy/ddd`. More may follow either.
fn other_form(text: &[u8]) -> Option<String> {
    match *text {
        [b'-', y1, y2, b'/', d1, d2, d3, ..] => {
            let year = number(&[y1, y2])?;
            let (month, day) = days(year).nth(number(&[d1, d2, d3])?.checked_sub(1)?)?;
            Some(format!("{month:02}/{day:02}/{year:02}"))
        }
        [m1, m2, b'/', d1, d2, b'/', y1, y2, ..] => {
            let date = (number(&[m1, m2])?, number(&[d1, d2])?);
            Some(format!("{:03}", days(number(&[y1, y2])?).position(|day| day == date)? + 1))
        }
        _ => None,
    }
}

fn number(digits: &[u8]) -> Option<usize> {
    digits
        .iter()
        .try_fold(0, |number, &digit| Some(number * 10 + char::from(digit).to_digit(10)? as usize))
}

/// Each month and day of a year. Year 0 is 1900, which was no leap year.
fn days(year: usize) -> impl Iterator<Item = (usize, usize)> {
    let february = if year.is_multiple_of(4) && year != 0 { 29 } else { 28 };
    let lengths = [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    (1..).zip(lengths).flat_map(|(month, length)| (1..=length).map(move |day| (month, day)))
}

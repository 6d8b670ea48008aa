//! About how many Z80 cycles the original takes over each piece of work.
//!
//! The figures were fitted to timings of the original, so that delay loops and games keep their pace.

use crate::value::Kind;

/// The look at the keyboard before a statement, and the dispatch on its first token.
pub(crate) const STATEMENT: u32 = 1900;
/// A jump from one part of the interpreter to another, so that even a ring of them takes time.
pub(crate) const STATION: u64 = 60;
/// Reading one character of a statement.
pub(crate) const CHARACTER: u32 = 48;
/// Passing one character of a remark, or of a branch that is not taken.
pub(crate) const SKIPPED: u32 = 60;
/// Passing one line in the search for a line number.
pub(crate) const LINE_PASSED: u32 = 200;
/// Reading one digit of a line number.
pub(crate) const LINE_DIGIT: u32 = 150;

/// Starting and ending an expression.
pub(crate) const EXPRESSION: u32 = 1000;
/// Reading a name, and fetching or storing its value.
pub(crate) const NAME: u32 = 1000;
/// Passing one variable or array in the search for a name.
pub(crate) const ENTRY_PASSED: u32 = 180;
/// Checking the first subscript, and each further one, which needs a multiplication.
pub(crate) const SUBSCRIPT: [u32; 2] = [650, 1700];
/// Starting and ending a number in the text.
pub(crate) const LITERAL: u32 = 250;
/// Reading one of its digits, if it is an integer, a single or a double.
pub(crate) const DIGIT: [u32; 3] = [480, 2450, 7000];
/// The division by ten that each of its digits after the point needs, in a single or a double.
pub(crate) const DECIMAL_PLACE: [u32; 2] = [10_700, 98_000];
/// Saving an operator's left side, and matching the types.
pub(crate) const OPERATOR: u32 = 400;
/// Dispatching on a function's token.
pub(crate) const FUNCTION: u32 = 600;
pub(crate) const USER_FUNCTION: u64 = 3800;

/// Adding, multiplying, dividing and comparing: integers, singles, doubles.
pub(crate) const ADD: [u64; 3] = [50, 1270, 3000];
pub(crate) const MULTIPLY: [u64; 3] = [1250, 4000, 42_500];
pub(crate) const DIVIDE: [u64; 3] = [9500, 8500, 81_000];
pub(crate) const COMPARE: [u64; 3] = [150, 550, 700];
/// Making a single of an integer, or an integer of a single.
pub(crate) const CONVERT: u64 = 800;
pub(crate) const POWER: u64 = 92_000;
pub(crate) const LOG: u64 = 37_000;
pub(crate) const EXP: u64 = 51_000;
pub(crate) const SIN: u64 = 43_500;
pub(crate) const TAN: u64 = 98_000;
pub(crate) const ATN: u64 = 62_000;
pub(crate) const RND: [u64; 2] = [4900, 10_500];
/// Making text of an integer, a single and a double.
pub(crate) const NUMBER_TEXT: [u64; 3] = [4800, 18_000, 120_000];
/// Fitting a number to a field of PRINT USING, besides that.
pub(crate) const FIELD: u64 = 25_000;

pub(crate) const FOR: u64 = 1550;
/// NEXT for an integer and for a single.
pub(crate) const NEXT: [u64; 2] = [1200, 2800];
pub(crate) const GOSUB: u64 = 400;
pub(crate) const RETURN: u64 = 400;
pub(crate) const POINT: u64 = 300;
/// Starting one item of PRINT, READ or INPUT.
pub(crate) const ITEM: u64 = 900;
/// Starting the search for the next DATA statement.
pub(crate) const DATA_SEARCH: u64 = 3000;
/// Sending one character to a device, besides the driver's work.
pub(crate) const CHARACTER_SENT: u64 = 350;

/// Making a string's descriptor, and using it up.
pub(crate) const STRING: u64 = 600;
pub(crate) const CHARACTER_COPIED: u64 = 45;
/// Moving one byte of the arrays or of string space.
pub(crate) const MOVED: u64 = 110;
/// Clearing one byte of a new array.
pub(crate) const ZEROED: u64 = 80;
/// Looking at one descriptor for the highest string that has yet to be moved.
pub(crate) const DESCRIPTOR_PASSED: u64 = 300;

/// Reading a number of this kind from `text`.
pub(crate) fn of_number(text: &[u8], kind: Kind) -> u32 {
    let digits =
        |text: &[u8]| text.iter().filter(|byte| byte.is_ascii_digit()).take(255).count() as u32;
    let point = text.iter().position(|&byte| byte == b'.').unwrap_or(text.len());
    let (whole, places) = (digits(&text[..point]), digits(&text[point..]));
    let precision = kind.precision().max(1);
    let short = whole.min(4);
    let long = if kind.precision() == 0 { DIGIT[0] } else { DIGIT[precision] };
    LITERAL
        + short * DIGIT[0]
        + (whole - short + places) * long
        + places * DECIMAL_PLACE[precision - 1]
}

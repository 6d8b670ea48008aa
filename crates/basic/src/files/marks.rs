//! The marks that begin records and items in MU, MF and MI files.

use newdos_numbers::Number;

use super::channel::Stream;
use super::dos_errors::Fault;
use crate::error::Error;

/// Takes up the room that a shorter record or item has left.
pub(super) const FILLER: u8 = 0x00;
/// Begins a record of an MU file.
pub(super) const RECORD: u8 = 0x70;
/// A byte for the length follows.
const LONG_STRING: u8 = 0x71;
const INTEGER: u8 = 0x72;
const SINGLE: u8 = 0x73;
const DOUBLE: u8 = 0x74;
/// The length is added to it.
const SHORT_STRING: u8 = 0x80;

/// An item's value.
#[derive(Clone, Debug)]
pub(super) enum Datum {
    Number(Number),
    /// At most 255 characters.
    Text(Vec<u8>),
}

impl Datum {
    /// The item with its mark.
    pub(super) fn marked(&self) -> Vec<u8> {
        match self {
            Self::Number(number) => {
                let mark = match number {
                    Number::Integer(_) => INTEGER,
                    Number::Single(_) => SINGLE,
                    Number::Double(_) => DOUBLE,
                };
                [&[mark], &*number.to_bytes()].concat()
            }
            Self::Text(text) => match text.len() as u8 {
                length @ ..SHORT_STRING => [&[SHORT_STRING + length], &text[..]].concat(),
                length => [&[LONG_STRING, length], &text[..]].concat(),
            },
        }
    }
}

/// An item whose mark has been read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Marked {
    pub(super) is_text: bool,
    /// The byte after its value.
    pub(super) end: u32,
}

/// Reads on from `mark`, which is no filler and no record's, to the item's value.
fn after_mark(stream: &mut Stream, mark: u8) -> Result<Marked, Fault> {
    let (is_text, length) = match mark {
        INTEGER => (false, 2),
        SINGLE => (false, 4),
        DOUBLE => (false, 8),
        LONG_STRING => (true, stream.byte()?),
        SHORT_STRING.. => (true, mark - SHORT_STRING),
        _ => return Err(Error::BAD_FILE_DATA.into()),
    };
    Ok(Marked { is_text, end: stream.position() + u32::from(length) })
}

/// Moves to the value of the next item, which must come before any record's mark.
pub(super) fn next_item(stream: &mut Stream) -> Result<Marked, Fault> {
    loop {
        match stream.byte()? {
            FILLER => {}
            RECORD => return Err(Error::RECORD_OVERFLOW.into()),
            mark => return after_mark(stream, mark),
        }
    }
}

/// Where the MU record that has an item at byte `from` ends. It may not reach past `limit`.
pub(super) fn end_of_record(stream: &mut Stream, from: u32, limit: u32) -> Result<u32, Fault> {
    let mut at = from;
    while at <= limit {
        stream.go_to(at)?;
        at = match stream.next()? {
            None | Some(RECORD) => return Ok(at),
            Some(FILLER) => at + 1,
            Some(mark) => after_mark(stream, mark)?.end,
        };
    }
    Err(Error::RECORD_OVERFLOW.into())
}

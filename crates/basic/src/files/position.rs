//! The second parameter of GET and PUT, which says where in the file to go.

use newdos_formats::basic::token;
use newdos_numbers::{Number, Single};

use super::area::{Area, Records, State};
use super::marks;
use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::value::Value;

const HIGHEST_RECORD: u32 = 32767;
/// Positions have 24 bits.
const BYTE_LIMIT: i32 = 1 << 24;

/// What a GET or a PUT is to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Request {
    Transfer(Target),
    /// `!$`: go to a byte.
    Seek(u32),
    /// `!#`: make the file end at a byte.
    SetEnd(u32),
    /// `%`: only give the list's strings their lengths.
    SizeStrings,
    /// `&`: write the buffer out.
    Flush,
    /// `&&`: and store the file's length.
    StoreEnd,
}

/// Where a transfer begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    NextRecord,
    /// `*`
    NextItem,
    /// `#`
    SameRecord,
    /// `$`
    SameItems,
    /// A record's number, or `!`.
    Byte(u32),
}

/// A [`Target`] as a place in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Start {
    pub(super) record: u32,
    /// The first item, unless that is the record's first.
    pub(super) item: Option<u32>,
}

impl Request {
    /// Reads from after the area's number. `eof` is the file's length.
    pub(super) fn parse(basic: &mut Basic, state: State, eof: u32) -> Outcome<Self> {
        if basic.at_end() {
            return Ok(Self::Transfer(Target::NextRecord));
        }
        basic.expect(b',')?;
        let target = match basic.peek() {
            b',' => Target::NextRecord,
            _ if basic.eat(token::TIMES) => Target::NextItem,
            _ if basic.eat(b'#') => Target::SameRecord,
            _ if basic.eat(b'$') => Target::SameItems,
            _ if basic.eat(b'%') => return Ok(Self::SizeStrings),
            _ if basic.eat(b'&') => {
                return Ok(if basic.eat(b'&') { Self::StoreEnd } else { Self::Flush });
            }
            _ if basic.eat(b'!') => return Self::parse_byte_form(basic, state, eof),
            _ => Target::Byte(record_number(basic, state)?),
        };
        Ok(Self::Transfer(target))
    }

    fn parse_byte_form(basic: &mut Basic, state: State, eof: u32) -> Outcome<Self> {
        if basic.eat(b'#') {
            return byte_number(basic, state).map(Self::SetEnd);
        }
        let only_seeks = basic.eat(b'$');
        let byte = if basic.eat(b'%') { eof } else { byte_number(basic, state)? };
        Ok(if only_seeks { Self::Seek(byte) } else { Self::Transfer(Target::Byte(byte)) })
    }
}

fn number(basic: &mut Basic) -> Outcome<Number> {
    match basic.evaluate()? {
        Value::String(_) => Err(Error::BAD_FILE_POSITIONING.into()),
        value => Ok(value.number()?),
    }
}

/// The first byte of the record whose number comes next.
fn record_number(basic: &mut Basic, state: State) -> Outcome<u32> {
    let number = number(basic)?.to_integer()?;
    if state.layout.records() != Records::Fixed {
        return Err(Error::BAD_FILE_MODE.into());
    }
    let index = u32::try_from(i32::from(number) - 1).map_err(|_| Error::BAD_RECORD_NUMBER)?;
    let is_in_reach = (index + 1) * state.length < BYTE_LIMIT as u32;
    if is_in_reach { Ok(index * state.length) } else { Err(Error::BAD_RECORD_NUMBER.into()) }
}

/// Where records have one length, the byte must begin one.
fn byte_number(basic: &mut Basic, state: State) -> Outcome<u32> {
    let byte = whole_part(number(basic)?.to_single()?).ok_or(Error::BAD_FILE_POSITIONING)?;
    match state.layout.records() {
        Records::Fixed if byte / state.length > HIGHEST_RECORD => {
            Err(Error::BAD_RECORD_NUMBER.into())
        }
        Records::Fixed if byte % state.length != 0 => Err(Error::BAD_FILE_POSITIONING.into()),
        _ => Ok(byte),
    }
}

/// Nothing unless `number` is a position, which a single holds exactly.
fn whole_part(number: Single) -> Option<u32> {
    const POINT_AFTER_MANTISSA: u32 = 128 + 24;
    let (exponent, mantissa) = (number.to_bits() >> 24, number.to_bits() & 0xFF_FFFF | 0x80_0000);
    (number.sign() >= 0 && number < Single::from_whole(BYTE_LIMIT))
        .then(|| mantissa.checked_shr(POINT_AFTER_MANTISSA - exponent).unwrap_or(0))
}

impl Target {
    pub(super) fn resolve(self, basic: &mut Basic, area: Area, state: State) -> Outcome<Start> {
        let has_records = state.layout.records() != Records::None;
        let (record, item) = match (self, state.places) {
            (Self::Byte(byte), _) => (byte, None),
            (Self::NextItem, Some(places)) if has_records => (places.record, Some(places.next)),
            (Self::NextItem | Self::NextRecord, _) => (next_record(basic, area, state)?, None),
            (Self::SameItems, Some(places)) if has_records => (places.record, Some(places.first)),
            (Self::SameItems | Self::SameRecord, Some(places)) => (places.record, None),
            (Self::SameItems | Self::SameRecord, None) => return Err(Error::BAD_FILE_MODE.into()),
        };
        Ok(Start { record, item })
    }
}

/// The first byte of the next record, or just the next byte of a file that has none.
pub(super) fn next_record(basic: &mut Basic, area: Area, state: State) -> Outcome<u32> {
    match (state.places, state.layout.records()) {
        (Some(places), Records::Fixed) => Ok(places.record + state.length),
        (Some(places), Records::Variable) => area.channel().with(basic, |stream| {
            marks::end_of_record(stream, places.next, places.record + state.length)
        }),
        _ => Ok(area.channel().fcb(&basic.memory).position()),
    }
}

//! GET and PUT on MU, MF, MI, FI and FF files.

mod reading;
mod writing;

pub(super) use reading::get_items;
pub(super) use writing::put_items;

use super::area::{Records, State};
use super::item_list::{for_each_item, is_empty, length_prefix};
use super::position::Start;
use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::memory::{Memory, Place, at};
use crate::value::Kind;

/// An item of a list for an FI or FF file.
enum FixedItem {
    /// A number, or a string of this length.
    Variable(Place, u8),
    /// `(length)$`: bytes that are passed over.
    Gap(u8),
    /// `(length)#`: bytes that PUT makes zeros.
    Zeros(u8),
}

impl FixedItem {
    fn parse(basic: &mut Basic) -> Outcome<Self> {
        if is_empty(basic) {
            return Err(Error::IGEL_ITEM_SYNTAX.into());
        }
        let prefix = length_prefix(basic)?;
        match prefix {
            Some(length) if basic.eat(b'$') => return Ok(Self::Gap(length)),
            Some(length) if basic.eat(b'#') => return Ok(Self::Zeros(length)),
            _ => {}
        }
        let place = basic.variable()?;
        match (place.kind, prefix) {
            (Kind::String, Some(length)) => Ok(Self::Variable(place, length)),
            (Kind::String, None) | (_, Some(_)) => Err(Error::BAD_IGEL_ITEM_PREFIX.into()),
            (kind, None) => Ok(Self::Variable(place, kind.size() as u8)),
        }
    }

    fn length(&self) -> u8 {
        let (Self::Variable(_, length) | Self::Gap(length) | Self::Zeros(length)) = self;
        *length
    }
}

/// A variable's value as `length` bytes. A string is cut, or padded with blanks.
fn fixed_bytes(memory: &Memory, place: Place, length: u8) -> Vec<u8> {
    if place.kind != Kind::String {
        return memory.bytes(place.address, length.into());
    }
    let mut text = memory.characters(memory.span(place.address)).to_vec();
    text.resize(length.into(), b' ');
    text
}

/// Makes a string `length` characters long, in a place that may be written.
fn size_string(memory: &mut Memory, place: Place, length: u8) -> Result<(), Error> {
    let span = memory.span(place.address);
    if span.length == length && span.address > memory.word(at::STACK_TOP) {
        return Ok(());
    }
    let text = fixed_bytes(memory, place, length);
    memory.set_byte(place.address, 0);
    memory.assign_text(place, &text)
}

/// Gives each string of the list the length that it has there.
pub(super) fn size_strings(basic: &mut Basic) -> Outcome {
    for_each_item(basic, &mut |basic| match FixedItem::parse(basic)? {
        FixedItem::Variable(place, length) if place.kind == Kind::String => {
            Ok(size_string(&mut basic.memory, place, length)?)
        }
        _ => Ok(()),
    })
}

/// The byte by which a transfer's items must end.
fn limit(state: State, start: Start) -> u32 {
    if state.layout.records() == Records::None { u32::MAX } else { start.record + state.length }
}

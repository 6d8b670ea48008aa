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
use crate::memory::Place;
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
fn fixed_bytes(basic: &Basic, place: Place, length: u8) -> Vec<u8> {
    let memory = &basic.memory;
    if place.kind != Kind::String {
        return memory.bytes(place.address, length.into());
    }
    let mut text = memory.characters(memory.span(place.address)).to_vec();
    text.resize(length.into(), b' ');
    text
}

/// Gives each string of the list the length that it has there.
pub(super) fn size_strings(basic: &mut Basic) -> Outcome {
    for_each_item(basic, &mut |basic| match FixedItem::parse(basic)? {
        FixedItem::Variable(place, length) if place.kind == Kind::String => {
            let text = fixed_bytes(basic, place, length);
            Ok(basic.memory.assign_text(place, &text)?)
        }
        _ => Ok(()),
    })
}

/// The byte by which a transfer's items must end.
fn limit(state: State, start: Start) -> u32 {
    if state.layout.records() == Records::None { u32::MAX } else { start.record + state.length }
}

//! GET with a list of items.

use newdos_numbers::Number;

use super::{FixedItem, limit, size_string};
use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::files::area::{Area, Items, Places, Records, State};
use crate::files::channel::Channel;
use crate::files::item_list::{for_each_item, is_empty, length_prefix};
use crate::files::marks;
use crate::files::position::Start;
use crate::value::Kind;

pub(in crate::files) fn get_items(
    basic: &mut Basic,
    area: Area,
    state: State,
    items: Items,
    start: Start,
) -> Outcome<Places> {
    let (channel, limit) = (area.channel(), limit(state, start));
    let first = channel.with(basic, |stream| {
        stream.go_to(start.item.unwrap_or(start.record))?;
        let is_at_mark = start.item.is_none() && state.layout.records() == Records::Variable;
        if is_at_mark && stream.byte()? != marks::RECORD {
            return Err(Error::BAD_FILE_DATA.into());
        }
        Ok(stream.position())
    })?;
    let position = |basic: &Basic| channel.fcb(&basic.memory).position();
    for_each_item(basic, &mut |basic| {
        match items {
            Items::Marked => get_marked(basic, channel)?,
            Items::Fixed => get_fixed(basic, channel)?,
        }
        // As in the original, this shows only once the variable has its value.
        if position(basic) > limit { Err(Error::RECORD_OVERFLOW.into()) } else { Ok(()) }
    })?;
    Ok(Places { record: start.record, first, next: position(basic) })
}

/// A number is converted to its variable's type. An empty item skips one of the file's.
fn get_marked(basic: &mut Basic, channel: Channel) -> Outcome {
    let prefix = length_prefix(basic)?;
    if is_empty(basic) || prefix.is_some() && basic.eat(b'#') {
        return channel.with(basic, |stream| {
            let item = marks::next_item(stream)?;
            stream.go_to(item.end)
        });
    }
    let place = basic.variable()?;
    let is_text = place.kind == Kind::String;
    if prefix.is_some() && !is_text {
        return Err(Error::BAD_IGEL_ITEM_PREFIX.into());
    }
    let mut bytes = channel.with(basic, |stream| {
        let item = marks::next_item(stream)?;
        if item.is_text != is_text {
            return Err(Error::TYPE_MISMATCH.into());
        }
        let length = item.end.saturating_sub(stream.position());
        stream.read(length)
    })?;
    if is_text {
        bytes.truncate(prefix.unwrap_or(u8::MAX).into());
        Ok(basic.memory.assign_text(place, &bytes)?)
    } else {
        Ok(basic.memory.assign(place, Number::from_bytes(&bytes).ok_or(Error::BAD_FILE_DATA)?)?)
    }
}

/// A string is read into the place of its old characters.
fn get_fixed(basic: &mut Basic, channel: Channel) -> Outcome {
    let item = FixedItem::parse(basic)?;
    let end = channel.fcb(&basic.memory).position() + u32::from(item.length());
    let address = match item {
        FixedItem::Variable(place, length) if place.kind == Kind::String => {
            size_string(&mut basic.memory, place, length)?;
            Some(basic.memory.span(place.address).address)
        }
        FixedItem::Variable(place, _) => Some(place.address),
        FixedItem::Gap(_) | FixedItem::Zeros(_) => None,
    };
    let bytes = channel.with(basic, |stream| {
        let bytes = stream.read(address.map_or(0, |_| item.length().into()))?;
        stream.go_to(end).map(|()| bytes)
    })?;
    if let Some(address) = address {
        basic.memory.write(address, &bytes);
    }
    Ok(())
}

//! GET with a list of items.

use newdos_numbers::Number;

use super::{FixedItem, limit};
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
    for_each_item(basic, &mut |basic| match items {
        Items::Marked => get_marked(basic, channel, limit),
        Items::Fixed => get_fixed(basic, channel, limit),
    })?;
    Ok(Places { record: start.record, first, next: channel.fcb(&basic.memory).position() })
}

/// A number is converted to its variable's type. An empty item skips one of the file's.
fn get_marked(basic: &mut Basic, channel: Channel, limit: u32) -> Outcome {
    let prefix = length_prefix(basic)?;
    if is_empty(basic) || prefix.is_some() && basic.eat(b'#') {
        return channel.with(basic, |stream| {
            let item = marks::next_item(stream, limit)?;
            stream.go_to(item.end)
        });
    }
    let place = basic.variable()?;
    let is_text = place.kind == Kind::String;
    if prefix.is_some() && !is_text {
        return Err(Error::BAD_IGEL_ITEM_PREFIX.into());
    }
    let mut bytes = channel.with(basic, |stream| {
        let item = marks::next_item(stream, limit)?;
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

fn get_fixed(basic: &mut Basic, channel: Channel, limit: u32) -> Outcome {
    let item = FixedItem::parse(basic)?;
    let end = channel.fcb(&basic.memory).position() + u32::from(item.length());
    if end > limit {
        return Err(Error::RECORD_OVERFLOW.into());
    }
    let FixedItem::Variable(place, length) = item else {
        return channel.with(basic, |stream| stream.go_to(end));
    };
    let bytes = channel.with(basic, |stream| stream.read(length.into()))?;
    match place.kind {
        Kind::String => basic.memory.assign_text(place, &bytes)?,
        _ => basic.memory.write(place.address, &bytes),
    }
    Ok(())
}

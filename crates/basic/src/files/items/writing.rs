//! PUT with a list of items.

use super::{FixedItem, fixed_bytes, limit};
use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::files::area::{Area, Items, Places, Records, State};
use crate::files::channel::Stream;
use crate::files::dos_errors::Fault;
use crate::files::item_list::{for_each_item, is_empty, length_prefix};
use crate::files::marks::{self, Datum};
use crate::files::position::Start;
use crate::value::Value;

/// A byte to write, or one to leave as it is.
type Cell = Option<u8>;

/// The room that a PUT has, and what it must clear of the record that was there.
struct Room {
    /// Where the first item goes.
    first: u32,
    /// The byte by which the items must end.
    limit: u32,
    /// The byte up to which filler follows them.
    filled_to: u32,
}

pub(in crate::files) fn put_items(
    basic: &mut Basic,
    area: Area,
    state: State,
    items: Items,
    start: Start,
) -> Outcome<Places> {
    let channel = area.channel();
    let eof = channel.fcb(&basic.memory).eof();
    let room = channel.with(basic, |stream| find_room(stream, state, items, start))?;
    let begin = start.item.unwrap_or(start.record);
    let check = |cells: &[Cell]| match begin + cells.len() as u32 {
        end if end > room.limit => Err(Error::RECORD_OVERFLOW),
        end if end > eof && !state.access.grows => Err(Error::ILLEGAL_TO_EXTEND_FILE),
        end => Ok(end),
    };
    let mut cells = if begin < room.first { vec![Some(marks::RECORD)] } else { Vec::new() };
    for_each_item(basic, &mut |basic| {
        cells.extend(match items {
            Items::Marked => marked_item(basic)?.marked().into_iter().map(Some).collect(),
            Items::Fixed => fixed_item(basic)?,
        });
        Ok(check(&cells).map(drop)?)
    })?;
    let next = check(&cells)?;
    cells.extend((next..room.filled_to).map(|_| Some(marks::FILLER)));
    check(&cells)?;
    channel.with(basic, |stream| {
        // Records that have been passed over are made empty.
        stream.go_to(begin.min(eof))?;
        (eof..start.record).try_for_each(|_| stream.write(&[marks::FILLER]))?;
        stream.go_to(begin)?;
        cells.iter().try_for_each(|&cell| write_cell(stream, cell))
    })?;
    Ok(Places { record: start.record, first: room.first, next })
}

fn write_cell(stream: &mut Stream, cell: Cell) -> Result<(), Fault> {
    if cell.is_none() && !stream.is_at_end() {
        let after = stream.position() + 1;
        return stream.go_to(after);
    }
    stream.write(&[cell.unwrap_or(0)])
}

fn find_room(stream: &mut Stream, state: State, items: Items, start: Start) -> Result<Room, Fault> {
    let (first, limit, eof) =
        (start.item.unwrap_or(start.record), limit(state, start), stream.eof());
    match (state.layout.records(), items) {
        (Records::Fixed, Items::Fixed) if limit <= eof || start.item.is_some() => {
            Ok(Room { first, limit, filled_to: 0 })
        }
        (Records::Fixed, _) => Ok(Room { first, limit, filled_to: limit }),
        _ if first > eof => Err(Error::BAD_FILE_POSITIONING.into()),
        (Records::None, Items::Marked) if first < eof => Err(Error::BAD_FILE_MODE.into()),
        (Records::None, _) => Ok(Room { first, limit, filled_to: 0 }),
        (Records::Variable, _) => {
            stream.go_to(first)?;
            if start.item.is_none() && stream.next()?.is_some_and(|mark| mark != marks::RECORD) {
                return Err(Error::BAD_FILE_DATA.into());
            }
            let first = start.item.unwrap_or(start.record + 1);
            let end = marks::end_of_record(stream, first, limit)?;
            // Only the last record may grow.
            Ok(Room { first, limit: if end < eof { end } else { limit }, filled_to: end })
        }
    }
}

fn marked_item(basic: &mut Basic) -> Outcome<Datum> {
    if is_empty(basic) {
        return Err(Error::IGEL_ITEM_SYNTAX.into());
    }
    let prefix = length_prefix(basic)?;
    if let Some(length) = prefix.filter(|_| basic.eat(b'#')) {
        return Ok(Datum::Text(vec![0; length.into()]));
    }
    match basic.evaluate()? {
        Value::String(descriptor) => {
            let mut text = basic.memory.take_string(descriptor);
            text.truncate(prefix.unwrap_or(u8::MAX).into());
            Ok(Datum::Text(text))
        }
        _ if prefix.is_some() => Err(Error::BAD_IGEL_ITEM_PREFIX.into()),
        number => Ok(Datum::Number(number.number()?)),
    }
}

fn fixed_item(basic: &mut Basic) -> Outcome<Vec<Cell>> {
    Ok(match FixedItem::parse(basic)? {
        FixedItem::Variable(place, length) => {
            fixed_bytes(&basic.memory, place, length).into_iter().map(Some).collect()
        }
        FixedItem::Gap(length) => vec![None; length.into()],
        FixedItem::Zeros(length) => vec![Some(0); length.into()],
    })
}

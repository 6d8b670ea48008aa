//! GET and PUT.

use super::area::{Area, Items, Layout, Records, State, exclusively};
use super::field::{get_record, put_record};
use super::items::{get_items, put_items, size_strings};
use super::position::{Request, Target};
use crate::engine::Basic;
use crate::error::{Error, Outcome};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Get,
    Put,
}

/// `GET area[,position[,line | ,,items;]]`
pub(crate) fn get(basic: &mut Basic) -> Outcome {
    statement(basic, Direction::Get)
}

/// `PUT area[,position[,line | ,,items;]]`
pub(crate) fn put(basic: &mut Basic) -> Outcome {
    statement(basic, Direction::Put)
}

fn statement(basic: &mut Basic, direction: Direction) -> Outcome {
    let area = Area::parse(basic)?;
    let (state, channel) = (area.state(&basic.memory)?, area.channel());
    exclusively(basic, |basic| {
        match Request::parse(basic, state, channel.fcb(&basic.memory).eof())? {
            Request::Transfer(target) => {
                channel.or_go_back(basic, |basic| transfer(basic, area, state, direction, target))
            }
            Request::Seek(byte) => {
                channel.with(basic, |stream| stream.go_to(byte))?;
                area.set_state(&mut basic.memory, State { places: None, ..state }, false);
                Ok(())
            }
            Request::SetEnd(byte) if state.access.writes => {
                channel.change(&mut basic.memory, |fcb| fcb.set_eof(byte));
                Ok(())
            }
            Request::SetEnd(_) => Err(Error::BAD_FILE_POSITIONING.into()),
            Request::SizeStrings => size_strings(basic),
            Request::StoreEnd if state.access.writes => {
                channel.with(basic, |stream| Ok(stream.file.store_eof()?))
            }
            Request::Flush | Request::StoreEnd => channel.with(basic, |stream| stream.flush()),
        }
    })
}

fn transfer(
    basic: &mut Basic,
    area: Area,
    state: State,
    direction: Direction,
    target: Target,
) -> Outcome {
    let is_put = direction == Direction::Put;
    let is_allowed = if is_put { state.access.writes } else { state.access.reads };
    let target = match (state.layout, target, state.places) {
        _ if !is_allowed => return Err(Error::BAD_FILE_MODE.into()),
        (Layout::Field, Target::NextItem, Some(_)) => {
            return Err(Error::BAD_FILE_POSITIONING.into());
        }
        (
            Layout::Items(Items::Marked, Records::None),
            Target::SameRecord | Target::SameItems,
            _,
        ) if is_put => {
            return Err(Error::BAD_FILE_MODE.into());
        }
        // The original does not look for the next record here: the last transfer must have reached it.
        (Layout::Items(_, Records::Variable), Target::NextRecord, Some(places)) if is_put => {
            Target::Byte(places.next)
        }
        _ => target,
    };
    let start = target.resolve(basic, area, state)?;
    let places = match (state.layout, direction) {
        (Layout::Text, _) => return Err(Error::BAD_FILE_MODE.into()),
        (Layout::Field, _) if !basic.at_end() => return Err(Error::SYNTAX.into()),
        (Layout::Field, Direction::Get) => get_record(basic, area, state, start.record)?,
        (Layout::Field, Direction::Put) => put_record(basic, area, state, start.record)?,
        (Layout::Items(items, _), Direction::Get) => get_items(basic, area, state, items, start)?,
        (Layout::Items(items, _), Direction::Put) => put_items(basic, area, state, items, start)?,
    };
    area.set_state(&mut basic.memory, State { places: Some(places), ..state }, is_put);
    Ok(())
}

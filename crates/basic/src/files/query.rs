//! EOF, LOF and LOC.

use newdos_numbers::Single;

use super::area::{Area, Records, exclusively};
use super::position::next_record;
use crate::engine::{Basic, FileQuery};
use crate::error::{Error, Outcome};
use crate::value::{Packed, Value};

pub(crate) fn query(basic: &mut Basic, query: FileQuery, number: i16) -> Outcome<Value> {
    let area = Area::numbered(&basic.memory, Packed::from(number).byte()?)?;
    exclusively(basic, |basic| {
        let state = area.state(&basic.memory)?;
        let eof = area.channel().fcb(&basic.memory).eof();
        let is_numbered = state.layout.records() == Records::Fixed;
        let truth = |truth: bool| Value::Integer(-i16::from(truth));
        Ok(match (query, state.places) {
            // Past the end it is false again, as in the original.
            (FileQuery::Eof, _) => truth(next_record(basic, area, state)? == eof),
            (FileQuery::Loc(Some(b'$')), _) => truth(next_record(basic, area, state)? >= eof),
            (FileQuery::Loc(Some(b'!')), _) => count(next_record(basic, area, state)?),
            (FileQuery::Loc(Some(b'%')), _) => count(eof),
            (FileQuery::Loc(Some(_)), Some(places)) => count(places.record),
            (FileQuery::Loc(None), places) if is_numbered => {
                count(places.map_or(0, |places| places.record / state.length + 1))
            }
            (FileQuery::Lof, _) if is_numbered => count(eof.div_ceil(state.length)),
            _ => return Err(Error::BAD_FILE_MODE.into()),
        })
    })
}

fn count(count: u32) -> Value {
    i16::try_from(count)
        .map_or_else(|_| Value::Single(Single::from_whole(count as i32)), Value::Integer)
}

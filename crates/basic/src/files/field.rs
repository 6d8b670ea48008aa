//! Records that lie in an area's buffer: FIELD, LSET and RSET, and their GET and PUT.

use newdos_formats::basic::token;
use newdos_fs::FcbFlag;

use super::area::{Area, Layout, Places, SECTOR, State};
use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::memory::{Span, at};
use crate::value::Kind;

fn string_variable(basic: &mut Basic) -> Outcome<u16> {
    let place = basic.variable()?;
    if place.kind == Kind::String { Ok(place.address) } else { Err(Error::TYPE_MISMATCH.into()) }
}

/// `FIELD area,length AS variable,...`. The area may be closed.
pub(crate) fn field(basic: &mut Basic) -> Outcome {
    let area = Area::parse(basic)?;
    if area.state(&basic.memory).is_ok_and(|state| state.layout != Layout::Field) {
        return Err(Error::BAD_FILE_MODE.into());
    }
    let mut used = 0;
    while basic.eat(b',') {
        let length = basic.byte()?;
        basic.expect(b'A')?;
        basic.expect(b'S')?;
        let descriptor = string_variable(basic)?;
        let address = area.buffer().wrapping_add(used);
        used += u16::from(length);
        if used > SECTOR {
            return Err(Error::FIELD_OVERFLOW.into());
        }
        basic.memory.set_span(descriptor, Span { length, address });
    }
    Ok(())
}

/// `LSET variable=string`
pub(crate) fn lset(basic: &mut Basic) -> Outcome {
    set(basic, |text, blanks| [text, blanks].concat())
}

/// `RSET variable=string`
pub(crate) fn rset(basic: &mut Basic) -> Outcome {
    set(basic, |text, blanks| [blanks, text].concat())
}

/// Changes a string's characters where they lie, unless that is in the program.
fn set(basic: &mut Basic, justify: fn(&[u8], &[u8]) -> Vec<u8>) -> Outcome {
    let descriptor = string_variable(basic)?;
    basic.expect(token::EQUAL)?;
    let mut text = basic.string()?;
    let memory = &mut basic.memory;
    if (memory.word(at::PROGRAM)..memory.word(at::VARIABLES))
        .contains(&memory.span(descriptor).address)
    {
        memory.own_string(descriptor)?;
    }
    let Span { length, address } = memory.span(descriptor);
    text.truncate(length.into());
    memory.write(address, &justify(&text, &vec![b' '; usize::from(length) - text.len()]));
    Ok(())
}

fn places(state: State, record: u32) -> Places {
    Places { record, first: record, next: record + state.length }
}

/// Reads the record at byte `record` into the buffer. One that is past the end is all zeros.
pub(super) fn get_record(
    basic: &mut Basic,
    area: Area,
    state: State,
    record: u32,
) -> Outcome<Places> {
    let bytes = area.channel().with(basic, |stream| {
        stream.go_to(record)?;
        let mut bytes = Vec::new();
        if state.length == SECTOR.into() && !stream.is_at_end() {
            stream.file.read_sector()?;
            bytes.extend(stream.file.handle().buffer);
        } else if !stream.is_at_end() {
            let length = state.length.min(stream.eof() - record);
            bytes = stream.read(length)?;
        }
        stream.go_to(record + state.length)?;
        bytes.resize(state.length as usize, 0);
        Ok(bytes)
    })?;
    basic.memory.write(area.buffer(), &bytes);
    Ok(places(state, record))
}

/// Writes the buffer as the record at byte `record`.
pub(super) fn put_record(
    basic: &mut Basic,
    area: Area,
    state: State,
    record: u32,
) -> Outcome<Places> {
    let bytes = basic.memory.bytes(area.buffer(), state.length as usize);
    area.channel().with(basic, |stream| {
        if !state.access.grows && record >= stream.eof() {
            return Err(Error::ILLEGAL_TO_EXTEND_FILE.into());
        }
        stream.go_to(record)?;
        if state.length != SECTOR.into() {
            return stream.write(&bytes);
        }
        stream.file.handle().fcb.set(FcbFlag::Records, false);
        Ok(stream.file.write_sector()?)
    })?;
    Ok(places(state, record))
}

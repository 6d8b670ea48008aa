//! Sequential files: PRINT#, INPUT# and LINE INPUT#.

use newdos_numbers::parse;

use super::area::{Access, Area, Layout, exclusively};
use super::channel::Stream;
use super::dos_errors::Fault;
use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::statements::print::{Sink, items};
use crate::value::Kind;

const LONGEST_ITEM: usize = 255;

/// The area that the statement names, which must be a sequential file that `allows` it.
fn parse_area(basic: &mut Basic, allows: fn(Access) -> bool) -> Outcome<Area> {
    let area = Area::parse(basic)?;
    let state = area.state(&basic.memory)?;
    if state.layout != Layout::Text || !allows(state.access) {
        return Err(Error::BAD_FILE_MODE.into());
    }
    basic.expect(b',')?;
    Ok(area)
}

/// What a PRINT# has made so far.
struct Printed {
    bytes: Vec<u8>,
    column: u8,
}

impl Sink for Printed {
    fn put(&mut self, _: &mut Basic, bytes: &[u8]) -> Outcome {
        self.bytes.extend(bytes);
        self.column = bytes.iter().fold(self.column, |column, &byte| match byte {
            b'\r' => 0,
            ..b' ' => column,
            _ => column.wrapping_add(1),
        });
        Ok(())
    }

    fn column(&self, _: &Basic) -> u8 {
        self.column
    }
}

/// `PRINT#area,items`
pub(crate) fn print(basic: &mut Basic) -> Outcome {
    let area = parse_area(basic, |access| access.writes)?;
    let mut printed = Printed { bytes: Vec::new(), column: area.column(&basic.memory) };
    exclusively(basic, |basic| items(basic, &mut printed))?;
    area.channel().with(basic, |stream| stream.write(&printed.bytes))?;
    area.set_column(&mut basic.memory, printed.column);
    Ok(())
}

/// Runs the rest of an INPUT# or a LINE INPUT# on the file that it names.
fn reading(basic: &mut Basic, read: impl FnOnce(&mut Basic, Area) -> Outcome) -> Outcome {
    if basic.is_direct() {
        return Err(Error::ILLEGAL_DIRECT.into());
    }
    let area = parse_area(basic, |access| access.reads)?;
    exclusively(basic, |basic| area.channel().or_go_back(basic, |basic| read(basic, area)))
}

/// `INPUT#area,variables`
pub(crate) fn input(basic: &mut Basic) -> Outcome {
    reading(basic, |basic, area| {
        loop {
            let place = basic.variable()?;
            let is_text = place.kind == Kind::String;
            let item = area.channel().with(basic, |stream| read_item(stream, is_text))?;
            if is_text {
                basic.memory.assign_text(place, &item)?;
            } else {
                basic.memory.assign(place, parse(&item)?.0)?;
            }
            if basic.at_end() {
                return Ok(());
            }
            basic.expect(b',')?;
        }
    })
}

/// `LINE INPUT#area,variable`
pub(crate) fn line_input(basic: &mut Basic) -> Outcome {
    reading(basic, |basic, area| {
        let place = basic.variable()?;
        if place.kind != Kind::String {
            return Err(Error::TYPE_MISMATCH.into());
        }
        let line = area.channel().with(basic, |stream| read_line(stream, LONGEST_ITEM))?;
        Ok(basic.memory.assign_text(place, &line)?)
    })
}

/// Zeros are dropped. A CR after an LF does not end the line, and comes back as another LF.
pub(super) fn read_line(stream: &mut Stream, longest: usize) -> Result<Vec<u8>, Fault> {
    let (mut line, mut next) = (Vec::new(), Some(first_byte(stream)?));
    while let Some(byte) = next {
        match byte {
            0 => {}
            b'\r' if line.ends_with(b"\n") => line.push(b'\n'),
            b'\r' => return end_line(stream).map(|()| line),
            _ => line.push(byte),
        }
        next = if line.len() < longest { stream.next()? } else { None };
    }
    Ok(line)
}

fn read_item(stream: &mut Stream, is_text: bool) -> Result<Vec<u8>, Fault> {
    let mut first = first_byte(stream)?;
    while matches!(first, 0 | b' ' | b'\n') {
        if first == b'\n' {
            while skip(stream, b'\r')? {}
        }
        first = first_byte(stream)?;
    }
    let is_quoted = is_text && first == b'"';
    let (mut item, mut next) = (Vec::new(), if is_quoted { stream.next()? } else { Some(first) });
    while let Some(byte) = next {
        match byte {
            0 => {}
            b'"' if is_quoted => return pass_separator(stream).map(|()| item),
            _ if is_quoted => item.push(byte),
            b' ' if !is_text => return pass_separator(stream).map(|()| item),
            b',' => break,
            b'\r' => return end_line(stream).map(|()| item),
            b'\n' => while skip(stream, b'\r')? {},
            _ => item.push(byte),
        }
        next = if item.len() < LONGEST_ITEM { stream.next()? } else { None };
    }
    Ok(item)
}

fn first_byte(stream: &mut Stream) -> Result<u8, Fault> {
    Ok(stream.next()?.ok_or(Error::INPUT_PAST_END)?)
}

/// Moves past blanks, and then a comma or the line's end.
fn pass_separator(stream: &mut Stream) -> Result<(), Fault> {
    while skip(stream, b' ')? {}
    if !skip(stream, b',')? && skip(stream, b'\r')? {
        end_line(stream)?;
    }
    Ok(())
}

/// An LF after a CR is part of the line's end.
fn end_line(stream: &mut Stream) -> Result<(), Fault> {
    skip(stream, b'\n').map(drop)
}

fn skip(stream: &mut Stream, wanted: u8) -> Result<bool, Fault> {
    Ok(stream.take_if(|byte| byte == wanted)?.is_some())
}

//! OPEN, CLOSE and KILL.

use std::ops::RangeInclusive;

use super::area::{Access, Area, Items, Layout, Records, SECTOR, State, exclusively};
use super::at;
use super::channel::{Channel, IfAbsent};
use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::value::{Packed, Value};

const LONGEST_RECORD: u16 = 4095;
/// What stands for the record length of a file that has no records.
const UNLIMITED: u16 = 0x7FFF;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Input,
    Output,
    Extend,
    Random,
    /// As `Random`, on a file that exists and may not grow.
    Direct,
}

impl Mode {
    fn parse(basic: &mut Basic) -> Outcome<Self> {
        let Value::String(descriptor) = basic.evaluate()? else {
            return Err(Error::BAD_FILE_MODE.into());
        };
        match basic.memory.take_string(descriptor).as_slice() {
            b"I" => Ok(Self::Input),
            b"O" => Ok(Self::Output),
            b"E" => Ok(Self::Extend),
            b"R" => Ok(Self::Random),
            b"D" => Ok(Self::Direct),
            _ => Err(Error::BAD_FILE_MODE.into()),
        }
    }

    fn access(self) -> Access {
        Access {
            reads: !matches!(self, Self::Output | Self::Extend),
            writes: self != Self::Input,
            grows: !matches!(self, Self::Input | Self::Direct),
        }
    }
}

/// `OPEN mode,area,filespec[,type][,length]`
pub(crate) fn open(basic: &mut Basic) -> Outcome {
    let mode = Mode::parse(basic)?;
    basic.expect(b',')?;
    let area = Area::parse(basic)?;
    if area.is_open(&basic.memory) {
        return Err(Error::FILE_ALREADY_OPEN.into());
    }
    exclusively(basic, |basic| {
        let (channel, access) = (area.channel(), mode.access());
        basic.expect(b',')?;
        channel.take_filespec(basic)?;
        let (layout, length) = parse_layout(basic, access)?;
        // Records that are not sectors are copied to the first buffer from the second.
        let is_copied = layout == Layout::Field && length != SECTOR;
        let buffer = area.buffer().wrapping_add(if is_copied { SECTOR } else { 0 });
        channel.open(
            basic,
            buffer,
            if access.grows { IfAbsent::Create } else { IfAbsent::Fail },
        )?;
        match mode {
            Mode::Output => channel.change(&mut basic.memory, |fcb| fcb.set_eof(0)),
            Mode::Extend => channel.with(basic, |stream| {
                let end = stream.eof();
                stream.go_to(end)
            })?,
            _ => {}
        }
        let state = State { layout, access, length: length.into(), places: None };
        area.set_state(&mut basic.memory, state, false);
        area.set_column(&mut basic.memory, 0);
        Ok(())
    })
}

/// What follows the filespec.
fn parse_layout(basic: &mut Basic, access: Access) -> Outcome<(Layout, u16)> {
    let plain = if access.reads && access.writes { Layout::Field } else { Layout::Text };
    if basic.at_end() {
        return Ok((plain, SECTOR));
    }
    basic.expect(b',')?;
    let (items, records) = match basic.evaluate()? {
        Value::String(descriptor) => match basic.memory.take_string(descriptor).as_slice() {
            b"MU" => (Items::Marked, Records::Variable),
            b"MF" => (Items::Marked, Records::Fixed),
            b"MI" => (Items::Marked, Records::None),
            b"FF" => (Items::Fixed, Records::Fixed),
            b"FI" => (Items::Fixed, Records::None),
            _ => return Err(Error::BAD_FILE_TYPE.into()),
        },
        _ if plain == Layout::Text => return Err(Error::SYNTAX.into()),
        number => {
            let shortest = if Area::has_two_buffers(&basic.memory) { 1 } else { SECTOR };
            return Ok((plain, length_in(shortest..=SECTOR, Packed::from(number).integer()?)?));
        }
    };
    let length = match records {
        Records::None => UNLIMITED,
        _ if basic.eat(b',') => length_in(1..=LONGEST_RECORD, basic.integer()?)?,
        Records::Variable => LONGEST_RECORD,
        Records::Fixed => return Err(Error::BAD_RECORD_LENGTH.into()),
    };
    Ok((Layout::Items(items, records), length))
}

fn length_in(range: RangeInclusive<u16>, length: i16) -> Result<u16, Error> {
    u16::try_from(length)
        .ok()
        .filter(|length| range.contains(length))
        .ok_or(Error::BAD_RECORD_LENGTH)
}

/// `CLOSE [area,...]`
pub(crate) fn close(basic: &mut Basic) -> Outcome {
    if basic.at_end() {
        return close_all(basic);
    }
    loop {
        let area = Area::parse(basic)?;
        close_area(basic, area)?;
        if !basic.eat(b',') {
            return Ok(());
        }
    }
}

/// Closes every file, even if one fails.
pub(crate) fn close_all(basic: &mut Basic) -> Outcome {
    Area::all(&basic.memory).map(|area| close_area(basic, area)).fold(Ok(()), Result::and)
}

fn close_area(basic: &mut Basic, area: Area) -> Outcome {
    if !area.is_open(&basic.memory) {
        return Ok(());
    }
    let outcome = area.channel().close(basic);
    area.release(&mut basic.memory);
    outcome
}

/// The numbers of the areas whose files have changes that only closing would store.
pub(crate) fn unsaved_files(basic: &mut Basic) -> Vec<u8> {
    let areas = (1..=u8::MAX).zip(Area::all(&basic.memory));
    let unsaved = areas.filter(|&(_, area)| {
        area.state(&basic.memory).is_ok_and(|state| state.access.writes)
            && area.channel().with(basic, |stream| stream.is_unsaved()).unwrap_or(false)
    });
    unsaved.map(|(number, _)| number).collect()
}

/// `KILL filespec`
pub(crate) fn kill(basic: &mut Basic) -> Outcome {
    exclusively(basic, |basic| {
        let channel = Channel(at::FCB);
        channel.take_filespec(basic)?;
        basic.expect_end()?;
        channel.open(basic, at::BUFFER, IfAbsent::Fail)?;
        channel.with(basic, |stream| Ok(stream.file.kill()?))
    })
}

//! Stations in PRINT. After its start, the place in the text is pushed.

use super::{Station, midway, statement, step};
use crate::engine::Basic;
use crate::error::{Exit, Outcome};
use crate::exits::back;
use crate::host::Registers;
use crate::interpreter::dispatch;
use crate::memory::at;
use crate::statements::print::{self, Device, Sink, print_on};

#[rustfmt::skip]
pub(super) const TABLE: &[Station] = &[
    (back::PRINT, "BASIC's PRINT, after its hook", |b, _| statement(b, dispatch::print)),
    (0x2069, "PRINT's items, to device A", |b, r| { b.memory.set_byte(at::DEVICE, r.a); items(b, r) }),
    (0x206C, "PRINT's items", items),
    (0x207C, "PRINT's items", items),
    (0x209B, "PRINT's items", items),
    (0x20BD, "PRINT the value, and go on", |b, _| item(b, |b| print::item(b, &mut Device, b.memory.accumulator().into()))),
    (back::PRINT_NUMBER, "PRINT the value's string as a number, and go on", |b, _| item(b, |b| { let text = string(b)?; print::number(b, &mut Device, &text) })),
    (0x20E9, "PRINT the value's string and a blank, and go on", |b, _| item(b, |b| { let text = string(b)?; b.put_text(&text).and_then(|()| b.put(b' ')) })),
    (0x20F5, "PRINT's items, from the pushed place", |b, _| item(b, |_| Ok(()))),
    (back::PRINT_COMMA, "PRINT's comma, and go on", |b, _| spacing(b, |b| print::next_zone(b, &mut Device))),
    (0x2130, "PRINT's comma in column A, and go on", |b, r| spacing(b, |b| print::fill_zone(b, &mut Device, r.a))),
    (0x213F, "PRINT's TAB to column E, and go on from HL", |b, r| statement(b, |b| print::tab(b, &mut Device, Device.column(b), r.de as u8).and_then(|()| print_on(b, false)))),
    (back::PRINT_TAB, "PRINT's TAB to column E, and go on", |b, r| spacing(b, |b| print::tab(b, &mut Device, Device.column(b), r.de as u8))),
    (0x2156, "PRINT's TAB from column A to E, and go on", |b, r| spacing(b, |b| print::tab(b, &mut Device, r.a, r.de as u8))),
    (0x2164, "PRINT's semicolon, and go on", |b, _| spacing(b, |_| Ok(()))),
];

fn items(basic: &mut Basic, _: Registers) -> Outcome<Exit> {
    statement(basic, |basic| print_on(basic, true))
}

fn string(basic: &mut Basic) -> Outcome<Vec<u8>> {
    Ok(basic.memory.take_string(basic.memory.accumulator().descriptor()?))
}

fn item(basic: &mut Basic, show: fn(&mut Basic) -> Outcome) -> Outcome<Exit> {
    midway(basic, |basic| show(basic).and_then(|()| print_on(basic, true)))
}

/// The pushed place is that of the separator's last character.
fn spacing(basic: &mut Basic, show: impl FnOnce(&mut Basic) -> Outcome) -> Outcome<Exit> {
    midway(basic, |basic| show(basic).and_then(|()| print_on(step(basic), false)))
}

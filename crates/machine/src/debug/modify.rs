//! The M command: typing over the hex digits of one page.

use newdos_dos::{Computer, Flow};

use super::{Debugger, ENTER, Outcome, display};
use crate::runtime::Machine;

const CURSOR: u8 = 0xBF;
/// The ticks for which the cursor shows, and then for which the digit under it does.
const BLINK_TICKS: usize = 8;
const POLL_KEYBOARD: u16 = 0x002B;

/// The cursor's place is counted in digits from the start of the page.
const LAST_DIGIT: u16 = 0x1FF;
const GROUP: i16 = 4;
const ROW: i16 = 32;

/// Edits from `address` until ENTER, or until the page's last digit has been typed.
pub(super) fn modify(machine: &mut Machine, debugger: &Debugger, address: u16) -> Flow<Outcome> {
    let mut digit = (address & 0xFF) * 2;
    loop {
        let address = address & 0xFF00 | (digit / 2);
        debugger.turn_to(address, true);
        display::page(machine, address)?;
        let key = key_at(machine, display::digit_cell(address as u8) + digit % 2)?;
        if let Some(value) = char::from(key).to_digit(16) {
            let shift = if digit.is_multiple_of(2) { 4 } else { 0 };
            machine.board.poke(
                address,
                machine.board.peek(address) & !(0x0F << shift) | (value as u8) << shift,
            );
            if digit == LAST_DIGIT {
                return Ok(Outcome::Done);
            }
            digit += 1;
            continue;
        }
        let distance = match key {
            ENTER => return Ok(Outcome::Done),
            b' ' | 0x09 => 1,
            0x08 => -1,
            0x19 => GROUP,
            0x18 => -GROUP,
            0x0A => ROW,
            b'[' => -ROW,
            _ => return Ok(Outcome::Refused),
        };
        digit = digit.saturating_add_signed(distance).min(LAST_DIGIT);
    }
}

/// Waits for a key, with the cursor blinking in a cell of video memory.
fn key_at(machine: &mut Machine, cell: u16) -> Flow<u8> {
    let digit = machine.board.peek(cell);
    let mut phases = [CURSOR, digit].into_iter().cycle();
    let key = loop {
        machine.board.poke(cell, phases.next().unwrap_or(digit));
        if !machine.console.has_screen() {
            break machine.wait_key()?;
        }
        if let Some(key) = poll(machine)? {
            break key;
        }
    };
    machine.board.poke(cell, digit);
    Ok(key)
}

fn poll(machine: &mut Machine) -> Flow<Option<u8>> {
    for _ in 0..BLINK_TICKS {
        let poll =
            |machine: &mut Machine| machine.call(POLL_KEYBOARD).map(|()| machine.board.cpu.reg.a);
        match machine.aside(poll)? {
            0 => machine.idle()?,
            key => return Ok(Some(key)),
        }
    }
    Ok(None)
}

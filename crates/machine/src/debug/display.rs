//! DEBUG's two displays. They go straight to video memory, so a ROUTE of the display misses them.

use newdos_dos::{Computer, Device, Flow};
use newdos_fs::format::Flag;

use super::pair::{Pair, Pairs};
use crate::hardware::VIDEO;
use crate::runtime::{Board, Machine};

const ROW: u16 = 64;
const HEX_COLUMN: u16 = 8;
const TEXT_COLUMN: u16 = 48;
/// The last row, where commands are typed.
pub(super) const COMMAND_ROW: u16 = VIDEO + 15 * ROW;

/// Paints three windows of 64 bytes, each above a row of registers.
pub(super) fn registers(machine: &mut Machine, windows: [u16; 3], values: &Pairs) -> Flow {
    clear(machine)?;
    let pairs: Vec<_> = Pair::all().collect();
    for ((top, window), pairs) in (0..).step_by(5).zip(windows).zip(pairs.chunks(4)) {
        dump(&mut machine.board, top, window, 4);
        for (&pair, column) in pairs.iter().zip([0, 22, 36, 50]) {
            let (name, value) = (pair.name(), values[pair]);
            let flags = if name.starts_with('A') { flags(value as u8) } else { String::new() };
            print(&mut machine.board, top + 4, column, &format!("{name:3} = {value:04X} {flags}"));
        }
    }
    Ok(())
}

/// Paints the 256-byte page that holds `address`.
pub(super) fn page(machine: &mut Machine, address: u16) -> Flow {
    clear(machine)?;
    dump(&mut machine.board, 0, address & 0xFF00, 16);
    Ok(())
}

/// The video address of the first hex digit of the byte at `offset`, in a dump from the top row.
pub(super) fn digit_cell(offset: u8) -> u16 {
    let (row, byte) = (u16::from(offset / 16), u16::from(offset % 16));
    VIDEO + row * ROW + HEX_COLUMN + byte * 2 + byte / 2
}

/// Sends bytes through the display driver, to wherever the cursor is.
pub(super) fn put(machine: &mut Machine, bytes: &[u8]) -> Flow {
    bytes.iter().try_for_each(|&byte| machine.put(Device::Display, byte))
}

fn clear(machine: &mut Machine) -> Flow {
    put(machine, b"\x1C\x1F")
}

fn dump(board: &mut Board, top: u16, from: u16, rows: u8) {
    let has_lower_case = board.by_model(board.dos.flag(Flag::LowerCaseHardware), true);
    let last_text = if has_lower_case { 0x7F } else { 0x5F };
    for offset in 0..=(rows - 1) * 16 + 15 {
        let (row, address) = (top + u16::from(offset / 16), from.wrapping_add(offset.into()));
        if offset % 16 == 0 {
            print(board, row, 2, &format!("{address:04X}"));
        }
        let byte = board.peek(address);
        print(board, top, digit_cell(offset) - VIDEO, &format!("{byte:02X}"));
        let text = if (0x21..=last_text).contains(&byte) { byte } else { b'.' };
        board.poke(VIDEO + row * ROW + TEXT_COLUMN + u16::from(offset % 16), text);
    }
}

fn flags(flags: u8) -> String {
    let letter = |(bit, letter)| if flags << bit & 0x80 != 0 { letter } else { '-' };
    "SZ1H1PNC".chars().enumerate().map(letter).collect()
}

fn print(board: &mut Board, row: u16, column: u16, text: &str) {
    for (cell, byte) in (VIDEO + row * ROW + column..).zip(text.bytes()) {
        board.poke(cell, byte);
    }
}

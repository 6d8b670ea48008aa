//! The end of the Model I's keyboard driver, which programs join after scanning the matrix
//! themselves, to debounce or repeat keys.

use super::keyboard::deliver_key;
use super::tables::CONTROL_ROW_CODES;
use crate::hardware::CONTROL_ROW;
use crate::runtime::Handler::OnBoard;
use crate::runtime::{Board, Served, Service};

const DELAY: u16 = 0x0060;
const GIVE_D: u16 = 0x0452;
const SHIFT_ROW: u8 = 7;
const DOWN_ARROW: u8 = 1 << 4;
/// How long the driver waits for a key to stop bouncing.
const BOUNCE_CYCLES: u64 = 91_000;

#[rustfmt::skip]
pub(super) const TABLE: &[Service] = &[
    Service::one(0x03FA, "keyboard driver: the bits A of row D", OnBoard(|b| of_bits(b, b.cpu.reg.a))),
    Service::one(0x03FB, "keyboard driver: the bits E of row D", OnBoard(|b| of_bits(b, b.cpu.reg.e))),
    Service::one(0x011C, "keyboard driver: the bits E of row D", OnBoard(|b| of_bits(b, b.cpu.reg.e))),
    Service::one(0x03FE, "keyboard driver: the bits E of row A/4", OnBoard(of_scaled_row)).inner(),
    Service::one(0x040B, "keyboard driver: key number D", OnBoard(|b| of_key(b, b.cpu.reg.d))),
    Service::one(0x0400, "keyboard driver: the bits E of row D/8", OnBoard(|b| of_key(b, b.cpu.reg.d.wrapping_add(b.cpu.reg.e.trailing_zeros() as u8)))),
    Service::one(0x040E, "keyboard driver: key number D, shifted by A", OnBoard(|b| decode(b, b.cpu.reg.d, b.cpu.reg.a))),
    Service::one(0x040F, "keyboard driver: key number D, shifted by B", OnBoard(|b| decode(b, b.cpu.reg.d, b.cpu.reg.b))),
    Service::one(0x0410, "keyboard driver: key number A, shifted by B", OnBoard(|b| decode(b, b.cpu.reg.a, b.cpu.reg.b))),
    Service::one(0x044A, "keyboard driver: pause, give the byte at HL", OnBoard(|b| pause(b, b.peek(b.cpu.reg.get_hl())))),
    Service::one(0x044F, "keyboard driver: delay by BC, give D", OnBoard(|b| b.chain(DELAY, GIVE_D))),
    Service::one(0x044B, "keyboard driver: pause, give A", OnBoard(|b| pause(b, b.cpu.reg.a))),
    Service::one(0x044C, "keyboard driver: pause, give D", OnBoard(|b| pause(b, b.cpu.reg.d))),
    Service::one(GIVE_D, "keyboard driver: give D", OnBoard(|b| deliver_key(b, b.cpu.reg.d))),
    Service::one(0x0453, "keyboard driver: give A", OnBoard(|b| deliver_key(b, b.cpu.reg.a))),
];

fn of_scaled_row(board: &mut Board) -> Served {
    board.cpu.reg.d = board.cpu.reg.a / 4;
    of_bits(board, board.cpu.reg.e)
}

/// The first of the keys that have just gone down in the row.
fn of_bits(board: &mut Board, bits: u8) -> Served {
    of_key(board, board.cpu.reg.d % 8 * 8 + bits.trailing_zeros() as u8)
}

/// `key` is eight times the row plus the column.
fn of_key(board: &mut Board, key: u8) -> Served {
    let shift_row = board.devices.keys.scan(1 << SHIFT_ROW, 1);
    decode(board, key, shift_row)
}

fn decode(board: &mut Board, key: u8, shift_row: u8) -> Served {
    let is_shifted = shift_row & 1 != 0;
    let is_down = board.devices.keys.glance(1 << CONTROL_ROW) & DOWN_ARROW != 0;
    let code = match key {
        0..32 if is_shifted && is_down => key,
        0..32 => key + if is_shifted { b'`' } else { b'@' },
        // The last four keys of the digits' rows have their signs the other way round.
        32..48 => key + if is_shifted == (key >= 44) { 0x10 } else { 0 },
        _ => CONTROL_ROW_CODES[usize::from(is_shifted)][usize::from(key % 8)],
    };
    pause(board, code)
}

fn pause(board: &mut Board, code: u8) -> Served {
    board.clock.spend(BOUNCE_CYCLES);
    deliver_key(board, code)
}

//! The date and the time as text, and the Model III's clock display.

use newdos_dos::Device;

use super::screen::{cell, dcb};
use crate::hardware::CpuExt;
use crate::runtime::Handler::OnBoard;
use crate::runtime::Operand::Hl;
use crate::runtime::{Board, Next, Served, Service};

/// Model III: bit 0 shows the clock.
pub(crate) const CLOCK_SHOWN: u16 = 0x4210;

/// Where the clock is shown.
pub(crate) const CLOCK_CELLS: u16 = 0x3C35;
/// Model III: the routine that the timer's vector leads to until a DOS takes it over.
pub(super) const TICK: u16 = 0x3529;
/// Model III: counts each second's interrupts down from 30.
pub(crate) const HEARTBEAT: u16 = 0x4216;
/// Model III: counts the interrupts down to the cursor's next blink.
const BLINK_COUNT: u16 = 0x401A;
/// Model III: bit 0 is set while a blinking cursor shows.
const BLINK_PHASE: u16 = 0x401B;
/// Model III: nonzero keeps the cursor from blinking.
pub(crate) const STEADY_CURSOR: u16 = 0x401C;

pub(super) const TABLE: &[Service] = &[
    Service::three(TICK, "blink the cursor and count the time", OnBoard(tick)).inner(),
    Service::three(0x35A0, "time as text", OnBoard(time_text)).io(&[Hl], &[]),
    Service::three(0x35BB, "date as text", OnBoard(date_text)).io(&[Hl], &[]),
    Service::three(0x0298, "clock display on", OnBoard(|b| show(b, true))),
    Service::three(0x02A1, "clock display off", OnBoard(|b| show(b, false))),
    Service::three(0x3033, "date as text", OnBoard(date_text)).io(&[Hl], &[]),
    Service::three(0x3036, "time as text", OnBoard(time_text)).io(&[Hl], &[]),
];

fn tick(board: &mut Board) -> Served {
    board.devices.timer.acknowledge();
    let block = Device::Display.dcb();
    let blinks = board.peek(STEADY_CURSOR) == 0 && board.peek(block + dcb::UNDER_CURSOR) != 0;
    if blinks && count_down(board, BLINK_COUNT, 7) {
        let phase = board.peek(BLINK_PHASE) & 1 ^ 1;
        board.poke(BLINK_PHASE, phase);
        let shown = if phase == 1 { board.peek(block + dcb::SHAPE) } else { b' ' };
        board.poke(cell(board.dos.ram.word(block + dcb::CURSOR)), shown);
    }
    if count_down(board, HEARTBEAT, 30) {
        board.dos.pass_second();
        if board.peek(CLOCK_SHOWN) & 1 == 1 {
            board.poke_bytes(CLOCK_CELLS, &board.dos.now().time_text());
        }
    }
    Ok(Next::Return)
}

/// Counts the byte at `counter` down, and tells whether it has started again from `period`.
fn count_down(board: &mut Board, counter: u16, period: u8) -> bool {
    let left = board.peek(counter).saturating_sub(1);
    board.poke(counter, if left == 0 { period } else { left });
    left == 0
}

pub(crate) fn time_text(board: &mut Board) -> Served {
    give_text(board, board.dos.now().time_text(), 0)
}

pub(crate) fn date_text(board: &mut Board) -> Served {
    give_text(board, board.dos.now().date_text(), 3)
}

/// Puts `text` at HL. `field` is the offset in the clock of the three bytes that it was made from.
fn give_text(board: &mut Board, text: [u8; 8], field: u16) -> Served {
    let buffer = board.cpu.reg.get_hl();
    board.poke_bytes(buffer, &text);
    board.cpu.answer(0);
    let separator = u16::from(text[2]);
    let bc = board.by_model(separator << 8, separator);
    let registers = &mut board.cpu.reg;
    registers.set_hl(buffer.wrapping_add(8));
    registers.set_de(board.dos.layout().clock + field - 1);
    registers.set_bc(bc);
    (registers.a, registers.flags.c) = (text[7], true);
    Ok(Next::Return)
}

/// Turns the Model III's clock display on or off.
fn show(board: &mut Board, on: bool) -> Served {
    let modes = board.peek(CLOCK_SHOWN) & !1 | u8::from(on);
    board.poke(CLOCK_SHOWN, modes);
    board.cpu.reg.a = modes;
    Ok(Next::Return)
}

//! The date and the time as text, and the Model III's clock display.

use crate::hardware::CpuExt;
use crate::runtime::Handler::OnBoard;
use crate::runtime::Operand::Hl;
use crate::runtime::{Board, Next, Served, Service};

/// Model III: bit 0 shows the clock.
pub(crate) const CLOCK_SHOWN: u16 = 0x4210;

pub(super) const TABLE: &[Service] = &[
    Service::three(0x0298, "clock display on", OnBoard(|b| show(b, true))),
    Service::three(0x02A1, "clock display off", OnBoard(|b| show(b, false))),
    Service::three(0x3033, "date as text", OnBoard(date_text)).io(&[Hl], &[]),
    Service::three(0x3036, "time as text", OnBoard(time_text)).io(&[Hl], &[]),
];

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

//! BASIC's SET, RESET and POINT, which games call from machine code.

use super::accumulator;
use crate::hardware::VIDEO;
use crate::runtime::Handler::OnBoard;
use crate::runtime::Operand::A;
use crate::runtime::{Board, Served, Service};

const POINT: u8 = 0x00;
const BLANK: u8 = 0x80;

pub(super) const TABLE: &[Service] =
    &[Service::both(0x0150, "set, reset or test a point", OnBoard(plot)).io(&[A], &[])];

/// A is y. The stack holds x, and under it the operation: 80H to set, 01H to reset, 0 to test, each
/// in a word's high byte. HL points at a closing parenthesis, as it would in a BASIC line.
fn plot(board: &mut Board) -> Served {
    let y = board.cpu.reg.a;
    let [x, operation] = std::array::from_fn(|_| board.pop().to_be_bytes()[0]);
    let at = VIDEO | (u16::from(y / 3) * 64 + u16::from(x / 2)) & 0x3FF;
    let dot = 1 << (y % 3 * 2 + x % 2);
    let cell = Some(board.peek(at)).filter(|&cell| cell >= BLANK).unwrap_or(BLANK);
    match operation {
        POINT => accumulator::set(board, (-i16::from(cell & dot != 0)).into()),
        0x80.. => board.poke(at, cell | dot),
        _ => board.poke(at, cell & !dot),
    }
    super::text::next_character(board)
}

//! BASIC's SET, RESET and POINT, which games call from machine code.

use crate::Machine;
use crate::bus::VIDEO;
use crate::services::{Served, Service};
use crate::trace::Operand::A;

const POINT: u8 = 0x00;
const BLANK: u8 = 0x80;

pub(super) const TABLE: &[Service] =
    &[Service::both(0x0150, "set, reset or test a point", plot).io(&[A], &[])];

/// A is y. The stack holds x, and under it the operation: 80H to set, 01H to reset, 0 to test, each
/// in a word's high byte. HL points at a closing parenthesis, as it would in a BASIC line.
fn plot(machine: &mut Machine) -> Served {
    let y = machine.cpu.reg.a;
    let [x, operation] = std::array::from_fn(|_| machine.pop().to_be_bytes()[0]);
    let at = VIDEO | (u16::from(y / 3) * 64 + u16::from(x / 2)) & 0x3FF;
    let dot = 1 << (y % 3 * 2 + x % 2);
    let cell = Some(machine.peek(at)).filter(|&cell| cell >= BLANK).unwrap_or(BLANK);
    match operation {
        POINT => machine.set_integer(if cell & dot == 0 { 0 } else { -1 }),
        0x80.. => machine.poke(at, cell | dot),
        _ => machine.poke(at, cell & !dot),
    }
    super::text::next_character(machine)
}

//! The cassette's routines. There is no recorder, but programs make sounds through its port.

use super::screen::MODEL_ONE_MODES;
use crate::runtime::Handler::OnBoard;
use crate::runtime::Operand::Hl;
use crate::runtime::{Board, Served, Service, caller, fault, nothing};

const MOTOR: u8 = 0x04;
const WIDE: u8 = 0x08;
/// What the original takes over a pulse.
const PULSE_CYCLES: u64 = 1800;

const READ: &str = "read from the cassette";
const WRITE: &str = "write to the cassette";

pub(super) const TABLE: &[Service] = &[
    Service::one(0x01F8, "cassette motor off", OnBoard(|b| latch(b, !MOTOR, 0))),
    Service::one(0x0215, "cassette motor on", OnBoard(|b| latch(b, !0, MOTOR))),
    Service::one(0x01FE, "cassette motor on", OnBoard(|b| latch(b, !0, MOTOR))),
    Service::one(0x021E, "clear the cassette's input", OnBoard(|b| latch(b, !0, 0))),
    Service::one(0x0221, "change port FFH", OnBoard(|b| latch(b, b.cpu.reg.h, b.cpu.reg.l)))
        .io(&[Hl], &[]),
    Service::one(0x01D9, "send a pulse to the cassette", OnBoard(pulse)),
    Service::three(0x01F8, "cassette motor off", OnBoard(nothing)),
    Service::three(0x300C, "cassette motor off", OnBoard(nothing)),
    Service::three(0x300F, "cassette motor on", OnBoard(nothing)),
    Service::three(0x3042, "choose the cassette's speed", OnBoard(nothing)),
    Service::both(0x0212, "select a cassette recorder", OnBoard(|b| b.reply(0))),
    Service::both(0x022C, "blink the corner asterisk", OnBoard(blink_asterisk)),
    Service::both(0x0235, READ, OnBoard(reading)),
    Service::one(0x0241, READ, OnBoard(reading)),
    Service::both(0x0293, READ, OnBoard(reading)),
    Service::both(0x0296, READ, OnBoard(reading)),
    Service::both(0x0314, READ, OnBoard(reading)),
    Service::both(0x0261, WRITE, OnBoard(writing)),
    Service::both(0x0264, WRITE, OnBoard(writing)),
    Service::both(0x0284, WRITE, OnBoard(writing)),
    Service::both(0x0287, WRITE, OnBoard(writing)),
];

fn latch(board: &mut Board, kept: u8, set: u8) -> Served {
    let bits = board.peek(MODEL_ONE_MODES) & kept | set;
    board.poke(MODEL_ONE_MODES, bits);
    board.devices.set_wide(bits & WIDE != 0);
    board.reply(bits)
}

fn pulse(board: &mut Board) -> Served {
    board.clock.spend(PULSE_CYCLES);
    board.cpu.reg.b = 0;
    latch(board, 0xFC, 0)
}

fn blink_asterisk(board: &mut Board) -> Served {
    let corner = board.peek(0x3C3F) ^ (b'*' ^ b' ');
    board.poke(0x3C3F, board.by_model(corner, board.peek(0x3C3F)));
    board.reply(corner)
}

fn reading(board: &mut Board) -> Served {
    refuse(board, READ)
}

/// To go on would be to lose the user's data in silence.
pub(super) fn writing(board: &mut Board) -> Served {
    refuse(board, WRITE)
}

fn refuse(board: &Board, what: &str) -> Served {
    let (address, caller) = (board.cpu.reg.pc, caller(board));
    Err(fault(format!(
        "the program tried to {what} (it called {address:04X}H, {caller}); newdos has no cassette \
         recorder"
    )))
}

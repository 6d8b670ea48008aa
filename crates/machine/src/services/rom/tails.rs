//! The ends of routines, which only restore registers and return. Programs borrow them to end
//! routines of their own, and point a control block at a bare return to silence its device.

use Pair::{Af, Bc, De, Hl};

use crate::runtime::Handler::OnBoard;
use crate::runtime::{Board, Next, Served, Service};

#[derive(Clone, Copy)]
pub(crate) enum Pair {
    Af,
    Bc,
    De,
    Hl,
}

/// One of the addresses that pop HL and return.
pub(crate) const POP_HL: u16 = 0x0890;

/// Rows made by `Service::$models`, for the addresses that pop these pairs in this order.
macro_rules! tails {
    ($($models:ident $name:literal $pairs:tt: $($at:literal)+;)+) => {
        &[$($(Service::$models($at, $name, OnBoard(|board| restore(board, &$pairs))),)+)+]
    };
}

pub(super) const TABLE: &[Service] = tails! {
    both "return" []: 0x0347 0x0360 0x0673 0x09CA 0x1D90 0x1F6B;
    one "return" []: 0x01F7 0x022B 0x0240 0x03E2 0x03F9 0x0457 0x0499 0x04A0 0x058C 0x05D0 0x05D8;
    both "pop HL and return" [Hl]: 0x0672 0x0890 0x1F6A 0x24D7 0x24FD 0x253E 0x254C 0x26E7 0x2863;
    one "pop HL and return" [Hl]: 0x021C 0x058B;
    both "pop DE and return" [De]: 0x0346 0x039A;
    both "pop AF and DE, and return" [Af, De]: 0x0345;
    both "pop AF and HL, and return" [Af, Hl]: 0x0671 0x1DFD;
    both "pop DE and HL, and return" [De, Hl]: 0x1F69;
    both "pop BC, DE and AF, and return" [Bc, De, Af]: 0x03BE;
    one "pop HL and BC, and return" [Hl, Bc]: 0x023E 0x03E0;
    one "pop AF, DE, BC and HL, and return" [Af, De, Bc, Hl]: 0x0279;
};

pub(crate) fn restore(board: &mut Board, pairs: &[Pair]) -> Served {
    for pair in pairs {
        let word = board.pop();
        match pair {
            Af => board.cpu.reg.set_af(word),
            Bc => board.cpu.reg.set_bc(word),
            De => board.cpu.reg.set_de(word),
            Hl => board.cpu.reg.set_hl(word),
        }
    }
    Ok(Next::Return)
}

pub(crate) fn pop_hl(board: &mut Board) -> Served {
    restore(board, &[Hl])
}

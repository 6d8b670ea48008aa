//! Says what a program wanted of the DOS that is not provided.

use std::ops::RangeInclusive;

use newdos_dos::Stop;

use crate::runtime::{Board, caller, fault};

/// Parts of the DOS that are not provided, on the Model I and on the Model III.
const DOS_PARTS: &[([RangeInclusive<u16>; 2], &str)] = &[
    ([0x4642..=0x4808, 0x45ED..=0x47AD], "the DOS's floppy driver"),
    ([0x4809..=0x4BA5, 0x47AE..=0x4B4A], "the DOS's file routines"),
    ([0x4D00..=0x51FF, 0x4D00..=0x51FF], "the DOS's overlay area"),
];

/// The stop for a jump to an address of the DOS where nothing is provided.
pub(crate) fn stray_jump(board: &Board) -> Stop {
    let address = board.cpu.reg.pc;
    let part =
        DOS_PARTS.iter().find(|([one, three], _)| board.by_model(one, three).contains(&address));
    fault(format!(
        "the program needs code that newdos does not provide: it jumped to {address:04X}H, in {}, {}",
        part.map_or("the resident DOS", |(_, name)| name),
        caller(board)
    ))
}

/// The stop for a function of RST 28H that is not provided.
pub(super) fn unknown_request(board: &Board) -> Stop {
    let (code, c) = (board.cpu.reg.a, board.cpu.reg.c);
    let module = (code & 0x1F).saturating_sub(2);
    fault(format!(
        "the program asked RST 28H for function {code:02X}H (C={c:02X}H) of SYS{module}/SYS, {}; \
         newdos does not provide it",
        caller(board)
    ))
}

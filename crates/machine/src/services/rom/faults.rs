//! Says what a program wanted of the ROM that is not provided.

use std::ops::RangeInclusive;

use newdos_dos::Stop;

use crate::hardware::rom_size;
use crate::runtime::{Board, caller, fault};

/// Parts of the ROM that are not provided, by what they are.
const ROM_PARTS: &[(RangeInclusive<u16>, &str)] = &[
    (0x0072..=0x0131, "BASIC's start-up"),
    (0x01D9..=0x0329, "the ROM's cassette routines"),
    (0x032A..=0x06CB, "the inside of the ROM's device drivers"),
    (0x06CC..=0x06D1, "BASIC's READY prompt"),
    (0x0708..=0x1607, "BASIC's arithmetic"),
    (0x1997..=0x1A18, "BASIC's error handler"),
    (0x1A19..=0x1A19, "BASIC's READY prompt"),
    (0x0000..=0x2FFF, "the BASIC interpreter"),
];

const NEEDS_ROM: &str = "needs a real ROM (give a dump of yours with --rom FILE)";

/// The stop for a jump to an address below RAM where nothing is provided.
pub(crate) fn stray_jump(board: &Board) -> Stop {
    let address = board.cpu.reg.pc;
    let (verdict, place) = if usize::from(address) < rom_size(board.model()) {
        let part = ROM_PARTS.iter().find(|(range, _)| range.contains(&address));
        (NEEDS_ROM, part.map_or("the Model III's ROM", |(_, name)| name))
    } else {
        ("has run wild", "the devices' addresses")
    };
    let caller = caller(board);
    fault(format!("the program {verdict}: it jumped to {address:04X}H, in {place}, {caller}"))
}

/// The stop for a command that only the ROM can carry out.
pub(super) fn needs_rom(command: &str) -> Stop {
    fault(format!("{command} {NEEDS_ROM}"))
}

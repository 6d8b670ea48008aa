//! Why a program may have gone wrong: it used bytes of the ROM that are only noise here, or it
//! was made for the other model.

use newdos_fs::Model;

use super::{TABLES, tables};
use crate::hardware::USER_RAM;
use crate::runtime::Board;

/// How many runs of addresses a message names.
const RUNS_NAMED: usize = 3;

/// Instructions that make sense on only the Model I: they use its floppy controller or its HIMEM,
/// or join its drivers.
const MODEL_ONE_SIGNS: &[&[u8]] = &[
    &[0x32, 0xE1, 0x37],
    &[0x32, 0xEC, 0x37],
    &[0x3A, 0xEC, 0x37],
    &[0x21, 0xEC, 0x37],
    &[0x2A, 0x49, 0x40],
    &[0x22, 0x49, 0x40],
    &[0x21, 0xE3, 0x03],
    &[0x21, 0x58, 0x04],
    &[0x21, 0x8D, 0x05],
    &[0xC3, 0x58, 0x04],
    &[0xC3, 0x7D, 0x04],
];
/// The same for the Model III: its floppy controller, its HIMEM and its own routines.
const MODEL_THREE_SIGNS: &[&[u8]] = &[
    &[0xD3, 0xF4, 0xDB, 0xF0],
    &[0x2A, 0x11, 0x44],
    &[0x22, 0x11, 0x44],
    &[0x3A, 0x10, 0x42],
    &[0xCD, 0x1B, 0x02],
    &[0xCD, 0x33, 0x30],
    &[0xCD, 0x36, 0x30],
    &[0xCD, 0x7B, 0x44],
];

/// A sentence about the bytes that the program has read and that are not the original's.
pub(super) fn unprovided_bytes(board: &Board) -> Option<String> {
    let provided = tables::all(board.model());
    let is_restart = |address: u16| address < 0x40 && address % 8 < 3;
    let is_provided = |&address: &u16| {
        let holds = |(start, bytes): &tables::Block| {
            usize::from(address.wrapping_sub(*start)) < bytes.len()
        };
        is_restart(address) || provided.iter().any(holds)
    };
    let read: Vec<u16> =
        board.devices.rom_reads.as_ref()?.addresses().filter(|at| !is_provided(at)).collect();
    let mut runs = read.chunk_by(|&one, &next| one + 1 == next).map(|run| match run {
        [first, .., last] => format!("{first:04X}H-{last:04X}H"),
        _ => format!("{:04X}H", run[0]),
    });
    let named = runs.by_ref().take(RUNS_NAMED).collect::<Vec<_>>().join(", ");
    let more = if runs.next().is_some() { " and more" } else { "" };
    (!read.is_empty()).then(|| {
        format!(
            "It had read the ROM at {named}{more}, where newdos does not have the original's \
             bytes: it may need a dump of yours, with --rom FILE"
        )
    })
}

/// A sentence about the other model, if the program went to one of its entry points, or has
/// instructions for it and none for this one.
pub(super) fn other_model(board: &Board) -> Option<String> {
    let (other, its_signs, own_signs) = match board.model() {
        Model::One => (Model::Three, MODEL_THREE_SIGNS, MODEL_ONE_SIGNS),
        Model::Three => (Model::One, MODEL_ONE_SIGNS, MODEL_THREE_SIGNS),
    };
    let program = &board.dos.ram.0[USER_RAM..];
    let has_any = |signs: &[&[u8]]| {
        signs.iter().any(|&sign| program.windows(sign.len()).any(|code| code == sign))
    };
    let is_entry = |model| {
        TABLES.iter().copied().flatten().any(|row| row.address(model) == Some(board.cpu.reg.pc))
    };
    let went_there = !board.has_rom() && is_entry(other) && !is_entry(board.model());
    let name = board.by_model("III", "I");
    (went_there || has_any(its_signs) && !has_any(own_signs))
        .then(|| format!("It looks made for the Model {name}: try --model {}", other.number()))
}

//! RST 28H, by which the original calls a function of one of its overlays.
//!
//! The code in A names the overlay in its low five bits. The overlays that make up the DOS itself
//! are native; any other, such as BASIC's, is loaded from the system disk and run.

use std::ops::RangeInclusive;

use newdos_dos::interpreter;
use newdos_fs::{DosError, Model, Password};

use super::faults;
use super::sectors::forget_directory_sector;
use super::status::disk_call;
use super::steps::STEPS;
use crate::hardware::CpuExt;
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::Operand::{A, Block, C, Hl, Status, Text};
use crate::runtime::{Board, Machine, Next, Served, Service};

const DISPATCH: [u16; 2] = [0x4BC2, 0x4B67];
const OVERLAY_RETURN: [u16; 2] = [0x4C20, 0x4BC5];
/// Codes below this are not requests: the keyboard driver reports BREAK with one.
const FIRST_CODE: u8 = 0x20;
/// The overlays that take commands, load programs, and find `*name` routines.
pub(super) const SYS1: u8 = 3;
pub(super) const SYS2: u8 = 4;
pub(super) const SYS9: u8 = 11;
/// In the first byte of the DOS's state: an overlay is running.
const IN_OVERLAY: u8 = 0x40;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x0028, "overlay function", OnMachine(dispatch))
        .restart(0x400C, DISPATCH[0], DISPATCH[1])
        .io(&[A], &[]),
    Service::each(0x49DD, 0x4982, "overlay function", OnBoard(|b| b.chain(0x0028, 0))).inner(),
    Service::each(OVERLAY_RETURN[0], OVERLAY_RETURN[1], "return from an overlay", OnBoard(leave))
        .inner(),
    Service::requested(0x84, "hash a password", OnBoard(hash_password)).io(&[Hl], &[Hl]),
    Service::requested(0x64, "allocate space for IX", OnBoard(allocate)).io(&[], &[Status]),
    Service::requested(0xE4, "a function of SYS2", OnMachine(numbered)).io(&[C, Block], &[Status]),
    Service::requested(0xA5, "JKL", OnMachine(|m| command(m, "JKL", b""))),
    Service::requested(0x2A, "DIR", OnMachine(|m| command_at_hl(m, "DIR"))).io(&[Text], &[Status]),
    Service::requested(0x4A, "FREE", OnMachine(|m| command_at_hl(m, "FREE")))
        .io(&[Text], &[Status]),
    Service::requested(0x28, "FORMAT", OnMachine(|m| command_at_hl(m, "FORMAT")))
        .io(&[Text], &[Status]),
    Service::requested(0x48, "COPY", OnMachine(|m| command_at_hl(m, "COPY")))
        .io(&[Text], &[Status]),
    Service::requested(0x68, "APPEND", OnMachine(|m| command_at_hl(m, "APPEND")))
        .io(&[Text], &[Status]),
    Service::requested(0x53, "WRDIRP", OnMachine(|m| command_at_hl(m, "WRDIRP")))
        .io(&[Text], &[Status]),
    Service::requested(0xE3, "a command of SYS1", OnMachine(numbered)).io(&[C, Text], &[Status]),
    Service::requested(0xE5, "a command of SYS3", OnMachine(numbered)).io(&[C, Text], &[Status]),
    Service::requested(0xE9, "a command of SYS7", OnMachine(numbered)).io(&[C, Text], &[Status]),
    Service::requested(0xEB, "a command of SYS9", OnMachine(numbered)).io(&[C, Text], &[Status]),
    Service::requested(0xF0, "a command of SYS14", OnMachine(numbered)).io(&[C, Text], &[Status]),
    Service::requested(0xF1, "a command of SYS15", OnMachine(numbered)).io(&[C, Text], &[Status]),
];

/// The library commands that share a code, and the value of C that picks each.
pub(super) const NUMBERED: &[(u8, &[(u8, &str)])] = &[
    (0xE3, &[(2, "LIB"), (5, "MDBORT"), (6, "MDRET"), (9, "CLS")]),
    (
        0xE5,
        &[
            (1, "BLINK"),
            (2, "CLOCK"),
            (3, "DEBUG"),
            (4, "VERIFY"),
            (5, "BREAK"),
            (8, "LCDVR"),
            (9, "LC"),
        ],
    ),
    (
        0xE9,
        &[
            (1, "SYSTEM"),
            (2, "HIMEM"),
            (3, "PDRIVE"),
            (4, "AUTO"),
            (6, "PROT"),
            (9, "PURGE"),
            (10, "TIME"),
            (11, "DATE"),
        ],
    ),
    (0xEB, &[(5, "CHNON"), (6, "BASIC2"), (8, "PAUSE"), (9, "STMT"), (10, "BOOT")]),
    (0xF0, &[(1, "ROUTE"), (4, "CLEAR"), (7, "ERROR")]),
    (0xF1, &[(1, "FORMS"), (2, "SETCOM")]),
];

/// The functions that the original has, but that only its own code can prepare for: a code, and values of C.
const INTERNAL: &[(u8, RangeInclusive<u8>)] = &[
    (0x32, 0..=u8::MAX),
    (0x33, 0..=u8::MAX),
    (0xCB, 0..=u8::MAX),
    (0xE9, 8..=8),
    (0xEB, 1..=4),
    (0xEB, 7..=7),
    (0xEB, 11..=12),
    (0xF0, 2..=3),
];

/// Whether the overlay is part of the DOS: SYS0 to SYS9, and SYS14 to SYS17.
const fn is_native(overlay: u8) -> bool {
    matches!(overlay, 0..=11 | 16..=19)
}

fn dispatch(machine: &mut Machine) -> Served {
    // The restart is a jump: the function returns to the caller's caller.
    let restart = machine.board.pop().wrapping_sub(1);
    machine.board.blame(restart);
    let code = machine.board.cpu.reg.a;
    if code < FIRST_CODE {
        return Ok(Next::Jump(machine.board.dos.layout().break_vector));
    }
    machine.board.cpu.enable_interrupts(true);
    let overlay = code & 0x1F;
    if is_native(overlay) {
        machine.board.poke(overlay_note(&machine.board), overlay);
        return match machine.requested(code) {
            Some(row) => row.handler.serve(machine),
            None => unknown(&mut machine.board),
        };
    }
    // The original keeps the entry address in the CALL that comes before the return.
    let back = machine.board.by_model(OVERLAY_RETURN[0], OVERLAY_RETURN[1]);
    if machine.board.peek(overlay_note(&machine.board)) != overlay {
        forget_overlay(&mut machine.board);
        let entry = machine.board.dos.load_overlay(overlay)?;
        machine.board.poke_word(back - 2, entry);
        machine.board.poke(overlay_note(&machine.board), overlay);
    }
    let state = machine.board.dos.layout().state;
    machine.board.poke(state, machine.board.peek(state) | IN_OVERLAY);
    machine.board.chain(machine.board.dos.ram.word(back - 2), back)
}

fn leave(board: &mut Board) -> Served {
    let state = board.dos.layout().state;
    board.poke(state, board.peek(state) & !IN_OVERLAY);
    Ok(Next::Return)
}

/// Where the number of the overlay in memory is kept. A program clears it to force a reload.
fn overlay_note(board: &Board) -> u16 {
    board.by_model(0x4317, 0x4288)
}

/// Notes what the original would have done here: load another overlay.
pub(crate) fn forget_overlay(board: &mut Board) {
    note_overlay(board, 0);
}

/// Notes the overlay that the original would have in memory now.
pub(super) fn note_overlay(board: &mut Board, overlay: u8) {
    board.poke(overlay_note(board), overlay);
    forget_directory_sector(board);
}

/// HL points at the last of eight characters, which are blanked.
fn hash_password(board: &mut Board) -> Served {
    let first = board.cpu.reg.get_hl().wrapping_sub(7);
    board.cpu.reg.set_hl(Password::from_padded(board.dos.ram.read(first)).0);
    board.poke_bytes(first, &[b' '; 8]);
    board.reply(board.cpu.reg.h)
}

fn allocate(board: &mut Board) -> Served {
    let fcb = board.cpu.reg.get_ix();
    forget_directory_sector(board);
    disk_call(board, |dos| dos.with_fcb(fcb, |file| file.allocate()))
}

fn numbered(machine: &mut Machine) -> Served {
    let (registers, model) = (&machine.board.cpu.reg, machine.board.model());
    if let Some((.., handler)) =
        STEPS.iter().find(|(code, c, ..)| (*code, *c) == (registers.a, registers.c))
    {
        return handler.serve(machine);
    }
    let commands = NUMBERED.iter().filter(|(code, _)| *code == registers.a);
    let found = commands.flat_map(|(_, commands)| *commands).find(|(c, _)| *c == registers.c);
    match found.filter(|(_, name)| interpreter::command_names(model).any(|it| it == *name)) {
        Some((_, name)) => command_at_hl(machine, name),
        None => unknown(&mut machine.board),
    }
}

/// Refuses a function that the original lacks, as it does: some overlays return the error, and others exit with it.
fn unknown(board: &mut Board) -> Served {
    let (code, number) = (board.cpu.reg.a, board.cpu.reg.c);
    if INTERNAL.iter().any(|(it, numbers)| *it == code && numbers.contains(&number)) {
        return Err(faults::unknown_request(board));
    }
    match ((code & 0x1F).checked_sub(2), board.model()) {
        (Some(1..=3 | 8), _) | (Some(17), Model::Three) => {
            board.reply(DosError::ILLEGAL_FUNCTION.code())
        }
        (Some(6 | 7 | 9 | 14 | 16 | 17), _) | (Some(15), Model::Three) => {
            Err(DosError::ILLEGAL_FUNCTION.into())
        }
        _ => Err(faults::unknown_request(board)),
    }
}

fn command_at_hl(machine: &mut Machine, name: &str) -> Served {
    let arguments = machine.board.dos.ram.line(machine.board.cpu.reg.get_hl());
    command(machine, name, &arguments)
}

pub(super) fn command(machine: &mut Machine, name: &str, arguments: &[u8]) -> Served {
    machine.aside(|machine| interpreter::library_command(machine, name, arguments))?;
    disk_call(&mut machine.board, |_| Ok(()))
}

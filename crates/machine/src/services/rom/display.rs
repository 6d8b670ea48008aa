//! Output to the display.

use newdos_dos::{Device, Flow};
use newdos_fs::Model;

use super::cassette::writing;
use super::devices::{echo, put_to, send_text};
use super::printer::{self, basic_print};
use super::screen::{cell, column, dcb, display};
use super::system::is_hooked;
use crate::hardware::CpuExt;
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::Operand::{A, Hl, Text};
use crate::runtime::{Board, Machine, Next, Served, Service};

pub(crate) const DRIVER: [u16; 2] = [0x0458, 0x0473];
/// BASIC's current output device: 0 for the display, 1 for the printer.
const BASIC_DEVICE: u16 = 0x409C;
/// BASIC's note of the cursor's column.
pub(super) const BASIC_COLUMN: u16 = 0x40A6;
/// BASIC's hook for each character of output, and where it returns to.
const OUTPUT_HOOK: u16 = 0x41C1;
const HOOKED_OUTPUT: u16 = 0x032F;
const OUTPUT: u16 = 0x032A;
const LINE_STARTED: u16 = 0x2103;
/// BASIC's hooks for the end of a PRINT or an INPUT, and for a new line.
const RESET_HOOK: u16 = 0x41BE;
const NEW_LINE_HOOK: u16 = 0x41D0;
/// What the real driver takes over one character.
const CHARACTER_CYCLES: u64 = 300;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x0033, "display a character", OnMachine(|m| put_to(m, Device::Display)))
        .io(&[A], &[]),
    Service::both(0x033A, "display a character, keeping DE", OnMachine(keeping_de)).io(&[A], &[]),
    Service::both(OUTPUT, "output to BASIC's device", OnMachine(to_basic_device)).io(&[A], &[]),
    Service::both(HOOKED_OUTPUT, "output to BASIC's device", OnMachine(after_hook)).inner(),
    Service::both(0x0335, "output to the device that the flags name", OnMachine(by_flags))
        .io(&[A], &[]),
    Service::both(0x0338, "output to the device that the flags name", OnMachine(by_zero_flag))
        .io(&[A], &[]),
    Service::both(0x2169, "make the display BASIC's device", OnBoard(reset_output)),
    Service::both(0x038B, "make the display BASIC's device", OnMachine(select_display)),
    Service::both(0x01C9, "clear the screen", OnMachine(clear)),
    Service::both(
        0x01CB,
        "display a character, and erase the rest of the screen",
        OnMachine(|m| basic_display(m, m.board.cpu.reg.a).and_then(|()| erase_rest(m))),
    )
    .io(&[A], &[]),
    Service::both(0x01CE, "erase the rest of the screen", OnMachine(erase_rest)),
    Service::both(0x01D0, "display a character, keeping DE", OnMachine(keeping_de)).io(&[A], &[]),
    Service::both(0x0348, "find the cursor's column", OnBoard(|b| b.reply(column(b))))
        .io(&[], &[A]),
    Service::both(0x20F9, "start a line if not at one's start", OnMachine(fresh_line)),
    Service::both(0x20FE, "start a line", OnMachine(new_line)),
    Service::both(LINE_STARTED, "note that a line has been started", OnMachine(line_started)),
    Service::both(0x28A7, "output a string", OnMachine(|m| string(m, b"\0\""))).io(&[Text], &[]),
    Service::both(0x28A6, "output a string after HL", OnMachine(string_after)).io(&[Hl], &[]),
    Service::both(0x2B75, "output a message", OnMachine(|m| string(m, b"\0"))).io(&[Text], &[]),
    Service::three(0x021B, "display a line", OnMachine(line)).io(&[Text], &[]),
    Service::three(0x0474, "display driver", OnBoard(|b| display_driver(b, false))).inner(),
    Service::each(DRIVER[0], DRIVER[1], "display driver", OnBoard(|b| display_driver(b, false)))
        .inner(),
];

fn keeping_de(machine: &mut Machine) -> Served {
    basic_display(machine, machine.board.cpu.reg.a)?;
    let byte = machine.board.cpu.reg.a;
    displayed(&mut machine.board, byte)
}

/// A hook finds the character in C, and the caller's BC on the stack.
fn to_basic_device(machine: &mut Machine) -> Served {
    let board = &mut machine.board;
    board.push(board.cpu.reg.get_bc());
    board.cpu.reg.c = board.cpu.reg.a;
    if is_hooked(board, OUTPUT_HOOK) {
        return board.chain(OUTPUT_HOOK, HOOKED_OUTPUT);
    }
    after_hook(machine)
}

fn after_hook(machine: &mut Machine) -> Served {
    let board = &mut machine.board;
    let (byte, bc) = (board.cpu.reg.c, board.pop());
    board.cpu.reg.set_bc(bc);
    basic_output(machine, byte)?;
    displayed(&mut machine.board, byte)
}

/// Minus means the cassette.
fn by_flags(machine: &mut Machine) -> Served {
    if machine.board.cpu.reg.flags.s { writing(&mut machine.board) } else { by_zero_flag(machine) }
}

/// Z means the display, and NZ the printer.
fn by_zero_flag(machine: &mut Machine) -> Served {
    if machine.board.cpu.reg.flags.z { keeping_de(machine) } else { printer::keeping_de(machine) }
}

fn reset_output(board: &mut Board) -> Served {
    board.poke(BASIC_DEVICE, 0);
    board.cpu.answer(0);
    Ok(if is_hooked(board, RESET_HOOK) { Next::Jump(RESET_HOOK) } else { Next::Return })
}

fn string_after(machine: &mut Machine) -> Served {
    let registers = &mut machine.board.cpu.reg;
    registers.set_hl(registers.get_hl().wrapping_add(1));
    string(machine, b"\0\"")
}

fn select_display(machine: &mut Machine) -> Served {
    machine.board.poke(BASIC_DEVICE, 0);
    if machine.board.peek(printer::BASIC_COLUMN) != 0 {
        basic_print(machine, 0x0D)?;
    }
    machine.board.reply(0)
}

fn clear(machine: &mut Machine) -> Served {
    clear_screen(machine)?;
    displayed(&mut machine.board, 0x1F)
}

fn erase_rest(machine: &mut Machine) -> Served {
    basic_display(machine, 0x1F)?;
    displayed(&mut machine.board, 0x1F)
}

fn fresh_line(machine: &mut Machine) -> Served {
    if machine.board.peek(BASIC_COLUMN) == 0 { machine.board.reply(0) } else { new_line(machine) }
}

fn new_line(machine: &mut Machine) -> Served {
    machine.board.cpu.reg.a = 0x0D;
    machine.board.chain(OUTPUT, LINE_STARTED)
}

fn line_started(machine: &mut Machine) -> Served {
    if is_hooked(&machine.board, NEW_LINE_HOOK) {
        machine.call(NEW_LINE_HOOK)?;
    }
    machine.board.reply(0)
}

fn string(machine: &mut Machine, ends: &[u8]) -> Served {
    loop {
        let at = machine.board.cpu.reg.get_hl();
        let byte = machine.board.peek(at);
        if ends.contains(&byte) {
            return machine.board.reply(0);
        }
        hooked_output(machine, byte)?;
        if byte == 0x0D && ends.contains(&b'"') {
            line_started(machine)?;
        }
        machine.board.cpu.reg.set_hl(at.wrapping_add(1));
    }
}

fn line(machine: &mut Machine) -> Served {
    let (last, after) = send_text(machine, Device::Display.dcb(), machine.board.cpu.reg.get_hl())?;
    machine.board.cpu.reg.set_hl(after);
    machine.board.cpu.reg.set_de(Device::Display.dcb());
    machine.board.cpu.reg.a = last;
    machine.board.cpu.compare(last, last);
    Ok(Next::Return)
}

/// The display's driver. Without `lower_case`, the Model I stores every letter as a capital's
/// code less 40H, which is all that its original video memory could tell apart.
pub(crate) fn display_driver(board: &mut Board, lower_case: bool) -> Served {
    let (block, byte) = (board.cpu.reg.get_ix(), board.cpu.reg.c);
    let one = board.model() == Model::One;
    board.clock.spend(CHARACTER_CYCLES);
    if one && board.cpu.reg.flags.c {
        return read_display(board);
    }
    display(board, block, byte, if one && !lower_case { fold(byte) } else { byte });
    if !one {
        board.cpu.enable_interrupts(true);
    }
    displayed(board, byte)
}

/// What the Model I's ROM stores for a character.
pub(super) const fn fold(byte: u8) -> u8 {
    if byte & 0xC0 == 0x40 { byte & 0x1F } else { byte }
}

/// The Model I's driver gives the character under the cursor as its input.
pub(super) fn read_display(board: &mut Board) -> Served {
    let block = board.cpu.reg.get_ix();
    let cursor = cell(board.dos.ram.word(block.wrapping_add(dcb::CURSOR)));
    let under = board.peek(block.wrapping_add(dcb::UNDER_CURSOR));
    displayed(board, if under == 0 { board.peek(cursor) } else { under })
}

/// Returns with `byte` in A, and the flags that the driver leaves.
pub(super) fn displayed(board: &mut Board, byte: u8) -> Served {
    let under = board.peek(Device::Display.dcb() + dcb::UNDER_CURSOR);
    board.cpu.answer(board.by_model(under, 0));
    board.cpu.reg.a = byte;
    Ok(Next::Return)
}

pub(crate) fn clear_screen(machine: &mut Machine) -> Flow {
    basic_display(machine, 0x1C)?;
    basic_display(machine, 0x1F)
}

fn basic_display(machine: &mut Machine, byte: u8) -> Flow {
    echo(machine, byte)?;
    machine.board.poke(BASIC_COLUMN, column(&machine.board));
    Ok(())
}

/// Sends a byte as 032AH does.
pub(super) fn hooked_output(machine: &mut Machine, byte: u8) -> Flow {
    if !is_hooked(&machine.board, OUTPUT_HOOK) {
        return basic_output(machine, byte);
    }
    machine.board.cpu.reg.a = byte;
    machine.call(OUTPUT)
}

fn basic_output(machine: &mut Machine, byte: u8) -> Flow {
    if machine.board.peek(BASIC_DEVICE) == 1 {
        basic_print(machine, byte)
    } else {
        basic_display(machine, byte)
    }
}

//! Line input with echo and editing.
//!
//! Between keys its whole state is in registers, where programs expect it: HL is the place of the
//! next character, B the room left and C the limit, with the buffer's address on the stack.

use newdos_dos::{Device, Flow};

use super::devices::echo;
use super::display::{clear_screen, hooked_output};
use super::keyboard::{BREAK, WAIT};
use super::screen::column;
use super::system::is_hooked;
use super::tails::Pair::Af;
use super::tails::restore;
use crate::hardware::CpuExt;
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::Operand::{B, Carry, Hl, Text};
use crate::runtime::{Board, Machine, Next, Served, Service};

pub(crate) const READ_LINE: u16 = 0x0040;
pub(super) const KEY_TYPED: u16 = 0x05E3;
/// BASIC's hook for each line of input, and where it returns to.
const LINE_HOOK: u16 = 0x41AF;
const HOOKED_LINE: u16 = 0x036B;
const BASIC_LINE_READ: u16 = 0x0374;
/// Holds the address of BASIC's input buffer.
const BASIC_BUFFER: u16 = 0x40A7;
/// The key that BASIC keeps for INKEY$.
const KEPT_KEY: u16 = 0x4099;
const BASIC_LIMIT: u8 = 240;

#[rustfmt::skip]
pub(super) const TABLE: &[Service] = &[
    Service::both(READ_LINE, "read a line", OnMachine(begin)).io(&[Hl, B], &[Text, B, Carry]),
    Service::both(0x05D9, "read a line", OnMachine(begin)).io(&[Hl, B], &[Text, B, Carry]),
    Service::both(0x05DA, "read a line", OnMachine(begin_pushed)).inner(),
    Service::both(0x05DF, "read a line", OnBoard(limit)).inner(),
    Service::both(0x05E0, "read a line", OnBoard(|b| b.chain(WAIT, KEY_TYPED))).inner(),
    Service::both(KEY_TYPED, "read a line", OnMachine(key_typed)).inner(),
    Service::both(0x05E7, "line input: the control key in A", OnMachine(key_typed)),
    Service::both(0x05EC, "line input: the control key in A", OnMachine(key_typed)),
    Service::both(0x05F0, "line input: the control key in A", OnMachine(key_typed)),
    Service::both(0x05F4, "line input: the control key in A", OnMachine(key_typed)),
    Service::both(0x060C, "line input: take A as it is", OnMachine(take_as_it_is)),
    Service::both(0x0661, "line input: end as BREAK does", OnMachine(|m| finish(m, BREAK))),
    Service::both(0x0662, "line input: end, as BREAK does if carry is set", OnMachine(|m| finish(m, if m.board.cpu.reg.flags.c { BREAK } else { 0x0D }))),
    Service::both(0x0630, "line step: take back a character", OnMachine(|m| rub_out(m).map(|_| Next::Return))).io(&[Hl, B], &[Hl, B]),
    Service::both(0x0641, "line step: switch to 32 characters", OnMachine(|m| echo(m, 0x17).map(|()| Next::Return))),

    Service::both(0x1BB3, "ask for a line with ?", OnMachine(ask)).io(&[], &[Hl, Carry]),
    Service::both(0x0361, "read a line into BASIC's buffer", OnBoard(basic_line)).io(&[], &[Hl, Carry]),
    Service::both(HOOKED_LINE, "read a line into BASIC's buffer", OnBoard(after_hook)).inner(),
    Service::both(0x036F, "read a line to HL for BASIC", OnBoard(basic_line_at_hl)),
    Service::both(0x0371, "read a line of B characters to HL for BASIC", OnBoard(|b| b.chain(READ_LINE, BASIC_LINE_READ))),
    Service::both(BASIC_LINE_READ, "read a line into BASIC's buffer", OnBoard(basic_line_read)).inner(),
    Service::both(0x0375, "end BASIC's line of B characters", OnBoard(|b| restore(b, &[Af]).and_then(|_| basic_line_read(b)))),
    Service::both(0x0379, "end BASIC's line at HL", OnBoard(|b| restore(b, &[Af]).and_then(|_| end_basic_line(b)))),
];

fn begin(machine: &mut Machine) -> Served {
    machine.board.push(machine.board.cpu.reg.get_hl());
    begin_pushed(machine)
}

fn begin_pushed(machine: &mut Machine) -> Served {
    echo(machine, 0x0E)?;
    limit(&mut machine.board)
}

fn limit(board: &mut Board) -> Served {
    board.cpu.reg.c = board.cpu.reg.b;
    board.chain(WAIT, KEY_TYPED)
}

fn key_typed(machine: &mut Machine) -> Served {
    match machine.board.cpu.reg.a {
        key @ (0x0D | BREAK) => return finish(machine, key),
        0x08 => drop(rub_out(machine)?),
        0x18 => while rub_out(machine)? {},
        0x09 => (column(&machine.board) % 8..8).try_for_each(|_| append(machine, b' '))?,
        0x19 => echo(machine, 0x17)?,
        0x1F => {
            clear_screen(machine)?;
            machine.board.cpu.reg.b = machine.board.cpu.reg.c;
            machine.board.cpu.reg.set_hl(machine.board.stack_top());
        }
        key @ (0x0A | 0x20..) => append(machine, key)?,
        _ => {}
    }
    machine.board.chain(WAIT, KEY_TYPED)
}

fn take_as_it_is(machine: &mut Machine) -> Served {
    append(machine, machine.board.cpu.reg.a)?;
    machine.board.chain(WAIT, KEY_TYPED)
}

fn append(machine: &mut Machine, key: u8) -> Flow {
    let at = machine.board.cpu.reg.get_hl();
    let Some(room) = machine.board.cpu.reg.b.checked_sub(1) else { return Ok(()) };
    machine.board.poke(at, key);
    machine.board.cpu.reg.set_hl(at.wrapping_add(1));
    machine.board.cpu.reg.b = room;
    echo(machine, key)
}

/// Takes back a character, unless it is a line feed or there is none.
fn rub_out(machine: &mut Machine) -> Flow<bool> {
    let last = machine.board.cpu.reg.get_hl().wrapping_sub(1);
    if machine.board.cpu.reg.b >= machine.board.cpu.reg.c || machine.board.peek(last) == 0x0A {
        return Ok(false);
    }
    machine.board.cpu.reg.set_hl(last);
    machine.board.cpu.reg.b += 1;
    echo(machine, 0x08)?;
    Ok(true)
}

fn finish(machine: &mut Machine, key: u8) -> Served {
    machine.board.poke(machine.board.cpu.reg.get_hl(), 0x0D);
    echo(machine, 0x0D)?;
    echo(machine, 0x0F)?;
    machine.board.cpu.compare(key, key);
    let buffer = machine.board.pop();
    let registers = &mut machine.board.cpu.reg;
    registers.flags.c = key == BREAK;
    registers.flags.n = key != BREAK;
    registers.b = registers.c.wrapping_sub(registers.b);
    registers.set_hl(buffer);
    registers.set_de(Device::Display.dcb());
    Ok(Next::Return)
}

fn ask(machine: &mut Machine) -> Served {
    b"? ".iter().try_for_each(|&byte| hooked_output(machine, byte))?;
    basic_line(&mut machine.board)
}

fn basic_line(board: &mut Board) -> Served {
    board.poke(super::display::BASIC_COLUMN, 0);
    board.poke(KEPT_KEY, 0);
    board.cpu.answer(0);
    if is_hooked(board, LINE_HOOK) {
        board.chain(LINE_HOOK, HOOKED_LINE)
    } else {
        after_hook(board)
    }
}

fn after_hook(board: &mut Board) -> Served {
    board.push(board.cpu.reg.get_bc());
    board.cpu.reg.set_hl(board.dos.ram.word(BASIC_BUFFER));
    basic_line_at_hl(board)
}

fn basic_line_at_hl(board: &mut Board) -> Served {
    board.cpu.reg.b = BASIC_LIMIT;
    board.chain(READ_LINE, BASIC_LINE_READ)
}

fn basic_line_read(board: &mut Board) -> Served {
    board.cpu.reg.set_hl(board.cpu.reg.get_hl().wrapping_add(board.cpu.reg.b.into()));
    end_basic_line(board)
}

/// Ends the text with a zero, and leaves HL just before it.
fn end_basic_line(board: &mut Board) -> Served {
    board.poke(board.cpu.reg.get_hl(), 0);
    let buffer = board.dos.ram.word(BASIC_BUFFER);
    let bc = board.pop();
    board.cpu.reg.set_bc(bc);
    board.cpu.reg.set_hl(buffer.wrapping_sub(1));
    if board.cpu.reg.flags.c { Ok(Next::Return) } else { board.reply(0) }
}

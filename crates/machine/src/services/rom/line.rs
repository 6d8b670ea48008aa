//! Line input with echo and editing.
//!
//! Between keys its whole state is in registers, where programs expect it: HL is the place of the
//! next character, B the room left and C the limit, with the buffer's address on the stack.

use newdos_dos::{Device, Flow};

use super::keyboard::{BREAK, WAIT};
use crate::Machine;
use crate::services::{Next, Served, Service};
use crate::trace::Operand::{B, Carry, Hl, Text};

pub(crate) const READ_LINE: u16 = 0x0040;
pub(super) const KEY_TYPED: u16 = 0x05E3;
const BASIC_LINE_READ: u16 = 0x0374;
/// Holds the address of BASIC's input buffer.
const BASIC_BUFFER: u16 = 0x40A7;
const BASIC_LIMIT: u8 = 240;

pub(super) const TABLE: &[Service] = &[
    Service::both(READ_LINE, "read a line", begin).io(&[Hl, B], &[Text, B, Carry]),
    Service::both(0x05D9, "read a line", begin).io(&[Hl, B], &[Text, B, Carry]),
    Service::both(KEY_TYPED, "read a line", key_typed).inner(),
    Service::both(0x0361, "read a line into BASIC's buffer", basic_line).io(&[], &[Hl, Carry]),
    Service::both(0x1BB3, "ask for a line with ?", ask).io(&[], &[Hl, Carry]),
    Service::both(BASIC_LINE_READ, "read a line into BASIC's buffer", basic_line_read).inner(),
];

fn begin(machine: &mut Machine) -> Served {
    machine.push(machine.cpu.reg.get_hl());
    machine.echo(0x0E)?;
    machine.cpu.reg.c = machine.cpu.reg.b;
    machine.chain(WAIT, KEY_TYPED)
}

fn key_typed(machine: &mut Machine) -> Served {
    match machine.cpu.reg.a {
        key @ (0x0D | BREAK) => return finish(machine, key),
        0x08 => drop(rub_out(machine)?),
        0x18 => while rub_out(machine)? {},
        0x09 => (machine.column() % 8..8).try_for_each(|_| append(machine, b' '))?,
        0x19 => machine.echo(0x17)?,
        0x1F => {
            machine.clear_screen()?;
            machine.cpu.reg.b = machine.cpu.reg.c;
            machine.cpu.reg.set_hl(machine.stack_top());
        }
        key @ (0x0A | 0x20..) => append(machine, key)?,
        _ => {}
    }
    machine.chain(WAIT, KEY_TYPED)
}

fn append(machine: &mut Machine, key: u8) -> Flow {
    let at = machine.cpu.reg.get_hl();
    let Some(room) = machine.cpu.reg.b.checked_sub(1) else { return Ok(()) };
    machine.poke(at, key);
    machine.cpu.reg.set_hl(at.wrapping_add(1));
    machine.cpu.reg.b = room;
    machine.echo(key)
}

/// Takes back a character, unless it is a line feed or there is none.
fn rub_out(machine: &mut Machine) -> Flow<bool> {
    let last = machine.cpu.reg.get_hl().wrapping_sub(1);
    if machine.cpu.reg.b >= machine.cpu.reg.c || machine.peek(last) == 0x0A {
        return Ok(false);
    }
    machine.cpu.reg.set_hl(last);
    machine.cpu.reg.b += 1;
    machine.echo(0x08)?;
    Ok(true)
}

fn finish(machine: &mut Machine, key: u8) -> Served {
    machine.poke(machine.cpu.reg.get_hl(), 0x0D);
    machine.echo(0x0D)?;
    machine.echo(0x0F)?;
    machine.compare(key, key);
    let buffer = machine.pop();
    let registers = &mut machine.cpu.reg;
    registers.flags.c = key == BREAK;
    registers.flags.n = key != BREAK;
    registers.b = registers.c.wrapping_sub(registers.b);
    registers.set_hl(buffer);
    registers.set_de(Device::Display.dcb());
    Ok(Next::Return)
}

fn ask(machine: &mut Machine) -> Served {
    b"? ".iter().try_for_each(|&byte| machine.basic_output(byte))?;
    basic_line(machine)
}

fn basic_line(machine: &mut Machine) -> Served {
    machine.poke(super::display::BASIC_COLUMN, 0);
    machine.push(machine.cpu.reg.get_bc());
    machine.cpu.reg.set_hl(machine.dos.ram.word(BASIC_BUFFER));
    machine.cpu.reg.b = BASIC_LIMIT;
    machine.chain(READ_LINE, BASIC_LINE_READ)
}

/// Ends the text with a zero, and leaves HL just before it.
fn basic_line_read(machine: &mut Machine) -> Served {
    let buffer = machine.cpu.reg.get_hl();
    machine.poke(buffer.wrapping_add(machine.cpu.reg.b.into()), 0);
    let bc = machine.pop();
    machine.cpu.reg.set_bc(bc);
    machine.cpu.reg.set_hl(buffer.wrapping_sub(1));
    if machine.cpu.reg.flags.c { Ok(Next::Return) } else { machine.reply(0) }
}

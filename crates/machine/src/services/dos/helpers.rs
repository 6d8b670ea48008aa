//! The resident routines for text and arithmetic that programs call although no manual lists them.

use newdos_fs::DosError;

use crate::Machine;
use crate::services::{Next, Served, Service};
use crate::trace::Operand::{A, Bc, Carry, De, Hl, Text, Zero};

pub(super) const TABLE: &[Service] = &[
    Service::each(0x4063, 0x44D2, "DE as hex", |m| hex(m, m.cpu.reg.get_de(), 4))
        .io(&[De, Hl], &[]),
    Service::each(0x4068, 0x44D7, "A as hex", |m| hex(m, m.cpu.reg.a.into(), 2)).io(&[A, Hl], &[]),
    Service::each(0x4071, 0x44E0, "a hex digit", |m| hex(m, m.cpu.reg.a.into(), 1))
        .io(&[A, Hl], &[]),
    Service::each(0x45B5, 0x4548, "to upper case", upper_case).io(&[A], &[A]),
    Service::each(0x4C92, 0x4C37, "multiply L by A", multiply_byte).io(&[Hl, A], &[Hl]),
    Service::each(0x4C94, 0x4C39, "multiply HL by A into AHL", multiply).io(&[Hl, A], &[A, Hl]),
    Service::each(0x4C9D, 0x4C42, "multiply HL by A into HLC", multiply_to_position)
        .io(&[Hl, A], &[Hl, Bc]),
    Service::each(0x4CB2, 0x4C57, "divide HL by 5", |m| divide(m, 5)).io(&[Hl], &[Hl, A]),
    Service::each(0x4CB4, 0x4C59, "divide HL by A", |m| divide(m, m.cpu.reg.a))
        .io(&[Hl, A], &[Hl, A]),
    Service::each(0x4CC5, 0x4C6A, "match the keyword at BC", keyword).io(&[Text, Bc], &[Zero]),
    Service::each(0x4CD5, 0x4C7A, "pass a separator or the end", end_or_separator)
        .io(&[Text], &[Zero, Carry]),
    Service::each(0x4CD9, 0x4C7E, "pass a separator", separator).io(&[Text], &[Carry]),
    Service::each(0x4CED, 0x4C92, "delay", |_| Ok(Next::Jump(0x0060))).io(&[Bc], &[]),
    Service::both(0x447E, "return Z", |m| m.reply(0)),
];

/// Writes the low `digits` digits of `value` at HL, and leaves HL after them.
fn hex(machine: &mut Machine, value: u16, digits: usize) -> Served {
    let (at, text) = (machine.cpu.reg.get_hl(), format!("{value:04X}").into_bytes());
    machine.poke_bytes(at, &text[4 - digits..]);
    machine.cpu.reg.set_hl(at.wrapping_add(digits as u16));
    machine.answer(text[3]);
    machine.cpu.reg.flags.c = text[3].is_ascii_digit();
    Ok(Next::Return)
}

fn upper_case(machine: &mut Machine) -> Served {
    let character = machine.cpu.reg.a;
    let bound = match character {
        ..b'a' => b'a',
        b'a'..=b'z' => b' ',
        _ => b'z' + 1,
    };
    machine.compare(character, bound);
    machine.cpu.reg.a = character.to_ascii_uppercase();
    Ok(Next::Return)
}

/// HL times A, as three bytes from the highest.
fn product(machine: &mut Machine) -> [u8; 3] {
    let product = u32::from(machine.cpu.reg.get_hl()) * u32::from(machine.cpu.reg.a);
    let [_, high, middle, low] = product.to_be_bytes();
    let factor = machine.cpu.reg.a;
    machine.answer(low);
    (machine.cpu.reg.a, machine.cpu.reg.flags.c) = (factor, true);
    [high, middle, low]
}

fn multiply_byte(machine: &mut Machine) -> Served {
    machine.cpu.reg.h = 0;
    multiply(machine)
}

fn multiply(machine: &mut Machine) -> Served {
    [machine.cpu.reg.a, machine.cpu.reg.h, machine.cpu.reg.l] = product(machine);
    Ok(Next::Return)
}

fn multiply_to_position(machine: &mut Machine) -> Served {
    [machine.cpu.reg.h, machine.cpu.reg.l, machine.cpu.reg.c] = product(machine);
    Ok(Next::Return)
}

/// The quotient goes to HL and the remainder to A.
fn divide(machine: &mut Machine, divisor: u8) -> Served {
    let dividend = machine.cpu.reg.get_hl();
    machine.cpu.reg.set_hl(dividend.checked_div(divisor.into()).unwrap_or(u16::MAX));
    machine.cpu.reg.set_bc(divisor.into());
    machine.reply(dividend.checked_rem(divisor.into()).unwrap_or(dividend) as u8)
}

/// Z, and HL moved on, if the text at HL begins with the zero-ended one at BC.
fn keyword(machine: &mut Machine) -> Served {
    let (text, word) = (machine.cpu.reg.get_hl(), machine.cpu.reg.get_bc());
    let wanted = |offset: u16| machine.peek(word.wrapping_add(offset));
    let stops = |&offset: &u16| {
        wanted(offset) == 0 || wanted(offset) != machine.peek(text.wrapping_add(offset))
    };
    let length = (0..u16::MAX).find(stops).unwrap_or(0);
    let is_match = wanted(length) == 0;
    machine.cpu.reg.set_bc(word.wrapping_add(length + 1));
    if is_match {
        machine.cpu.reg.set_hl(text.wrapping_add(length));
    }
    machine.reply(if is_match { 0 } else { DosError::BAD_SYNTAX.code() })
}

/// Z at the end of the line; otherwise as [`separator`].
fn end_or_separator(machine: &mut Machine) -> Served {
    if machine.peek(machine.cpu.reg.get_hl()) != 0x0D {
        return separator(machine);
    }
    machine.cpu.reg.a = 0x0D;
    machine.compare(0x0D, 0x0D);
    Ok(Next::Return)
}

/// Moves HL past a comma or a run of spaces, or sets carry. A holds the code of a syntax error.
fn separator(machine: &mut Machine) -> Served {
    let at = machine.cpu.reg.get_hl();
    let length = match machine.peek(at) {
        b',' => 1,
        _ => (0..u16::MAX).find(|&n| machine.peek(at.wrapping_add(n)) != b' ').unwrap_or(0),
    };
    machine.cpu.reg.set_hl(at.wrapping_add(length));
    machine.answer(DosError::BAD_SYNTAX.code());
    machine.cpu.reg.flags.c = length == 0;
    Ok(Next::Return)
}

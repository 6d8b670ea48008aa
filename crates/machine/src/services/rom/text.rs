//! The restarts and helpers with which BASIC reads a line of text.

use newdos_dos::{Halt, Stop};

use crate::Machine;
use crate::services::{Next, Served, Service};
use crate::trace::Operand::{A, Carry, De, Hl, Text, Zero};

pub(super) const TABLE: &[Service] = &[
    Service::both(0x0008, "expect a character", expect)
        .restart(0x4000, 0x1C96, 0x1C96)
        .io(&[Text], &[]),
    Service::both(0x0010, "next character", next_character)
        .restart(0x4003, 0x1D78, 0x1D78)
        .io(&[Hl], &[A]),
    Service::both(0x0018, "compare HL with DE", compare_words)
        .restart(0x4006, 0x1C90, 0x1C90)
        .io(&[Hl, De], &[Zero, Carry]),
    Service::both(0x1E3D, "test for a letter", test_letter).io(&[Hl], &[Carry]),
    Service::both(0x1E5A, "read a decimal number", decimal).io(&[Text], &[De]),
    Service::both(0x1E5B, "read a decimal number after HL", decimal_after).io(&[Hl], &[De]),
];

/// The stop for an error that the ROM would have reported through BASIC.
pub(super) fn basic_error(machine: &Machine, error: &str) -> Stop {
    let caller = machine.stack_top();
    Halt::Fault(format!("a ROM routine that returns to {caller:04X}H met BASIC's {error} error"))
        .into()
}

fn expect(machine: &mut Machine) -> Served {
    if machine.peek(machine.stack_top()) != machine.peek(machine.cpu.reg.get_hl()) {
        return Err(basic_error(machine, "syntax"));
    }
    let caller = machine.pop();
    machine.push(caller.wrapping_add(1));
    next_character(machine)
}

pub(super) fn next_character(machine: &mut Machine) -> Served {
    advance(machine);
    Ok(Next::Return)
}

/// Moves HL to the next character that is not blank, and puts it in A. Carry marks a digit, and Z
/// the end of a statement.
fn advance(machine: &mut Machine) -> u8 {
    let start = machine.cpu.reg.get_hl();
    let at = (1..=u16::MAX)
        .map(|n| start.wrapping_add(n))
        .find(|&at| !matches!(machine.peek(at), b' ' | 0x09 | 0x0A))
        .unwrap_or(start);
    let character = machine.peek(at);
    machine.cpu.reg.set_hl(at);
    machine.cpu.reg.a = character;
    if character >= b':' {
        machine.compare(character, b':');
    } else {
        machine.compare(character + 1, 1);
        machine.cpu.reg.flags.set_undocumented_from(character);
        machine.cpu.reg.flags.c = character.is_ascii_digit();
    }
    character
}

fn compare_words(machine: &mut Machine) -> Served {
    let registers = &machine.cpu.reg;
    let (left, right) = if registers.h == registers.d {
        (registers.l, registers.e)
    } else {
        (registers.h, registers.d)
    };
    machine.compare(left, right);
    machine.cpu.reg.a = left.wrapping_sub(right);
    machine.cpu.reg.flags.set_undocumented_from(machine.cpu.reg.a);
    Ok(Next::Return)
}

fn test_letter(machine: &mut Machine) -> Served {
    let character = machine.peek(machine.cpu.reg.get_hl());
    machine.cpu.reg.a = character;
    machine.compare(character, if character < b'A' { b'A' } else { b'Z' + 1 });
    machine.cpu.reg.flags.c = !character.is_ascii_uppercase();
    Ok(Next::Return)
}

fn decimal(machine: &mut Machine) -> Served {
    machine.cpu.reg.set_hl(machine.cpu.reg.get_hl().wrapping_sub(1));
    decimal_after(machine)
}

/// Reads a number that could be a line number: up to 65529.
fn decimal_after(machine: &mut Machine) -> Served {
    let mut number = 0;
    while let digit @ b'0'..=b'9' = advance(machine) {
        if number > 6552 {
            return Err(basic_error(machine, "syntax"));
        }
        number = number * 10 + u16::from(digit - b'0');
    }
    machine.cpu.reg.set_de(number);
    Ok(Next::Return)
}

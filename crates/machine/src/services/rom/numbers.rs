//! The few routines of BASIC's arithmetic that machine-code programs borrow.
//!
//! They work on BASIC's accumulator, which is four bytes at 4121H with their type at 40AFH.

use newdos_dos::Flow;

use super::text::basic_error;
use crate::Machine;
use crate::services::{Next, Served, Service};
use crate::trace::Operand::{A, De, Hl};

const ACCUMULATOR: u16 = 0x4121;
const TYPE: u16 = 0x40AF;
const TEXT_BUFFER: u16 = 0x4130;
/// RND's three-byte multiplier, high byte first, and its seed, low byte first.
const MULTIPLIER: u16 = 0x4090;
const SEED: u16 = 0x40AA;

const INTEGER: u8 = 2;
const SINGLE: u8 = 4;
const DOUBLE: u8 = 8;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x0020, "test the value's type", test_type)
        .restart(0x4009, 0x25D9, 0x25D9)
        .io(&[], &[A]),
    Service::both(0x0A7F, "value to HL", to_hl).io(&[], &[Hl]),
    Service::both(0x0A9A, "HL to value", from_hl).io(&[Hl], &[]),
    Service::both(0x0A9D, "mark the value an integer", |m| mark(m, INTEGER)),
    Service::both(0x0AEF, "mark the value single precision", |m| mark(m, SINGLE)),
    Service::both(0x0AB1, "value to single precision", to_single),
    Service::both(0x0ACC, "integer value to single precision", to_single),
    Service::both(0x0B37, "round the value down", round_down),
    Service::both(0x09A4, "push the value", push_value),
    Service::both(0x09B1, "load the value from HL's address", load_value).io(&[Hl], &[]),
    Service::both(0x09B4, "BCDE to value", store_registers),
    Service::both(0x09BF, "value to BCDE", value_to_registers),
    Service::both(0x09C2, "load BCDE from HL's address", load_registers).io(&[Hl], &[]),
    Service::both(0x09C6, "load BC from HL's address", load_bc).io(&[Hl], &[]),
    Service::both(0x09CB, "store the value at HL's address", store_value).io(&[Hl], &[]),
    Service::both(0x0BD2, "add integers", |m| combine(m, |de, hl| de + hl)).io(&[De, Hl], &[Hl]),
    Service::both(0x0BC7, "subtract integers", |m| combine(m, |de, hl| de - hl))
        .io(&[De, Hl], &[Hl]),
    Service::both(0x0BF2, "multiply integers", |m| combine(m, |de, hl| de * hl))
        .io(&[De, Hl], &[Hl]),
    Service::both(0x2490, "divide integers", divide).io(&[De, Hl], &[]),
    Service::both(0x0FAF, "output HL in decimal", output_decimal).io(&[Hl], &[]),
    Service::both(0x0FBD, "value to text", to_text).io(&[], &[Hl]),
    Service::both(0x132F, "integer to five digits", five_digits).io(&[Hl], &[]),
    Service::both(0x01D3, "seed the random numbers", seed),
    Service::both(0x14C9, "random number", random),
    Service::both(0x14CC, "random number up to HL", random_to_hl).io(&[Hl], &[]),
    Service::both(0x14F0, "random fraction", |m| random_up_to(m, 0)),
];

impl Machine {
    pub(super) fn set_integer(&mut self, value: i16) {
        self.poke_word(ACCUMULATOR, value.cast_unsigned());
        self.poke(TYPE, INTEGER);
    }

    /// Microsoft's format is IEEE's with the sign and the exponent exchanged, and another bias.
    fn set_single(&mut self, value: f32) {
        let bits = value.to_bits();
        let exponent = if value == 0.0 { 0 } else { (bits >> 23 & 0xFF) + 2 };
        self.set_four_bytes(ACCUMULATOR, exponent << 24 | bits >> 31 << 23 | bits & 0x7F_FFFF);
        self.poke(TYPE, SINGLE);
    }

    /// The accumulator, to single precision.
    fn value(&self) -> f32 {
        let bits = self.four_bytes(ACCUMULATOR);
        match bits >> 24 {
            _ if self.peek(TYPE) == INTEGER => (bits as i16).into(),
            0..=2 => 0.0,
            exponent => {
                f32::from_bits((bits >> 23 & 1) << 31 | (exponent - 2) << 23 | bits & 0x7F_FFFF)
            }
        }
    }

    fn integer_value(&self) -> Flow<i16> {
        i16::try_from(self.value().floor() as i32).map_err(|_| basic_error(self, "overflow"))
    }

    fn four_bytes(&self, at: u16) -> u32 {
        u32::from_le_bytes([0, 1, 2, 3].map(|offset| self.peek(at.wrapping_add(offset))))
    }

    fn set_four_bytes(&mut self, at: u16, bytes: u32) {
        self.poke_bytes(at, &bytes.to_le_bytes());
    }

    fn operands(&self) -> (i32, i32) {
        (self.cpu.reg.get_de().cast_signed().into(), self.cpu.reg.get_hl().cast_signed().into())
    }
}

fn test_type(machine: &mut Machine) -> Served {
    let kind = machine.peek(TYPE);
    machine.answer(kind.wrapping_sub(3));
    machine.cpu.reg.flags.c = kind < DOUBLE;
    Ok(Next::Return)
}

fn mark(machine: &mut Machine, kind: u8) -> Served {
    machine.poke(TYPE, kind);
    machine.cpu.reg.a = kind;
    Ok(Next::Return)
}

fn to_hl(machine: &mut Machine) -> Served {
    let value = machine.integer_value()?;
    machine.cpu.reg.set_hl(value.cast_unsigned());
    from_hl(machine)
}

fn from_hl(machine: &mut Machine) -> Served {
    machine.poke_word(ACCUMULATOR, machine.cpu.reg.get_hl());
    mark(machine, INTEGER)
}

fn to_single(machine: &mut Machine) -> Served {
    machine.set_single(machine.value());
    Ok(Next::Return)
}

fn round_down(machine: &mut Machine) -> Served {
    if machine.integer_value().is_ok() { to_hl(machine) } else { to_single(machine) }
}

fn push_value(machine: &mut Machine) -> Served {
    let caller = machine.pop();
    machine.push(machine.dos.ram.word(ACCUMULATOR));
    machine.push(machine.dos.ram.word(ACCUMULATOR + 2));
    Ok(Next::Jump(caller))
}

fn load_registers(machine: &mut Machine) -> Served {
    let at = machine.cpu.reg.get_hl();
    machine.cpu.reg.set_de(machine.dos.ram.word(at));
    machine.cpu.reg.set_hl(at.wrapping_add(2));
    load_bc(machine)
}

fn load_bc(machine: &mut Machine) -> Served {
    let at = machine.cpu.reg.get_hl();
    machine.cpu.reg.set_bc(machine.dos.ram.word(at));
    machine.cpu.reg.set_hl(at.wrapping_add(2));
    Ok(Next::Return)
}

fn store_registers(machine: &mut Machine) -> Served {
    machine.poke_word(ACCUMULATOR, machine.cpu.reg.get_de());
    machine.poke_word(ACCUMULATOR + 2, machine.cpu.reg.get_bc());
    Ok(Next::Return)
}

fn load_value(machine: &mut Machine) -> Served {
    load_registers(machine)?;
    store_registers(machine)
}

fn value_to_registers(machine: &mut Machine) -> Served {
    machine.cpu.reg.set_hl(ACCUMULATOR);
    load_registers(machine)
}

fn store_value(machine: &mut Machine) -> Served {
    let at = machine.cpu.reg.get_hl();
    machine.set_four_bytes(at, machine.four_bytes(ACCUMULATOR));
    machine.cpu.reg.set_hl(at.wrapping_add(4));
    Ok(Next::Return)
}

/// A result too large for an integer is kept in single precision.
fn combine(machine: &mut Machine, operation: fn(i32, i32) -> i32) -> Served {
    let (de, hl) = machine.operands();
    let result = operation(de, hl);
    machine.set_single(result as f32);
    if i16::try_from(result).is_ok() { to_hl(machine) } else { Ok(Next::Return) }
}

fn divide(machine: &mut Machine) -> Served {
    let (de, hl) = machine.operands();
    if hl == 0 {
        return Err(basic_error(machine, "division by zero"));
    }
    machine.set_single(de as f32 / hl as f32);
    Ok(Next::Return)
}

fn output_decimal(machine: &mut Machine) -> Served {
    let digits = machine.cpu.reg.get_hl().to_string();
    digits.bytes().try_for_each(|digit| machine.basic_output(digit))?;
    machine.reply(0)
}

fn to_text(machine: &mut Machine) -> Served {
    let text = basic_number(machine.value());
    machine.poke_bytes(TEXT_BUFFER, format!("{text}\0").as_bytes());
    machine.cpu.reg.set_hl(TEXT_BUFFER);
    machine.cpu.reg.set_de(TEXT_BUFFER + text.len() as u16);
    Ok(Next::Return)
}

/// A number as BASIC prints it: a blank or a minus, then up to six digits.
fn basic_number(value: f32) -> String {
    let sign = if value < 0.0 { '-' } else { ' ' };
    let scientific = format!("{:.5e}", value.abs());
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    let exponent: i32 = exponent.parse().unwrap_or_default();
    let trim = |digits: &str| digits.trim_end_matches('0').trim_end_matches('.').to_owned();
    if value == 0.0 {
        " 0".to_owned()
    } else if (-2..6).contains(&exponent) {
        let plain = format!("{:#.*}", (5 - exponent) as usize, value.abs());
        let plain = if exponent == 5 { plain } else { trim(&plain) };
        format!("{sign}{}", plain.trim_start_matches('0'))
    } else {
        format!("{sign}{}E{exponent:+03}", trim(mantissa))
    }
}

/// Before each digit and after the last, B counts down to a decimal point and C to a comma.
fn five_digits(machine: &mut Machine) -> Served {
    let (mut point, mut comma) = (machine.cpu.reg.b, machine.cpu.reg.c);
    let mut text = Vec::new();
    for digit in format!("{:05}\0", machine.dos.ram.word(ACCUMULATOR)).bytes() {
        (point, comma) = (point.wrapping_sub(1), comma.wrapping_sub(1));
        if point == 0 {
            text.push(b'.');
            comma = 0;
        } else if comma == 0 {
            text.push(b',');
            comma = 3;
        }
        text.push(digit);
    }
    let at = machine.cpu.reg.get_hl();
    machine.poke_bytes(at, &text);
    machine.cpu.reg.set_hl(at.wrapping_add(text.len() as u16 - 1));
    (machine.cpu.reg.b, machine.cpu.reg.c) = (point, comma);
    machine.reply(0)
}

fn seed(machine: &mut Machine) -> Served {
    let noise = machine.cpu.reg.r.wrapping_add(machine.cycles as u8) & 0x7F;
    machine.poke(SEED + 1, noise);
    machine.reply(noise)
}

fn random(machine: &mut Machine) -> Served {
    let limit = machine.integer_value()?;
    random_up_to(machine, limit)
}

fn random_to_hl(machine: &mut Machine) -> Served {
    random_up_to(machine, machine.cpu.reg.get_hl().cast_signed())
}

/// A whole number from 1 to `limit`, or a fraction if that is 0.
fn random_up_to(machine: &mut Machine, limit: i16) -> Served {
    if limit < 0 {
        return Err(basic_error(machine, "illegal function call"));
    }
    let multiplier = machine.four_bytes(MULTIPLIER).swap_bytes() >> 8;
    let seed =
        machine.four_bytes(SEED).wrapping_mul(multiplier).wrapping_add(0x05_B065) & 0xFF_FFFF;
    machine.poke_bytes(SEED, &seed.to_le_bytes()[..3]);
    let fraction = seed as f32 / 16_777_216.0;
    let whole = (fraction * f32::from(limit) + 1.0).floor();
    machine.set_single(if limit == 0 { fraction } else { whole });
    Ok(Next::Return)
}

#[cfg(test)]
mod tests {
    use super::basic_number;

    #[test]
    fn numbers_read_as_basic_prints_them() {
        let values = [0.0, 100.0, -32768.0, 0.25, 1.0 / 3.0, 100_000.0, 1_234_567.0, 0.001];
        let texts =
            [" 0", " 100", "-32768", " .25", " .333333", " 100000", " 1.23457E+06", " 1E-03"];
        assert_eq!(values.map(basic_number), texts);
    }
}

//! One instruction, run by a copy of the Z80 core that is compiled for its class of opcode.
//!
//! The core's dispatch is too large to inline as a whole, and calling it costs as much as a simple
//! instruction does. Each bus type gets its own copy of the core, so a bus whose type fixes the top
//! bits of the opcode lets the compiler drop the other opcodes and inline the rest.

use std::cell::Cell;

use zilog_z80::bus::Bus;
use zilog_z80::cpu::CPU;

/// Executes the instruction at PC with the interrupt line inactive, and gives its cycles.
#[inline(always)]
pub(crate) fn execute_uninterrupted(cpu: &mut CPU, bus: &mut impl Bus) -> u32 {
    match bus.read_byte(cpu.reg.pc) {
        prefix @ 0xCB => execute_class::<0xFF, 0xCB>(cpu, bus, prefix),
        prefix @ 0xDD => execute_class::<0xFF, 0xDD>(cpu, bus, prefix),
        prefix @ 0xED => execute_class::<0xFF, 0xED>(cpu, bus, prefix),
        prefix @ 0xFD => execute_class::<0xFF, 0xFD>(cpu, bus, prefix),
        opcode @ 0x00..=0x3F => execute_class::<0xC0, 0x00>(cpu, bus, opcode),
        opcode @ 0x40..=0x7F => execute_class::<0xC0, 0x40>(cpu, bus, opcode),
        opcode @ 0x80..=0xBF => execute_class::<0xC0, 0x80>(cpu, bus, opcode),
        opcode @ 0xC0..=0xDF => execute_class::<0xE0, 0xC0>(cpu, bus, opcode),
        opcode @ 0xE0..=0xFF => execute_class::<0xE0, 0xE0>(cpu, bus, opcode),
    }
}

#[inline(always)]
fn execute_class<const MASK: u8, const BITS: u8>(
    cpu: &mut CPU,
    bus: &mut impl Bus,
    opcode: u8,
) -> u32 {
    cpu.int_cancel();
    cpu.execute(&mut Fetched::<_, MASK, BITS> { bus, opcode: Cell::new(Some(opcode)) })
}

/// A bus from which an opcode has just been read, whose bits under `MASK` are `BITS`.
struct Fetched<'a, B, const MASK: u8, const BITS: u8> {
    bus: &'a mut B,
    /// The answer to the core's first read.
    opcode: Cell<Option<u8>>,
}

impl<B: Bus, const MASK: u8, const BITS: u8> Bus for Fetched<'_, B, MASK, BITS> {
    #[inline(always)]
    fn read_byte(&self, address: u16) -> u8 {
        match self.opcode.take() {
            Some(opcode) => opcode & !MASK | BITS,
            None => self.bus.read_byte(address),
        }
    }

    /// The core calls this only for a prefix and the byte after it.
    #[inline(always)]
    fn read_le_word(&self, address: u16) -> u16 {
        u16::from_be_bytes([BITS, self.bus.read_byte(address.wrapping_add(1))])
    }

    #[inline(always)]
    fn read_word(&self, address: u16) -> u16 {
        self.bus.read_word(address)
    }

    #[inline(always)]
    fn write_byte(&mut self, address: u16, byte: u8) {
        self.bus.write_byte(address, byte);
    }

    #[inline(always)]
    fn write_word(&mut self, address: u16, word: u16) {
        self.bus.write_word(address, word);
    }

    fn read_io(&self, port: u16) -> u8 {
        self.bus.read_io(port)
    }

    fn write_io(&mut self, port: u16, byte: u8) {
        self.bus.write_io(port, byte);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Memory that holds the code at 0 and a pattern elsewhere, and logs what is written.
    struct Logged([u8; 4], Vec<(&'static str, u16, u8)>);

    impl Bus for Logged {
        fn read_byte(&self, address: u16) -> u8 {
            *self.0.get(usize::from(address)).unwrap_or(&((address % 251) as u8))
        }
        fn write_byte(&mut self, address: u16, byte: u8) {
            self.1.push(("memory", address, byte));
        }
        fn read_io(&self, port: u16) -> u8 {
            (port % 241) as u8
        }
        fn write_io(&mut self, port: u16, byte: u8) {
            self.1.push(("port", port, byte));
        }
    }

    fn outcome(code: [u8; 4], execute: fn(&mut CPU, &mut Logged) -> u32) -> impl PartialEq + use<> {
        let (mut cpu, mut bus) = (CPU::new(), Logged(code, Vec::new()));
        let r = &mut cpu.reg;
        r.set_af(u16::from_le_bytes([code[1], 0x5A]));
        r.set_bc(0x0203);
        r.set_de(0x6172);
        r.set_hl(0x8394);
        r.set_ix(0xA5B6);
        r.set_iy(0xC7D8);
        r.sp = 0xE9FA;
        let cycles = execute(&mut cpu, &mut bus);
        let pairs = [&cpu.reg, &cpu.alt].map(|r| {
            [
                r.get_af(),
                r.get_bc(),
                r.get_de(),
                r.get_hl(),
                r.get_ix(),
                r.get_iy(),
                r.sp,
                r.pc,
                r.wz,
            ]
        });
        (cycles, pairs, cpu.reg.i, cpu.reg.r, cpu.iff1(), cpu.im(), cpu.is_halted(), bus.1)
    }

    #[test]
    fn every_opcode_does_what_the_plain_core_does() {
        let short = (0..=u16::MAX).map(u16::to_be_bytes).map(|[a, b]| [a, b, 0x71, 0x16]);
        let long = (0..=u8::MAX).flat_map(|op| [[0xDD, 0xCB, 0xF0, op], [0xFD, 0xCB, 0x05, op]]);
        for code in short.chain(long) {
            let ours = outcome(code, execute_uninterrupted);
            assert!(ours == outcome(code, CPU::execute), "{code:02X?}");
        }
    }
}

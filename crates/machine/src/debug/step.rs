//! Where one instruction can lead, so that a step is a breakpoint at each such place.

use newdos_dos::Ram;

use super::pair::{Pair, Pairs};

/// The addresses at which the instruction may end. An RST is always run to its return.
pub(super) fn successors(ram: &Ram, pairs: &Pairs, over_calls: bool) -> Vec<u16> {
    let (pc, return_address) = (pairs[Pair::PC], ram.word(pairs[Pair::SP]));
    let code = ram.read(pc);
    let next = pc.wrapping_add(length(code));
    let absolute = u16::from_le_bytes([code[1], code[2]]);
    let relative = next.wrapping_add_signed(code[1].cast_signed().into());
    match code {
        [0x18, ..] => vec![relative],
        [0x10 | 0x20 | 0x28 | 0x30 | 0x38, ..] => vec![next, relative],
        [0xC3, ..] => vec![absolute],
        [0xC9, ..] => vec![return_address],
        [0xE9, ..] => vec![pairs[Pair::HL]],
        [0xDD, 0xE9, ..] => vec![pairs[Pair::IX]],
        [0xFD, 0xE9, ..] => vec![pairs[Pair::IY]],
        [0xED, second, ..] if second & 0xC7 == 0x45 => vec![return_address],
        [first, ..] if first & 0xC7 == 0xC0 => vec![next, return_address],
        [first, ..] if first & 0xC7 == 0xC2 => vec![next, absolute],
        [first, ..] if is_call(first) && !over_calls => vec![next, absolute],
        _ => vec![next],
    }
}

fn is_call(opcode: u8) -> bool {
    opcode == 0xCD || opcode & 0xC7 == 0xC4
}

fn length(code: [u8; 4]) -> u16 {
    match code {
        [0xED, second, ..] if second & 0xC7 == 0x43 => 4,
        [0xCB | 0xED, ..] => 2,
        [0xDD | 0xFD, 0xCB, ..] => 4,
        [0xDD | 0xFD, 0xDD | 0xED | 0xFD, ..] => 1,
        [0xDD | 0xFD, second, ..] => 1 + unprefixed_length(second) + u16::from(uses_memory(second)),
        [first, ..] => unprefixed_length(first),
    }
}

fn unprefixed_length(opcode: u8) -> u16 {
    match opcode {
        0x01 | 0x11 | 0x21 | 0x31 | 0x22 | 0x2A | 0x32 | 0x3A | 0xC3 => 3,
        _ if is_call(opcode) || opcode & 0xC7 == 0xC2 => 3,
        0x10 | 0x18 | 0x20 | 0x28 | 0x30 | 0x38 | 0xD3 | 0xDB => 2,
        _ if matches!(opcode & 0xC7, 0x06 | 0xC6) => 2,
        _ => 1,
    }
}

/// Whether the opcode has `(HL)` as an operand, which an index prefix gives a displacement.
fn uses_memory(opcode: u8) -> bool {
    match opcode {
        0x76 => false,
        0x34..=0x36 | 0x70..=0x77 => true,
        0x40..=0xBF => opcode & 7 == 6,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use zilog_z80::bus::Bus;
    use zilog_z80::cpu::CPU;

    use super::*;

    struct Memory(Ram);

    impl Bus for Memory {
        fn read_byte(&self, address: u16) -> u8 {
            self.0.byte(address)
        }

        fn write_byte(&mut self, address: u16, byte: u8) {
            self.0.set_byte(address, byte);
        }
    }

    #[test]
    fn every_instruction_ends_where_a_breakpoint_would_be() {
        let mut memory = Memory(Ram::default());
        for (prefix, opcode, flags) in cases() {
            let code = [prefix.as_slice(), &[opcode, 0x90, 0x80, 0]].concat();
            memory.0.write(0x6000, &code);
            memory.0.set_word(0xF000, 0x7234);
            let mut cpu = CPU::new();
            (cpu.reg.pc, cpu.reg.sp) = (0x6000, 0xF000);
            cpu.reg.set_af(flags);
            cpu.reg.set_hl(0xA000);
            cpu.reg.set_ix(0xB000);
            cpu.reg.set_iy(0xC000);
            let mut stops = successors(&memory.0, &Pairs::of(&cpu), false);
            // HALT and the block instructions stay where they are until they finish.
            stops.push(0x6000);
            cpu.execute(&mut memory);
            assert!(stops.contains(&cpu.reg.pc), "{code:02X?} ends at {:04X}", cpu.reg.pc);
        }
    }

    /// Every opcode, with flags all clear and all set, but RSTs and prefixes that have no effect.
    fn cases() -> Vec<(Option<u8>, u8, u16)> {
        let indexed = |opcode: u8| {
            uses_memory(opcode)
                || matches!(opcode, 0x09 | 0x19 | 0x21..=0x26 | 0x29..=0x2E | 0x39 | 0x44 | 0x65)
                || matches!(opcode, 0x84 | 0xCB | 0xE1 | 0xE3 | 0xE5 | 0xE9 | 0xF9)
        };
        let mut cases = Vec::new();
        for prefix in [None, Some(0xCB), Some(0xED), Some(0xDD), Some(0xFD)] {
            let applies = |&opcode: &u8| match prefix {
                None => opcode & 0xC7 != 0xC7 && !matches!(opcode, 0xDD | 0xFD),
                Some(0xDD | 0xFD) => indexed(opcode),
                _ => true,
            };
            for opcode in (0..=255).filter(applies) {
                cases.extend([(prefix, opcode, 0x00), (prefix, opcode, 0xFF)]);
            }
        }
        cases
    }
}

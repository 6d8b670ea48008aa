//! The register pairs, by DEBUG's names for them.

use std::ops::{Index, IndexMut};

use zilog_z80::cpu::CPU;
use zilog_z80::registers::Registers;

/// A 16-bit register of either bank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pair(usize);

struct Row {
    name: &'static str,
    get: fn(&Registers) -> u16,
    set: fn(&mut Registers, u16),
}

/// In the order of the display. A primed name is in the alternate bank.
const ROWS: [Row; 12] = [
    Row { name: "AF", get: Registers::get_af, set: Registers::set_af },
    Row { name: "BC", get: Registers::get_bc, set: Registers::set_bc },
    Row { name: "DE", get: Registers::get_de, set: Registers::set_de },
    Row { name: "HL", get: Registers::get_hl, set: Registers::set_hl },
    Row { name: "AF'", get: Registers::get_af, set: Registers::set_af },
    Row { name: "BC'", get: Registers::get_bc, set: Registers::set_bc },
    Row { name: "DE'", get: Registers::get_de, set: Registers::set_de },
    Row { name: "HL'", get: Registers::get_hl, set: Registers::set_hl },
    Row { name: "PC", get: |bank| bank.pc, set: |bank, value| bank.pc = value },
    Row { name: "SP", get: |bank| bank.sp, set: |bank, value| bank.sp = value },
    Row { name: "IX", get: Registers::get_ix, set: Registers::set_ix },
    Row { name: "IY", get: Registers::get_iy, set: Registers::set_iy },
];

impl Pair {
    pub(super) const HL: Self = Self(3);
    pub(super) const PC: Self = Self(8);
    pub(super) const SP: Self = Self(9);
    pub(super) const IX: Self = Self(10);
    pub(super) const IY: Self = Self(11);

    pub(super) fn all() -> impl Iterator<Item = Self> {
        (0..ROWS.len()).map(Self)
    }

    pub(super) fn named(name: &[u8]) -> Option<Self> {
        Self::all().find(|pair| pair.name().as_bytes() == name.trim_ascii_end())
    }

    pub(super) fn name(self) -> &'static str {
        ROWS[self.0].name
    }

    fn is_primed(self) -> bool {
        self.name().ends_with('\'')
    }
}

/// The program's registers while DEBUG has the Z80, so that a new SP does not move DEBUG's stack.
pub(super) struct Pairs([u16; ROWS.len()]);

impl Pairs {
    pub(super) fn of(cpu: &CPU) -> Self {
        let bank = |index| if Pair(index).is_primed() { &cpu.alt } else { &cpu.reg };
        Self(std::array::from_fn(|index| (ROWS[index].get)(bank(index))))
    }

    pub(super) fn give_to(&self, cpu: &mut CPU) {
        for pair in Pair::all() {
            let bank = if pair.is_primed() { &mut cpu.alt } else { &mut cpu.reg };
            (ROWS[pair.0].set)(bank, self[pair]);
        }
    }
}

impl Index<Pair> for Pairs {
    type Output = u16;

    fn index(&self, pair: Pair) -> &u16 {
        &self.0[pair.0]
    }
}

impl IndexMut<Pair> for Pairs {
    fn index_mut(&mut self, pair: Pair) -> &mut u16 {
        &mut self.0[pair.0]
    }
}

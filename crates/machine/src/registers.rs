//! The Z80's registers, flags and stack, as native services use them.

use newdos_fs::DosError;
use zilog_z80::registers::Registers;

use crate::Machine;

/// Every register at one moment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Saved {
    main: [u16; 4],
    alternate: [u16; 4],
    ix: u16,
    iy: u16,
    sp: u16,
    pc: u16,
    interrupts: (u8, bool, bool),
}

fn bank(registers: &Registers) -> [u16; 4] {
    [registers.get_af(), registers.get_bc(), registers.get_de(), registers.get_hl()]
}

pub(crate) fn set_bank(registers: &mut Registers, [af, bc, de, hl]: [u16; 4]) {
    registers.set_af(af);
    registers.set_bc(bc);
    registers.set_de(de);
    registers.set_hl(hl);
}

impl Machine {
    pub(crate) fn save(&self) -> Saved {
        let cpu = &self.cpu;
        Saved {
            main: bank(&cpu.reg),
            alternate: bank(&cpu.alt),
            ix: cpu.reg.get_ix(),
            iy: cpu.reg.get_iy(),
            sp: cpu.reg.sp,
            pc: cpu.reg.pc,
            interrupts: (cpu.im(), cpu.iff1(), cpu.iff2()),
        }
    }

    pub(crate) fn restore(&mut self, saved: &Saved) {
        let cpu = &mut self.cpu;
        set_bank(&mut cpu.reg, saved.main);
        set_bank(&mut cpu.alt, saved.alternate);
        cpu.reg.set_ix(saved.ix);
        cpu.reg.set_iy(saved.iy);
        (cpu.reg.sp, cpu.reg.pc) = (saved.sp, saved.pc);
        let (mode, iff1, iff2) = saved.interrupts;
        cpu.set_interrupt_state(mode, iff1, iff2);
    }

    /// Does `work`, and then puts every register back.
    pub(crate) fn aside<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let saved = self.save();
        let result = work(self);
        self.restore(&saved);
        result
    }

    pub(crate) fn enable_interrupts(&mut self, enabled: bool) {
        self.cpu.set_interrupt_state(self.cpu.im(), enabled, enabled);
    }

    pub(crate) fn push(&mut self, word: u16) {
        self.cpu.reg.sp = self.cpu.reg.sp.wrapping_sub(2);
        self.poke_word(self.cpu.reg.sp, word);
    }

    pub(crate) fn pop(&mut self) -> u16 {
        let word = self.stack_top();
        self.cpu.reg.sp = self.cpu.reg.sp.wrapping_add(2);
        word
    }

    pub(crate) fn stack_top(&self) -> u16 {
        self.dos.ram.word(self.cpu.reg.sp)
    }

    /// Puts `value` in A, with the flags of `OR A`.
    pub(crate) fn answer(&mut self, value: u8) {
        let even = u8::from(value.count_ones().is_multiple_of(2));
        let flags = value & 0xA8 | u8::from(value == 0) << 6 | even << 2;
        self.cpu.reg.set_af(u16::from_be_bytes([value, flags]));
    }

    /// Reports an outcome as the DOS does: Z, or NZ with the error's code in A.
    pub(crate) fn answer_status(&mut self, outcome: Result<(), DosError>) {
        self.answer(outcome.err().map_or(0, DosError::code));
    }

    /// Sets the flags as `CP` does.
    pub(crate) fn compare(&mut self, left: u8, right: u8) {
        let (difference, borrow) = left.overflowing_sub(right);
        let flags = &mut self.cpu.reg.flags;
        flags.set_undocumented_from(right);
        (flags.s, flags.z, flags.c, flags.n) = (difference >= 0x80, difference == 0, borrow, true);
        flags.h = left & 0x0F < right & 0x0F;
        flags.p = left.cast_signed().checked_sub(right.cast_signed()).is_none();
    }
}

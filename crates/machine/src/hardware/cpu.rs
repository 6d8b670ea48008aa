//! The Z80's registers and flags, as native code uses them.

use zilog_z80::cpu::CPU;
use zilog_z80::registers::Registers;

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

/// What the core lacks.
pub(crate) trait CpuExt {
    fn save(&self) -> Saved;

    fn restore(&mut self, saved: &Saved);

    fn enable_interrupts(&mut self, enabled: bool);

    /// Wakes from a HALT and masks interrupts, as an NMI does. Gives the address to return to.
    fn accept_nmi(&mut self) -> u16;

    /// Puts `value` in A, with the flags of `OR A`.
    fn answer(&mut self, value: u8);

    /// Sets the flags as `CP` does.
    fn compare(&mut self, left: u8, right: u8);
}

impl CpuExt for CPU {
    fn save(&self) -> Saved {
        Saved {
            main: bank(&self.reg),
            alternate: bank(&self.alt),
            ix: self.reg.get_ix(),
            iy: self.reg.get_iy(),
            sp: self.reg.sp,
            pc: self.reg.pc,
            interrupts: (self.im(), self.iff1(), self.iff2()),
        }
    }

    fn restore(&mut self, saved: &Saved) {
        set_bank(&mut self.reg, saved.main);
        set_bank(&mut self.alt, saved.alternate);
        self.reg.set_ix(saved.ix);
        self.reg.set_iy(saved.iy);
        (self.reg.sp, self.reg.pc) = (saved.sp, saved.pc);
        let (mode, iff1, iff2) = saved.interrupts;
        self.set_interrupt_state(mode, iff1, iff2);
    }

    fn enable_interrupts(&mut self, enabled: bool) {
        self.set_interrupt_state(self.im(), enabled, enabled);
    }

    fn accept_nmi(&mut self) -> u16 {
        let (before, was_halted) = (self.save(), self.is_halted());
        if was_halted {
            let mut awake = Self::new();
            awake.reg.i = self.reg.i;
            awake.restore(&before);
            *self = awake;
        }
        self.set_interrupt_state(self.im(), false, self.iff1());
        before.pc.wrapping_add(was_halted.into())
    }

    fn answer(&mut self, value: u8) {
        let even = u8::from(value.count_ones().is_multiple_of(2));
        let flags = value & 0xA8 | u8::from(value == 0) << 6 | even << 2;
        self.reg.set_af(u16::from_be_bytes([value, flags]));
    }

    fn compare(&mut self, left: u8, right: u8) {
        let (difference, borrow) = left.overflowing_sub(right);
        let flags = &mut self.reg.flags;
        flags.set_undocumented_from(right);
        (flags.s, flags.z, flags.c, flags.n) = (difference >= 0x80, difference == 0, borrow, true);
        flags.h = left & 0x0F < right & 0x0F;
        flags.p = left.cast_signed().checked_sub(right.cast_signed()).is_none();
    }
}

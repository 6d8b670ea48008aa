//! Says why a program had to be stopped.

use std::ops::RangeInclusive;

use newdos_dos::{Halt, Stop};

use crate::Machine;

/// Parts of the ROM that are not provided, by what they are.
const ROM_PARTS: &[(RangeInclusive<u16>, &str)] = &[
    (0x0072..=0x0131, "BASIC's start-up"),
    (0x01D9..=0x0329, "the ROM's cassette routines"),
    (0x032A..=0x06CB, "the inside of the ROM's device drivers"),
    (0x06CC..=0x06D1, "BASIC's READY prompt"),
    (0x0708..=0x1607, "BASIC's arithmetic"),
    (0x1997..=0x1A18, "BASIC's error handler"),
    (0x1A19..=0x1A19, "BASIC's READY prompt"),
    (0x0000..=0x2FFF, "the BASIC interpreter"),
];

/// Parts of the DOS that are not provided, on the Model I and on the Model III.
const DOS_PARTS: &[([RangeInclusive<u16>; 2], &str)] = &[
    ([0x4642..=0x4808, 0x45ED..=0x47AD], "the DOS's floppy driver"),
    ([0x4809..=0x4BA5, 0x47AE..=0x4B4A], "the DOS's file routines"),
    ([0x4D00..=0x51FF, 0x4D00..=0x51FF], "the DOS's overlay area"),
];

const NEEDS_ROM: &str = "needs a real ROM (give a dump of yours with --rom FILE)";

impl Machine {
    /// The stop for a jump to an address where nothing is provided.
    pub(crate) fn stray_jump(&self) -> Stop {
        let address = self.cpu.reg.pc;
        let model = self.model();
        let (verdict, place) = if usize::from(address) < crate::rom::size(model) {
            let part = ROM_PARTS.iter().find(|(range, _)| range.contains(&address));
            (NEEDS_ROM, part.map_or("the Model III's ROM", |(_, name)| name))
        } else if address < 0x4000 {
            ("has run wild", "the devices' addresses")
        } else {
            let part = DOS_PARTS
                .iter()
                .find(|([one, three], _)| self.by_model(one, three).contains(&address));
            let place = part.map_or("the resident DOS", |(_, name)| name);
            ("needs code that newdos does not provide", place)
        };
        let caller = self.caller();
        fault(format!("the program {verdict}: it jumped to {address:04X}H, in {place}, {caller}"))
    }

    /// The stop for a command that only the ROM can carry out.
    pub(crate) fn rom_fault(command: &str) -> Stop {
        fault(format!("{command} {NEEDS_ROM}"))
    }

    /// The stop for a function of RST 28H that is not provided.
    pub(crate) fn request_fault(&self) -> Stop {
        let (code, c) = (self.cpu.reg.a, self.cpu.reg.c);
        let module = (code & 0x1F).saturating_sub(2);
        fault(format!(
            "the program asked RST 28H for function {code:02X}H (C={c:02X}H) of SYS{module}/SYS, \
             {}; newdos does not provide it",
            self.caller()
        ))
    }

    pub(crate) fn floppy_fault(&self, command: u8, instruction: u16) -> Stop {
        let register = self.by_model("37ECH", "port F0H");
        fault(format!(
            "the program sent command {command:02X}H to the floppy controller ({register}) from \
             {instruction:04X}H; newdos has no controller, so disks can be used only through the DOS"
        ))
    }

    pub(crate) fn halt_fault(&self) -> Stop {
        fault(format!("the program halted at {:04X}H with interrupts off", self.cpu.reg.pc))
    }

    pub(crate) fn cycle_limit_fault(&self) -> Stop {
        let (limit, pc) = (self.max_cycles, self.cpu.reg.pc);
        fault(format!("stopped at {pc:04X}H: the limit of {limit} cycles is reached"))
    }

    /// Names the instruction that led here, or failing that the address on top of the stack.
    fn caller(&self) -> String {
        let is_vector = |at: &u16| matches!(at, ..0x4080 | 0x4400..0x4480);
        match self.came_from.filter(|at| !is_vector(at)) {
            Some(instruction) => format!("from {instruction:04X}H"),
            None => format!("with {:04X}H on top of its stack", self.stack_top()),
        }
    }
}

fn fault(cause: String) -> Stop {
    Halt::Fault(cause).into()
}

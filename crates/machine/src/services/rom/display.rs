//! Output to the display.

use newdos_dos::{Device, Flow};
use newdos_fs::Model;

use super::devices::put_to;
use crate::Machine;
use crate::screen::{cell, dcb};
use crate::services::{Next, Served, Service};
use crate::trace::Operand::{A, Text};

pub(crate) const DRIVER: [u16; 2] = [0x0458, 0x0473];
/// BASIC's current output device: 0 for the display, 1 for the printer.
const BASIC_DEVICE: u16 = 0x409C;
/// BASIC's note of the cursor's column.
pub(super) const BASIC_COLUMN: u16 = 0x40A6;
/// What the real driver takes over one character.
const CHARACTER_CYCLES: u64 = 300;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x0033, "display a character", |m| put_to(m, Device::Display)).io(&[A], &[]),
    Service::both(0x033A, "display a character, keeping DE", keeping_de).io(&[A], &[]),
    Service::both(0x032A, "output to BASIC's device", to_basic_device).io(&[A], &[]),
    Service::both(0x038B, "make the display BASIC's device", select_display),
    Service::both(0x01C9, "clear the screen", clear),
    Service::both(0x0348, "find the cursor's column", |m| m.reply(m.column())).io(&[], &[A]),
    Service::both(0x20F9, "start a line if not at one's start", fresh_line),
    Service::both(0x20FE, "start a line", new_line),
    Service::both(0x28A7, "output a string", |m| string(m, b"\0\"")).io(&[Text], &[]),
    Service::both(0x2B75, "output a message", |m| string(m, b"\0")).io(&[Text], &[]),
    Service::three(0x021B, "display a line", line).io(&[Text], &[]),
    Service::one(0x04C3, "select 64 columns", |m| width(m, false)),
    Service::one(0x04F6, "select 32 columns", |m| width(m, true)),
    Service::both(0x022C, "blink the corner asterisk", blink_asterisk),
    Service::each(DRIVER[0], DRIVER[1], "display driver", |m| m.display_driver(false)).inner(),
];

fn keeping_de(machine: &mut Machine) -> Served {
    machine.basic_display(machine.cpu.reg.a)?;
    machine.displayed(machine.cpu.reg.a)
}

fn to_basic_device(machine: &mut Machine) -> Served {
    machine.basic_output(machine.cpu.reg.a)?;
    machine.displayed(machine.cpu.reg.a)
}

fn select_display(machine: &mut Machine) -> Served {
    machine.poke(BASIC_DEVICE, 0);
    if machine.peek(super::printer::BASIC_COLUMN) != 0 {
        machine.basic_print(0x0D)?;
    }
    machine.reply(0)
}

fn clear(machine: &mut Machine) -> Served {
    machine.clear_screen()?;
    machine.displayed(0x1F)
}

fn fresh_line(machine: &mut Machine) -> Served {
    if machine.peek(BASIC_COLUMN) == 0 { machine.reply(0) } else { new_line(machine) }
}

fn new_line(machine: &mut Machine) -> Served {
    machine.basic_output(0x0D)?;
    machine.reply(0)
}

fn string(machine: &mut Machine, ends: &[u8]) -> Served {
    loop {
        let at = machine.cpu.reg.get_hl();
        let byte = machine.peek(at);
        if ends.contains(&byte) {
            return machine.reply(0);
        }
        machine.basic_output(byte)?;
        machine.cpu.reg.set_hl(at.wrapping_add(1));
    }
}

fn line(machine: &mut Machine) -> Served {
    let (last, after) = machine.send_text(Device::Display.dcb(), machine.cpu.reg.get_hl())?;
    machine.cpu.reg.set_hl(after);
    machine.cpu.reg.set_de(Device::Display.dcb());
    machine.cpu.reg.a = last;
    machine.compare(last, last);
    Ok(Next::Return)
}

fn width(machine: &mut Machine, wide: bool) -> Served {
    machine.set_wide(wide);
    Ok(Next::Return)
}

fn blink_asterisk(machine: &mut Machine) -> Served {
    let corner = machine.peek(0x3C3F) ^ (b'*' ^ b' ');
    if machine.model() == Model::One {
        machine.poke(0x3C3F, corner);
    }
    machine.reply(corner)
}

impl Machine {
    /// The display's driver. Without `lower_case`, the Model I stores every letter as a capital's
    /// code less 40H, which is all that its original video memory could tell apart.
    pub(crate) fn display_driver(&mut self, lower_case: bool) -> Served {
        let (block, byte) = (self.cpu.reg.get_ix(), self.cpu.reg.c);
        let one = self.model() == Model::One;
        self.cycles += CHARACTER_CYCLES;
        if one && self.cpu.reg.flags.c {
            let cursor = cell(self.dos.ram.word(block.wrapping_add(dcb::CURSOR)));
            let under = self.peek(block.wrapping_add(dcb::UNDER_CURSOR));
            return self.displayed(if under == 0 { self.peek(cursor) } else { under });
        }
        let folds = one && !lower_case;
        self.display(block, byte, if folds && byte & 0xC0 == 0x40 { byte & 0x1F } else { byte });
        if !one {
            self.enable_interrupts(true);
        }
        self.displayed(byte)
    }

    /// Returns with `byte` in A, and the flags that the driver leaves.
    fn displayed(&mut self, byte: u8) -> Served {
        let under = self.peek(Device::Display.dcb() + dcb::UNDER_CURSOR);
        self.answer(self.by_model(under, 0));
        self.cpu.reg.a = byte;
        Ok(Next::Return)
    }

    pub(crate) fn clear_screen(&mut self) -> Flow {
        self.basic_display(0x1C)?;
        self.basic_display(0x1F)
    }

    fn basic_display(&mut self, byte: u8) -> Flow {
        self.echo(byte)?;
        self.poke(BASIC_COLUMN, self.column());
        Ok(())
    }

    pub(super) fn basic_output(&mut self, byte: u8) -> Flow {
        if self.peek(BASIC_DEVICE) == 1 { self.basic_print(byte) } else { self.basic_display(byte) }
    }
}

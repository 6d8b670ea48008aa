//! The timer's interrupt, the routines that it runs, and the date and time as text.

use newdos_dos::{Device, Flow};
use newdos_fs::Model;
use newdos_fs::format::Number;

use crate::Machine;
use crate::screen::{cell, dcb};
use crate::services::{Next, Served, Service, nothing};
use crate::trace::Operand::{De, Hl};

/// Where the Model III's ROM passes the timer's interrupt to the DOS.
pub(crate) const MODEL_THREE_TICK: u16 = 0x4551;
/// Model III: counts each second's interrupts down from 30.
const HEARTBEAT: u16 = 0x4216;
/// Model III: bit 0 shows the clock.
const CLOCK_SHOWN: u16 = 0x4210;
/// Model III: nonzero keeps the cursor from blinking.
pub(crate) const STEADY_CURSOR: u16 = 0x401C;
/// Where CLOCK shows the time.
const CLOCK_CELLS: u16 = 0x3C35;

pub(super) const TABLE: &[Service] = &[
    Service::one(0x0038, "interrupt", model_one_interrupt).restart(0x4012, 0x45F2, 0).inner(),
    Service::three(MODEL_THREE_TICK, "timer tick", model_three_tick).inner(),
    Service::each(0x4410, 0x447B, "add a timer routine", add_timer).request(0x65).io(&[De], &[]),
    Service::three(0x4410, "nothing (see 447BH)", nothing),
    Service::both(0x4413, "remove a timer routine", remove_timer).request(0x85).io(&[De], &[]),
    Service::both(0x446D, "time as text", time_text).jump(0x44A7, 0x3036).io(&[Hl], &[]),
    Service::both(0x4470, "date as text", date_text).jump(0x44C2, 0x3033).io(&[Hl], &[]),
    Service::one(0x44A4, "show the time", show_time),
];

fn model_one_interrupt(machine: &mut Machine) -> Served {
    if machine.hardware.timer_latch.replace(false) {
        machine.count_tick()?;
    }
    machine.enable_interrupts(true);
    Ok(Next::Return)
}

/// Three interrupts of the Model III make four of the DOS's 25 ms ticks.
fn model_three_tick(machine: &mut Machine) -> Served {
    machine.hardware.timer_latch.set(false);
    let beat = Some(machine.peek(HEARTBEAT).saturating_sub(1)).filter(|&n| n > 0).unwrap_or(30);
    machine.poke(HEARTBEAT, beat);
    machine.count_tick()?;
    if beat.is_multiple_of(3) {
        machine.count_tick()?;
    }
    Ok(Next::Return)
}

impl Machine {
    fn count_tick(&mut self) -> Flow {
        let second = self.dos.now().second;
        let due = self.dos.tick();
        self.blink();
        let now = self.dos.now();
        let is_shown = self.by_model(self.dos.switches.clock, self.peek(CLOCK_SHOWN) & 1 == 1);
        if is_shown && now.second != second {
            self.poke_bytes(CLOCK_CELLS, &now.time_text());
        }
        due.into_iter().try_for_each(|routine| {
            self.aside(|machine| {
                machine.cpu.reg.set_hl(routine);
                machine.call(routine)
            })
        })
    }

    fn blink(&mut self) {
        let block = Device::Display.dcb();
        let under = self.peek(block + dcb::UNDER_CURSOR);
        let ticks = self.peek(self.dos.layout().ticks);
        let (blinks, period, shape, blank) = match self.model() {
            Model::One => {
                let chosen = Some(self.dos.number(Number::Cursor) as u8).filter(|&code| code != 0);
                (self.dos.switches.blink, 16, chosen.unwrap_or(b'_'), under)
            }
            Model::Three => (self.peek(STEADY_CURSOR) == 0, 8, self.peek(block + dcb::SHAPE), b' '),
        };
        if under != 0 && ticks.is_multiple_of(period) && (blinks || self.model() == Model::One) {
            let is_dark = blinks && ticks & period != 0;
            let cursor = cell(self.dos.ram.word(block + dcb::CURSOR));
            self.poke(cursor, if is_dark { blank } else { shape });
        }
    }
}

fn add_timer(machine: &mut Machine) -> Served {
    machine.dos.add_timer(machine.cpu.reg.get_de());
    machine.enable_interrupts(true);
    machine.reply(0)
}

fn remove_timer(machine: &mut Machine) -> Served {
    machine.dos.remove_timer(machine.cpu.reg.get_de());
    machine.enable_interrupts(true);
    machine.reply(0)
}

pub(crate) fn time_text(machine: &mut Machine) -> Served {
    give_text(machine, machine.dos.now().time_text(), 0)
}

pub(crate) fn date_text(machine: &mut Machine) -> Served {
    give_text(machine, machine.dos.now().date_text(), 3)
}

/// Puts `text` at HL. `field` is the offset in the clock of the three bytes that it was made from.
fn give_text(machine: &mut Machine, text: [u8; 8], field: u16) -> Served {
    let buffer = machine.cpu.reg.get_hl();
    machine.poke_bytes(buffer, &text);
    machine.answer(0);
    let separator = u16::from(text[2]);
    let bc = machine.by_model(separator << 8, separator);
    let registers = &mut machine.cpu.reg;
    registers.set_hl(buffer.wrapping_add(8));
    registers.set_de(machine.dos.layout().clock + field - 1);
    registers.set_bc(bc);
    (registers.a, registers.flags.c) = (text[7], true);
    Ok(Next::Return)
}

fn show_time(machine: &mut Machine) -> Served {
    machine.cpu.reg.set_hl(CLOCK_CELLS);
    time_text(machine)
}

/// Turns the Model III's clock display on or off.
pub(crate) fn show(machine: &mut Machine, on: bool) -> Served {
    let modes = machine.peek(CLOCK_SHOWN) & !1 | u8::from(on);
    machine.poke(CLOCK_SHOWN, modes);
    machine.cpu.reg.a = modes;
    Ok(Next::Return)
}

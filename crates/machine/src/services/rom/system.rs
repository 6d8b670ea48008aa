//! Restart, delay, and the Model III's clock and interrupt handler.

use newdos_dos::Stop;

use crate::Machine;
use crate::services::dos::clock;
use crate::services::{Next, Served, Service, nothing};
use crate::trace::Operand::{Bc, Hl};

const DELAYING: u16 = 0x0063;
const INTERRUPT_DONE: u16 = 0x35F1;
/// The Model III's vector for the timer's interrupt.
pub(crate) const TIMER_VECTOR: u16 = 0x4046;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x0000, "restart", |_| Err(Stop::Reboot)).outlasting_rom(),
    Service::both(0x0066, "reset button", |_| Err(Stop::Reboot)).outlasting_rom(),
    Service::both(0x000B, "find own address", own_address).io(&[], &[Hl]),
    Service::both(0x0043, "return", nothing).inner(),
    Service::both(0x0060, "delay", delay).io(&[Bc], &[]),
    Service::both(DELAYING, "delay", delay).inner(),
    Service::both(0x01F8, "cassette motor off", nothing),
    Service::both(0x0212, "select a cassette recorder", |m| m.reply(0)),
    Service::three(0x0298, "clock display on", |m| clock::show(m, true)),
    Service::three(0x02A1, "clock display off", |m| clock::show(m, false)),
    Service::three(0x3033, "date as text", clock::date_text).io(&[Hl], &[]),
    Service::three(0x3036, "time as text", clock::time_text).io(&[Hl], &[]),
    Service::three(0x0038, "interrupt", interrupt).restart(0x4012, 0, 0x3018).inner(),
    Service::three(INTERRUPT_DONE, "interrupt", interrupt_done).inner(),
    Service::three(0x35FA, "unused interrupt", nothing).inner(),
];

fn own_address(machine: &mut Machine) -> Served {
    machine.cpu.reg.set_hl(machine.stack_top());
    Ok(Next::Return)
}

/// Counts BC down a tick at a time, so that interrupts are served on the way.
fn delay(machine: &mut Machine) -> Served {
    let lap = machine.by_model(26, 30);
    let left = u64::from(machine.cpu.reg.get_bc().wrapping_sub(1)) + 1;
    let laps = left.min(machine.next_tick.saturating_sub(machine.cycles) / lap + 1);
    machine.cycles += laps * lap;
    machine.cpu.reg.set_bc((left - laps) as u16);
    if laps < left { Ok(Next::Jump(DELAYING)) } else { machine.reply(0) }
}

fn interrupt(machine: &mut Machine) -> Served {
    let r = &machine.cpu.reg;
    for word in [r.get_af(), r.get_bc(), r.get_de(), r.get_hl(), r.get_ix(), r.get_iy()] {
        machine.push(word);
    }
    if machine.hardware.timer_latch.get() {
        machine.chain(TIMER_VECTOR, INTERRUPT_DONE)
    } else {
        interrupt_done(machine)
    }
}

fn interrupt_done(machine: &mut Machine) -> Served {
    let [iy, ix, hl, de, bc, af] = std::array::from_fn(|_| machine.pop());
    crate::registers::set_bank(&mut machine.cpu.reg, [af, bc, de, hl]);
    machine.cpu.reg.set_ix(ix);
    machine.cpu.reg.set_iy(iy);
    machine.enable_interrupts(true);
    Ok(Next::Return)
}

//! The inner loop: instructions, until something else needs doing.

use std::ops::Range;

use zilog_z80::cpu::CPU;

use super::Memory;
use super::bus::{Bus, VIDEO};
use super::devices::Devices;
use super::instruction::execute_uninterrupted;

/// The first address that cannot be watched. Programs load from here up.
pub(crate) const USER_RAM: usize = 0x5200;
/// What a watched address in RAM holds while it counts: `LD E,E`, which no program has a use for.
pub(crate) const MARK: u8 = 0x5B;

/// The addresses in front of which the Z80 stops.
#[derive(Clone)]
pub(crate) struct Watched(Box<[bool; USER_RAM]>);

impl Watched {
    pub(crate) fn everything() -> Self {
        Self(Box::new([true; USER_RAM]))
    }

    pub(crate) fn set(&mut self, addresses: Range<usize>, is_watched: bool) {
        self.0[addresses].fill(is_watched);
    }

    /// Whether the Z80 stops at `pc`. In RAM it does so only until a program has put its own code
    /// in the place of the mark.
    #[inline(always)]
    pub(crate) fn stops_at(&self, memory: &Memory, pc: u16) -> bool {
        let at = usize::from(pc);
        at < USER_RAM && self.0[at] && (pc < VIDEO || memory[at] == MARK)
    }
}

/// Executes instructions until `budget` cycles are spent, the next is watched, or a device calls
/// for attention. Gives the cycles spent and the address of the last instruction.
pub(crate) fn execute(
    cpu: &mut CPU,
    memory: &mut Memory,
    devices: &mut Devices,
    watched: &Watched,
    budget: u32,
) -> (u32, u16) {
    let mut bus = Bus::new(memory, devices, budget);
    if bus.devices.timer.interrupts() {
        cpu.int_request(0xFF);
        repeat::<true>(cpu, &mut bus, watched)
    } else {
        repeat::<false>(cpu, &mut bus, watched)
    }
}

#[inline(never)]
fn repeat<const INTERRUPTING: bool>(
    cpu: &mut CPU,
    bus: &mut Bus<'_>,
    watched: &Watched,
) -> (u32, u16) {
    let mut cycles = 0;
    loop {
        let last = cpu.reg.pc;
        cycles += if INTERRUPTING { cpu.execute(bus) } else { execute_uninterrupted(cpu, bus) };
        if cycles >= bus.budget.get() || watched.stops_at(bus.memory, cpu.reg.pc) {
            return (cycles, last);
        }
    }
}

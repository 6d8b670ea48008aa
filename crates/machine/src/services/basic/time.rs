//! The time that native BASIC says it has taken.

use newdos_dos::Flow;

use crate::runtime::Handler::OnBoard;
use crate::runtime::{At, Machine, Service, nothing};
use crate::services::dos::clock::skip_seconds;

/// A call of this does nothing, but lets an interrupt in.
const YIELD: u16 = 0x3A42;
/// How long BASIC may run unheard from when nobody watches it.
const UNWATCHED_SECONDS: u64 = 64;

pub(super) const TABLE: &[Service] =
    &[Service::both(YIELD, "let an interrupt in", OnBoard(nothing)).inner().outlasting_rom()];

/// Lets `cycles` go by. Gives how many more BASIC may spend before it must say so.
pub(super) fn pass(machine: &mut Machine, mut cycles: u64) -> Flow<u64> {
    let hz = u64::from(machine.board.clock.hz());
    let is_unwatched = !machine.console.is_live();
    // The last of the time always passes tick by tick, for the console and the typist.
    let seconds = cycles.min(until_limit(machine)).saturating_sub(hz / 8) / hz;
    let is_quiet = is_unwatched && skip(machine, seconds);
    if is_quiet {
        machine.board.clock.spend(seconds * hz);
        cycles -= seconds * hz;
    }
    while cycles >= machine.board.clock.budget() {
        let step = machine.board.clock.budget();
        machine.board.clock.spend(step);
        cycles -= step;
        tick(machine)?;
    }
    machine.board.clock.spend(cycles);
    Ok(if is_quiet {
        (UNWATCHED_SECONDS * hz + hz / 8).min(until_limit(machine))
    } else {
        machine.board.clock.budget()
    })
}

/// Puts the clock on by whole seconds, if the ticks in them would do nothing else.
fn skip(machine: &mut Machine, seconds: u64) -> bool {
    !machine.board.cpu.iff1() || skip_seconds(&mut machine.board, seconds)
}

fn until_limit(machine: &Machine) -> u64 {
    machine.board.clock.limit().saturating_sub(machine.board.clock.now())
}

fn tick(machine: &mut Machine) -> Flow {
    machine.keep_time()?;
    if machine.board.devices.timer.interrupts() && machine.board.cpu.iff1() {
        machine.aside(|machine| machine.call(YIELD))?;
    }
    match machine.keyboard.take_request() {
        Some(request) => machine.aside(|machine| machine.chord(request, At::KeyWait)),
        None => Ok(()),
    }
}

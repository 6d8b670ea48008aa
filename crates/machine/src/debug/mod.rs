//! DEBUG: shows and changes memory, registers and sectors, and runs a program to breakpoints.
//!
//! As in the original, a breakpoint is an RST 30H planted in the program, and a step is a
//! breakpoint wherever the instruction can lead. Between stops the program runs at full speed.

mod command;
mod display;
mod modify;
mod pair;
mod sector;
mod step;
#[cfg(test)]
mod tests;

use newdos_dos::{Computer, Device, Flow, LinePurpose, State, Stop};

use crate::Machine;
use crate::screen::dcb;
use crate::services::USER_RAM;
use command::Command;
use pair::{Pair, Pairs};

const RST_30H: u8 = 0xF7;
const LINE_LIMIT: u8 = 18;
const ENTER: u8 = 0x0D;
const CURSOR_ON: &[u8] = &[0x0E];
const CURSOR_OFF: &[u8] = &[0x0F];
/// How far before a match the display begins.
const FIND_CONTEXT: u16 = 0x20;

/// What DEBUG remembers between entries.
#[derive(Default)]
pub(crate) struct Debugger {
    is_active: bool,
    /// The S display is in use, not the X display.
    shows_page: bool,
    /// The address of each window. The S display shows the first one's page.
    windows: [u16; 3],
    /// Each breakpoint's address, and the byte that it replaced.
    planted: Vec<(u16, u8)>,
    sought: Vec<u8>,
    /// The last match, or 0.
    found: u16,
}

impl Debugger {
    /// Whether DEBUG has the keyboard.
    pub(crate) fn is_active(&self) -> bool {
        self.is_active
    }
}

/// How a command ends.
enum Outcome {
    Done,
    Refused,
    Resume,
}

/// Enters DEBUG with the program's registers. The program goes on from PC afterwards.
pub(crate) fn enter(machine: &mut Machine) -> Flow {
    let restart = machine.cpu.reg.pc.wrapping_sub(1);
    if machine.peek(restart) == RST_30H
        && machine.debugger.planted.iter().any(|&(address, _)| address == restart)
    {
        machine.cpu.reg.pc = restart;
    }
    interrupt(machine)
}

/// As [`enter`], for a program that was stopped from outside and so has hit no breakpoint.
pub(crate) fn interrupt(machine: &mut Machine) -> Flow {
    for (address, byte) in std::mem::take(&mut machine.debugger.planted) {
        if machine.peek(address) == RST_30H {
            machine.poke(address, byte);
        }
    }
    let mut pairs = Pairs::of(&machine.cpu);
    // A chain file's keys are for the program.
    let operator_keys = machine.dos.is(State::OperatorKeys);
    machine.dos.set(State::OperatorKeys, true);
    let was_active = std::mem::replace(&mut machine.debugger.is_active, true);
    let outcome = converse(machine, &mut pairs);
    machine.debugger.is_active = was_active;
    machine.dos.set(State::OperatorKeys, operator_keys);
    machine.request = None;
    outcome.map(|()| pairs.give_to(&mut machine.cpu))
}

/// Takes commands until one resumes the program.
fn converse(machine: &mut Machine, pairs: &mut Pairs) -> Flow {
    let had_cursor = machine.peek(Device::Display.dcb() + dcb::UNDER_CURSOR) != 0;
    if had_cursor {
        display::put(machine, CURSOR_OFF)?;
    }
    loop {
        let Debugger { shows_page, windows, .. } = machine.debugger;
        if shows_page {
            display::page(machine, windows[0])?;
        } else {
            display::registers(machine, windows, pairs)?;
        }
        machine.with_view(|console, view| console.show(view));
        machine.poke_word(Device::Display.dcb() + dcb::CURSOR, display::COMMAND_ROW);
        let line = machine.read_line(LINE_LIMIT, LinePurpose::Reply)?;
        let command = Command::parse(&line.text);
        match command.map_or(Ok(Outcome::Refused), |command| obey(machine, pairs, command))? {
            Outcome::Done => {}
            Outcome::Resume if had_cursor => return display::put(machine, CURSOR_ON),
            Outcome::Resume => return Ok(()),
            Outcome::Refused => {
                display::put(machine, b"ERROR")?;
                while machine.wait_key()? != ENTER {}
            }
        }
    }
}

fn obey(machine: &mut Machine, pairs: &mut Pairs, command: Command) -> Flow<Outcome> {
    let debugger = &mut machine.debugger;
    match command {
        Command::ShowRegisters => debugger.shows_page = false,
        Command::ShowPage => debugger.shows_page = true,
        Command::Display { window, address } => debugger.windows[window] = address,
        Command::Scroll { window, forward } => {
            let size = if debugger.shows_page { 0x100 } else { 0x40 };
            let address = &mut debugger.windows[window];
            *address = address.wrapping_add_signed(if forward { size } else { -size });
        }
        Command::Modify(address) => return modify::modify(machine, address),
        Command::Find { from, bytes } => {
            debugger.sought = bytes;
            find(machine, from);
        }
        Command::FindNext => {
            let from = debugger.found.wrapping_add(1);
            find(machine, from);
        }
        Command::Set(pair, value) => pairs[pair] = value,
        Command::Go { from, breakpoints } => {
            pairs[Pair::PC] = from.unwrap_or(pairs[Pair::PC]);
            return Ok(resume_until(machine, &breakpoints));
        }
        Command::Step { over_calls } => {
            let stops = step::successors(&machine.dos.ram, pairs, over_calls);
            return Ok(resume_until(machine, &stops));
        }
        Command::Load { drive, sector } => return Ok(sector::load(machine, drive, sector)),
        Command::Write { drive, sector } => return Ok(sector::write(machine, drive, sector)),
        Command::Quit => return Err(Stop::Abandon),
    }
    Ok(Outcome::Done)
}

/// Shows the first match at or above `from`. With none, the search has run round to address 0.
fn find(machine: &mut Machine, from: u16) {
    let sought = &machine.debugger.sought;
    let matches = |at: &u16| {
        let is_there = |(offset, &byte)| machine.peek(at.wrapping_add(offset)) == byte;
        !sought.is_empty() && (0..).zip(sought).all(is_there)
    };
    let found = (from..=u16::MAX).find(matches).unwrap_or(0);
    let debugger = &mut machine.debugger;
    debugger.found = found;
    debugger.windows[0] = found.wrapping_sub(FIND_CONTEXT);
    debugger.shows_page = false;
}

/// Plants breakpoints, unless one would be in the ROM or the DOS.
fn resume_until(machine: &mut Machine, stops: &[u16]) -> Outcome {
    if stops.iter().any(|&address| usize::from(address) < USER_RAM) {
        return Outcome::Refused;
    }
    for &address in stops {
        machine.debugger.planted.push((address, machine.peek(address)));
        machine.poke(address, RST_30H);
    }
    Outcome::Resume
}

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

use std::cell::{Cell, RefCell};

use newdos_dos::{Computer, Device, Flow, LinePurpose, State, Stop};

use crate::hardware::USER_RAM;
use crate::runtime::{Board, Machine};
use crate::services::rom::screen::dcb;
use command::Command;
use pair::{Pair, Pairs};

const RST_30H: u8 = 0xF7;
const LINE_LIMIT: u8 = 18;
const ENTER: u8 = 0x0D;
const CURSOR_ON: &[u8] = &[0x0E];
const CURSOR_OFF: &[u8] = &[0x0F];
/// How far before a match the display begins.
const FIND_CONTEXT: u16 = 0x20;

/// What DEBUG remembers between entries. It is in cells because DEBUG reads its keys through the
/// Z80, which may enter it again.
#[derive(Default)]
pub(crate) struct Debugger {
    is_active: Cell<bool>,
    /// Each breakpoint's address, and the byte that it replaced.
    planted: RefCell<Vec<(u16, u8)>>,
    shown: Cell<Shown>,
    sought: RefCell<Vec<u8>>,
    /// The last match, or 0.
    found: Cell<u16>,
}

/// What the display shows.
#[derive(Clone, Copy, Default)]
struct Shown {
    /// The S display is in use, not the X display.
    is_page: bool,
    /// The address of each window. The S display shows the first one's page.
    windows: [u16; 3],
}

/// How a command ends.
enum Outcome {
    Done,
    Refused,
    Resume,
}

impl Debugger {
    /// Whether DEBUG has the keyboard.
    pub(crate) fn is_active(&self) -> bool {
        self.is_active.get()
    }

    /// Enters DEBUG with the program's registers. The program goes on from PC afterwards.
    pub(crate) fn enter(&self, machine: &mut Machine) -> Flow {
        let board = &mut machine.board;
        let restart = board.cpu.reg.pc.wrapping_sub(1);
        if board.peek(restart) == RST_30H
            && self.planted.borrow().iter().any(|&(address, _)| address == restart)
        {
            board.cpu.reg.pc = restart;
        }
        self.interrupt(machine)
    }

    /// As [`Self::enter`], for a program that was stopped from outside and so has hit no breakpoint.
    pub(crate) fn interrupt(&self, machine: &mut Machine) -> Flow {
        let board = &mut machine.board;
        for (address, byte) in self.planted.take() {
            if board.peek(address) == RST_30H {
                board.poke(address, byte);
            }
        }
        let mut pairs = Pairs::of(&board.cpu);
        // A chain file's keys are for the program.
        let operator_keys = board.dos.is(State::OperatorKeys);
        board.dos.set(State::OperatorKeys, true);
        let was_active = self.is_active.replace(true);
        let outcome = converse(machine, self, &mut pairs);
        self.is_active.set(was_active);
        machine.board.dos.set(State::OperatorKeys, operator_keys);
        machine.keyboard.take_request();
        outcome.map(|()| pairs.give_to(&mut machine.board.cpu))
    }

    fn show(&self, change: impl FnOnce(&mut Shown)) {
        let mut shown = self.shown.get();
        change(&mut shown);
        self.shown.set(shown);
    }

    /// Points the first window at `address`, in the S display or the X display.
    fn turn_to(&self, address: u16, is_page: bool) {
        self.show(|shown| (shown.windows[0], shown.is_page) = (address, is_page));
    }

    /// Shows the first match at or above `from`. With none, the search has run round to address 0.
    fn find(&self, board: &Board, from: u16) {
        let sought = self.sought.borrow();
        let matches = |at: &u16| {
            let is_there = |(offset, &byte)| board.peek(at.wrapping_add(offset)) == byte;
            !sought.is_empty() && (0..).zip(sought.iter()).all(is_there)
        };
        let found = (from..=u16::MAX).find(matches).unwrap_or(0);
        self.found.set(found);
        self.turn_to(found.wrapping_sub(FIND_CONTEXT), false);
    }

    /// Plants breakpoints, unless one would be in the ROM or the DOS.
    fn resume_until(&self, board: &mut Board, stops: &[u16]) -> Outcome {
        if stops.iter().any(|&address| usize::from(address) < USER_RAM) {
            return Outcome::Refused;
        }
        for &address in stops {
            self.planted.borrow_mut().push((address, board.peek(address)));
            board.poke(address, RST_30H);
        }
        Outcome::Resume
    }
}

/// Takes commands until one resumes the program.
fn converse(machine: &mut Machine, debugger: &Debugger, pairs: &mut Pairs) -> Flow {
    let had_cursor = machine.board.peek(Device::Display.dcb() + dcb::UNDER_CURSOR) != 0;
    if had_cursor {
        display::put(machine, CURSOR_OFF)?;
    }
    loop {
        let Shown { is_page, windows } = debugger.shown.get();
        if is_page {
            display::page(machine, windows[0])?;
        } else {
            display::registers(machine, windows, pairs)?;
        }
        machine.with_view(|console, view| console.show(view));
        machine.board.poke_word(Device::Display.dcb() + dcb::CURSOR, display::COMMAND_ROW);
        let line = machine.read_line(LINE_LIMIT, LinePurpose::Reply)?;
        let command = Command::parse(&line.text);
        match command
            .map_or(Ok(Outcome::Refused), |command| obey(machine, debugger, pairs, command))?
        {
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

fn obey(
    machine: &mut Machine,
    debugger: &Debugger,
    pairs: &mut Pairs,
    command: Command,
) -> Flow<Outcome> {
    match command {
        Command::ShowRegisters => debugger.show(|shown| shown.is_page = false),
        Command::ShowPage => debugger.show(|shown| shown.is_page = true),
        Command::Display { window, address } => {
            debugger.show(|shown| shown.windows[window] = address)
        }
        Command::Scroll { window, forward } => debugger.show(|shown| {
            let size = if shown.is_page { 0x100 } else { 0x40 };
            let address = &mut shown.windows[window];
            *address = address.wrapping_add_signed(if forward { size } else { -size });
        }),
        Command::Modify(address) => return modify::modify(machine, debugger, address),
        Command::Find { from, bytes } => {
            debugger.sought.replace(bytes);
            debugger.find(&machine.board, from);
        }
        Command::FindNext => debugger.find(&machine.board, debugger.found.get().wrapping_add(1)),
        Command::Set(pair, value) => pairs[pair] = value,
        Command::Go { from, breakpoints } => {
            pairs[Pair::PC] = from.unwrap_or(pairs[Pair::PC]);
            return Ok(debugger.resume_until(&mut machine.board, &breakpoints));
        }
        Command::Step { over_calls } => {
            let stops = step::successors(&machine.board.dos.ram, pairs, over_calls);
            return Ok(debugger.resume_until(&mut machine.board, &stops));
        }
        Command::Load { drive, sector } => {
            return Ok(sector::load(&mut machine.board, debugger, drive, sector));
        }
        Command::Write { drive, sector } => {
            return Ok(sector::write(machine, debugger, drive, sector));
        }
        Command::Quit => return Err(Stop::Abandon),
    }
    Ok(Outcome::Done)
}

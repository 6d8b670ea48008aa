//! The seam where control goes round: from native code into the Z80, and from there back up.
//!
//! A driver may be Z80 code that calls the DOS, which calls a driver. So native code starts the Z80
//! only by [`Machine::call`] and [`Machine::resume`], and the running Z80 reaches native code only
//! by a table's row or through [`Software`].

use std::mem::replace;
use std::rc::Rc;

use newdos_dos::{Flow, State, Stop};
use newdos_fs::DosError;

use super::machine::Machine;
use super::nesting::Running;
use super::run::BACK_TO_NATIVE;
use super::service::Service;
use super::trace::Trace;
use super::traps::Traps;
use crate::console::Request;
use crate::hardware::CpuExt;

/// Where the machine stands when a chord is served.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum At {
    /// Between two instructions of a program.
    Instruction,
    /// Inside a wait for a key.
    KeyWait,
}

/// The native software of a machine. Its methods take `&self` because any may be re-entered.
pub(crate) trait Software {
    /// Whether the native DOS is there for a program to go back to.
    fn has_dos(&self) -> bool;

    /// Every row of every table.
    fn services(&self) -> Vec<&'static Service>;

    /// The stop for a jump to PC, where nothing is provided.
    fn stray_jump(&self, machine: &Machine) -> Stop;

    /// How a program ended, with what can be said of the cause. The registers are as it left them.
    fn explain(&self, machine: &mut Machine, stop: Stop) -> Stop;

    /// Called at each tick, for the chores of software that has no prompt to do them at.
    fn tick(&self, _machine: &mut Machine) -> Flow {
        Ok(())
    }

    /// Does what a chord asks, or says why not. On success the suspended code can go on.
    fn chord(&self, machine: &mut Machine, request: Request, at: At) -> Flow;

    /// Enters DEBUG with the program's registers. The program goes on from PC afterwards.
    fn debug(&self, machine: &mut Machine) -> Flow;
}

impl Machine {
    /// Calls the Z80 subroutine at `address`, and returns when it does.
    pub(crate) fn call(&mut self, address: u16) -> Flow {
        self.call_under(address, &[])
    }

    /// As [`Self::call`], with `words` pushed after the return address.
    pub(crate) fn call_under(&mut self, address: u16, words: &[u16]) -> Flow {
        let pc = self.board.cpu.reg.pc;
        self.board.push(BACK_TO_NATIVE);
        words.iter().for_each(|&word| self.board.push(word));
        self.board.go_to(address);
        self.nest(Running::Subroutine)?;
        self.board.cpu.reg.pc = pc;
        Ok(())
    }

    /// Runs a program from the present registers until it takes one of the DOS's exits.
    pub(crate) fn resume(&mut self) -> Stop {
        self.nest(Running::Program).err().unwrap_or_else(|| self.software.stray_jump(self))
    }

    /// Starts a program at `entry`, runs it to its end, and clears up after it.
    pub(crate) fn run_program(&mut self, entry: u16) -> Stop {
        self.run_from(|machine| machine.begin_at(entry))
    }

    /// As [`Self::run_program`], but never by way of DEBUG.
    pub(crate) fn run_routine(&mut self, entry: u16) -> Stop {
        self.run_from(|machine| {
            machine.point_at(entry);
            Ok(())
        })
    }

    fn run_from(&mut self, begin: impl FnOnce(&mut Self) -> Flow) -> Stop {
        self.note_program();
        let calls = self.trace.as_ref().map_or(0, Trace::depth);
        let command_line = self.keyboard.edit(None);
        self.board.devices.rom_reads.iter_mut().for_each(|reads| reads.clear());
        let stop = begin(self).err().unwrap_or_else(|| self.resume());
        let stop = Rc::clone(&self.software).explain(self, stop);
        self.keyboard.edit(command_line);
        self.trace.iter_mut().for_each(|trace| trace.abandon(calls));
        self.keyboard.release(self.console.as_ref(), &mut self.board);
        match stop {
            Stop::Done if self.saving.take_failure() => DosError::WRITE_FAULT.into(),
            stop => stop,
        }
    }

    /// Makes `entry` the next instruction, by way of DEBUG if that is armed.
    pub(crate) fn begin_at(&mut self, entry: u16) -> Flow {
        self.point_at(entry);
        if self.board.dos.is(State::DebugArmed) { self.debug() } else { Ok(()) }
    }

    fn point_at(&mut self, entry: u16) {
        self.board.go_to(entry);
        self.keyboard.set_at_prompt(false);
        self.keyboard.saw_work();
    }

    /// Does `work` with `software`, which has no DOS, in the place of the machine's own.
    pub(crate) fn without_dos<T>(
        &mut self,
        software: Rc<dyn Software>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let mut traps = Traps::new(software.services(), self.board.model(), self.board.has_rom());
        traps.free_ram();
        let own = (replace(&mut self.software, software), replace(&mut self.traps, traps));
        let result = work(self);
        (self.software, self.traps) = own;
        result
    }

    /// Does `work` with the rows of `tables` served natively, even if a real ROM is mapped.
    pub(crate) fn overruling_rom<T>(
        &mut self,
        tables: &[&'static [Service]],
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        if !self.board.has_rom() {
            return work(self);
        }
        let mut traps = self.traps.clone();
        traps.add(tables.iter().copied().flatten(), self.board.model());
        let own = replace(&mut self.traps, traps);
        let result = work(self);
        self.traps = own;
        result
    }

    /// Does `work`, and then puts every register back.
    pub(crate) fn aside<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let saved = self.board.cpu.save();
        let result = work(self);
        self.board.cpu.restore(&saved);
        result
    }

    /// See [`Software::chord`].
    pub(crate) fn chord(&mut self, request: Request, at: At) -> Flow {
        Rc::clone(&self.software).chord(self, request, at)
    }

    /// See [`Software::debug`].
    pub(crate) fn debug(&mut self) -> Flow {
        Rc::clone(&self.software).debug(self)
    }

    fn nest(&mut self, running: Running) -> Flow {
        self.nesting.enter(running)?;
        let result = self.run_to_native();
        self.nesting.leave();
        result
    }
}

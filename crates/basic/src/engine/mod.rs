//! The running interpreter: what a statement uses to read its text, work out values and reach the
//! devices, and the inner loop that runs assignments and jumps.

mod calls;
mod cursor;
mod devices;
mod execute;
mod flow;
mod functions;
mod hooks;
mod keyboard;
mod midway;
mod operands;
mod operators;
mod strings;

use newdos_dos::Flow;
use newdos_fs::Model;

pub(crate) use functions::Dot;
pub(crate) use keyboard::{BREAK, READ_LINE};

use crate::code::Code;
use crate::error::Outcome;
use crate::exits::{Vector, back};
use crate::host::{Dialect, Host};
use crate::memory::{DIRECT, Memory, at};
use crate::value::{Packed, Value};

/// A function of a file area.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileQuery {
    Eof,
    Lof,
    /// With the character after the parenthesis, if that is one of `$%!#`.
    Loc(Option<u8>),
}

/// The work that the inner loop hands to rooms that are built on it.
#[derive(Clone, Copy)]
pub(crate) struct Extensions {
    pub(crate) file_query: fn(&mut Basic, FileQuery, i16) -> Outcome<Value>,
    pub(crate) single_step: fn(&mut Basic) -> Outcome,
}

/// What is kept from one use of the interpreter to the next, only to save making it again.
#[derive(Default)]
pub(crate) struct Workspace {
    memory: Memory,
    code: Code,
}

/// BASIC at work on a computer, whose memory it holds except while the computer is called on.
pub(crate) struct Basic<'a> {
    pub(crate) memory: Memory,
    /// The address of the next character of the statement.
    pub(crate) cursor: u16,
    /// Where the statement returns to, for machine code that takes part of it over.
    pub(crate) back: u16,
    host: &'a mut dyn Host,
    model: Model,
    extensions: Extensions,
    code: Code,
    /// The values that wait for the rest of their expression.
    held: Vec<Packed>,
    /// How many expressions are being worked out, one inside another.
    nesting: u8,
    /// The cycles that may be spent before the computer must hear of them.
    budget: u64,
    /// The cycles that are to pass before BREAK is looked for again.
    grace: u64,
    /// The inner loop is to be left before the next statement.
    is_single: bool,
    /// Machine code has looked for BREAK before the next statement.
    has_polled: bool,
}

impl<'a> Basic<'a> {
    /// Takes the computer's memory, until [`finish`](Self::finish).
    pub(crate) fn new(
        host: &'a mut dyn Host,
        Workspace { mut memory, mut code }: Workspace,
        extensions: Extensions,
    ) -> Self {
        let model = host.dos().model();
        memory.exchange(&mut host.dos().ram);
        code.trim();
        let held = Vec::new();
        Self {
            memory,
            cursor: 0,
            back: back::NEXT_STATEMENT,
            host,
            model,
            extensions,
            code,
            held,
            nesting: 0,
            budget: 0,
            grace: 0,
            is_single: false,
            has_polled: false,
        }
    }

    pub(crate) fn finish(mut self) -> Workspace {
        self.memory.exchange(&mut self.host.dos().ram);
        self.host.set_stack(self.memory.sp());
        Workspace { memory: self.memory, code: self.code }
    }

    pub(crate) fn model(&self) -> Model {
        self.model
    }

    pub(crate) fn dialect(&self) -> Dialect {
        Vector::dialect(&self.memory)
    }

    /// Lends the computer its memory, for `act` to use.
    pub(crate) fn with_host<T>(&mut self, act: impl FnOnce(&mut dyn Host) -> T) -> T {
        self.memory.exchange(&mut self.host.dos().ram);
        self.host.set_stack(self.memory.sp());
        let result = act(self.host);
        // It may have started a timer routine, so it is asked for a new budget.
        self.budget = 0;
        self.memory.exchange(&mut self.host.dos().ram);
        result
    }

    /// As [`with_host`](Self::with_host), once the computer's time has caught up with BASIC's.
    pub(crate) fn in_time<T>(&mut self, act: impl FnOnce(&mut dyn Host) -> Flow<T>) -> Outcome<T> {
        let cycles = std::mem::take(&mut self.memory.cycles);
        self.grace = self.grace.saturating_sub(cycles);
        Ok(self.with_host(|host| host.pass_time(cycles).and_then(|_| act(host)))?)
    }

    /// Counts the cycles that the original would have taken.
    #[inline]
    pub(crate) fn spend(&mut self, cycles: u64) {
        self.memory.cycles += cycles;
    }

    /// Whether the statement was typed at the prompt.
    pub(crate) fn is_direct(&self) -> bool {
        self.memory.word(at::LINE) == DIRECT
    }

    /// CLEAR, but for closing the files.
    pub(crate) fn clear(&mut self) {
        self.memory.clear();
    }

    /// Makes the first line the next to run.
    pub(crate) fn start_program(&mut self) {
        self.cursor = self.memory.before_program();
    }
}

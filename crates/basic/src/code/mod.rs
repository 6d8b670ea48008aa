//! Statements and expressions, read once and kept as steps.
//!
//! The text in memory stays the truth. Each piece of code keeps a copy of the bytes that it was made
//! from, and after anything that may have written to memory is compared with them before it runs.

mod bindings;
mod compiler;
mod expression;
mod function;
mod op;
mod statement;

use std::collections::HashMap;

pub(crate) use bindings::Bindings;
pub(crate) use expression::Rank;
pub(crate) use op::{Call, Op, Operator, Symbol, Target, Want};

use crate::exits::{EXIT_COUNT, FIRST_EXIT};
use crate::memory::Memory;
use compiler::Compiler;

/// The steps, and the bytes of text, that are kept before all are dropped. A program that fills
/// memory needs a fraction of this; only one that keeps changing itself gets here.
const LIMIT: usize = 0x3_0000;

/// How the text at an address is to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The colon or the zero before a statement.
    Statement,
    /// What follows THEN or ELSE: a statement or a line number.
    Branch,
    /// What follows this statement's token.
    Keyword(u8),
    Expression,
    /// An operand, and the operators after it that bind more tightly than this.
    Above(Rank),
    /// Such operators, after an operand that is in the ROM's accumulator.
    Rest(Rank),
    /// A function, as BASIC works it out when no machine code has taken it over.
    OwnFunction,
    /// A variable or an element that is to be given a value.
    Place,
}

/// What is needed to start on a piece of text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Head {
    /// The place of its first step.
    pub(crate) code: u32,
    /// The cycles that the original takes to read it.
    pub(crate) cycles: u32,
    /// The number of the line that it begins.
    pub(crate) line: Option<u16>,
}

/// The code for one piece of text.
#[derive(Clone, Copy, Debug)]
struct Unit {
    head: Head,
    start: u16,
    role: Role,
    /// The place and the length of its text's copy.
    source: u32,
    length: u16,
    /// The last epoch in which the text was seen to be the same.
    epoch: u64,
}

pub(crate) struct Code {
    /// For each address, the place of its unit. Place 0 is of one that is never valid.
    index: Box<[u32; 0x10000]>,
    units: Vec<Unit>,
    ops: Vec<Op>,
    sources: Vec<u8>,
    pub(crate) bindings: Bindings,
    /// The exits as they were when the units were made.
    exits: [u8; 3 * EXIT_COUNT as usize],
    /// Where machine code stops reading a function that it works out, by the address of its token.
    hooks: HashMap<u16, u16>,
}

impl Default for Code {
    fn default() -> Self {
        let (head, role) = (Head::default(), Role::Place);
        let never = Unit { head, start: 0, role, source: 0, length: 0, epoch: 0 };
        Self {
            index: vec![0; 0x10000].try_into().unwrap_or_else(|_| Box::new([0; 0x10000])),
            units: vec![never],
            ops: Vec::new(),
            sources: Vec::new(),
            bindings: Bindings::default(),
            exits: [0; _],
            hooks: HashMap::new(),
        }
    }
}

impl Code {
    #[inline(always)]
    pub(crate) fn op(&self, place: usize) -> &Op {
        &self.ops[place]
    }

    /// The code for the text at `address`, which is read now if need be.
    #[inline(always)]
    pub(crate) fn unit(&mut self, memory: &Memory, address: u16, role: Role) -> Head {
        match self.units.get(self.index[usize::from(address)] as usize) {
            Some(unit) if unit.epoch == memory.epoch() && unit.role == role => unit.head,
            _ => {
                let place = self.refresh(memory, address, role);
                self.units[place].head
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn refresh(&mut self, memory: &Memory, address: u16, role: Role) -> usize {
        if memory.slice(FIRST_EXIT, self.exits.len()) != self.exits {
            self.exits = memory.read(FIRST_EXIT);
            self.hooks.clear();
            self.unindex();
        }
        let place = self.index[usize::from(address)] as usize;
        let unit = &mut self.units[place];
        let source = &self.sources[unit.source as usize..][..unit.length.into()];
        if place != 0 && unit.role == role && source == memory.slice(address, source.len()) {
            unit.epoch = memory.epoch();
            return place;
        }
        // No step of a statement is under way when the next one starts.
        if role == Role::Statement {
            self.trim();
        }
        self.compile(memory, address, role)
    }

    /// Drops all the code if there is too much. No step may be under way.
    pub(crate) fn trim(&mut self) {
        if self.ops.len().max(self.sources.len()) > LIMIT {
            self.unindex();
            self.units.truncate(1);
            self.ops.clear();
            self.sources.clear();
            self.bindings.forget_targets();
        }
    }

    fn unindex(&mut self) {
        self.units.iter().for_each(|unit| self.index[usize::from(unit.start)] = 0);
    }

    fn compile(&mut self, memory: &Memory, start: u16, role: Role) -> usize {
        let (code, source) = (self.ops.len() as u32, self.sources.len() as u32);
        let (ops, bindings) = (&mut self.ops, &mut self.bindings);
        let compiled = Compiler::new(memory, start, ops, bindings, &self.hooks).run(role);
        let text = memory.slice(start, usize::from(compiled.reach - start) + 1);
        self.sources.extend(text);
        self.units.push(Unit {
            head: Head { code, cycles: compiled.cycles, line: compiled.line },
            start,
            role,
            source,
            length: text.len() as u16,
            epoch: memory.epoch(),
        });
        self.index[usize::from(start)] = self.units.len() as u32 - 1;
        self.units.len() - 1
    }

    /// Reads the unit that holds the step at `place` again, now that it is known that machine code
    /// reads the function at `token` up to `end`. Gives the place of the step to take next.
    pub(crate) fn learn(&mut self, memory: &Memory, place: usize, token: u16, end: u16) -> usize {
        let after = self.units.partition_point(|unit| unit.head.code as usize <= place);
        let old = self.units[after.saturating_sub(1)];
        self.hooks.insert(token, end);
        let new = self.compile(memory, old.start, old.role);
        // The steps before it are the same, unless the machine code has changed the text.
        let done = place - old.head.code as usize + 1;
        (self.units[new].head.code as usize + done).min(self.ops.len() - 1)
    }
}

//! The state of one reading of the text.

use std::collections::HashMap;

use super::{Bindings, Call, Op, Role};
use crate::cost;
use crate::error::Error;
use crate::memory::{Memory, Text};

/// Reading stops at the first fault, which becomes the last step.
pub(super) type Read<T = ()> = Result<T, Error>;

/// More levels of parentheses than a line that was typed can hold.
const DEEPEST: u8 = 250;

/// What is known of a piece of text besides its steps.
pub(super) struct Compiled {
    pub(super) cycles: u32,
    pub(super) line: Option<u16>,
    /// The last address that was looked at.
    pub(super) reach: u16,
}

pub(super) struct Compiler<'a> {
    pub(super) memory: &'a Memory,
    pub(super) text: Text<'a>,
    pub(super) ops: &'a mut Vec<Op>,
    pub(super) bindings: &'a mut Bindings,
    pub(super) hooks: &'a HashMap<u16, u16>,
    pub(super) compiled: Compiled,
    /// The bytes of stack that the original has in use at this point, which MEM shows.
    pub(super) depth: u16,
    levels: u8,
}

impl<'a> Compiler<'a> {
    pub(super) fn new(
        memory: &'a Memory,
        start: u16,
        ops: &'a mut Vec<Op>,
        bindings: &'a mut Bindings,
        hooks: &'a HashMap<u16, u16>,
    ) -> Self {
        let (text, compiled) =
            (memory.text(start), Compiled { cycles: 0, line: None, reach: start });
        Self { memory, text, ops, bindings, hooks, compiled, depth: 0, levels: 0 }
    }

    pub(super) fn run(mut self, role: Role) -> Compiled {
        let start = self.text.at;
        let last = match role {
            Role::Statement => self.next_statement(),
            Role::Branch => self.branch(),
            Role::Keyword(token) => self.keyword(token),
            Role::Expression => self.expression(0).map(|()| self.result()),
            Role::Above(floor) => self.above(floor, 0).map(|()| self.result()),
            Role::Rest(floor) => {
                self.emit(Op::Call(Call::Accumulator));
                self.operators(floor).map(|()| self.result())
            }
            Role::OwnFunction => self.own_function().map(|op| {
                self.emit(op);
                self.result()
            }),
            Role::Place => self.place().map(|()| self.result()),
        };
        self.emit(last.unwrap_or_else(Op::Fail));
        self.charge(u32::from(self.text.at - start) * cost::CHARACTER);
        self.look_as_far_as(self.text.at);
        self.compiled
    }

    fn result(&mut self) -> Op {
        self.text.peek();
        Op::Result(self.text.at)
    }

    pub(super) fn emit(&mut self, op: Op) {
        self.ops.push(op);
    }

    pub(super) fn charge(&mut self, cycles: u32) {
        self.compiled.cycles = self.compiled.cycles.saturating_add(cycles);
    }

    pub(super) fn look_as_far_as(&mut self, address: u16) {
        self.compiled.reach = self.compiled.reach.max(address);
    }

    /// Reads something for which the original takes `bytes` more of its stack.
    pub(super) fn deeper<T>(
        &mut self,
        bytes: u16,
        read: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<T> {
        if self.levels == DEEPEST {
            return Err(Error::OUT_OF_MEMORY);
        }
        (self.levels, self.depth) = (self.levels + 1, self.depth.wrapping_add(bytes));
        let result = read(self);
        (self.levels, self.depth) = (self.levels - 1, self.depth.wrapping_sub(bytes));
        result
    }
}

//! What each name and line number was last found to stand for.

use std::collections::HashMap;

use super::{Symbol, Target};
use crate::cost;
use crate::error::Error;
use crate::memory::{Array, Memory, Name, Place, Spelled};
use crate::value::Kind;

/// The result of a search of memory.
#[derive(Clone, Copy)]
struct Found<T> {
    /// The epoch in which it holds. Memory is never in epoch 0.
    epoch: u64,
    /// The cycles that the original takes over the search, each time.
    cycles: u32,
    what: T,
}

impl<T> Found<T> {
    fn never(what: T) -> Self {
        Self { epoch: 0, cycles: 0, what }
    }
}

struct Binding {
    spelled: Spelled,
    variable: Found<Place>,
    array: Found<Array>,
}

struct Jump {
    number: u16,
    /// Where the number is in the text.
    from: u16,
    /// The zero before the line.
    line: Found<u16>,
}

#[derive(Default)]
pub(crate) struct Bindings {
    symbols: HashMap<Spelled, Symbol>,
    names: Vec<Binding>,
    jumps: Vec<Jump>,
}

impl Bindings {
    pub(super) fn symbol(&mut self, spelled: Spelled) -> Symbol {
        *self.symbols.entry(spelled).or_insert_with(|| {
            let kind = Kind::Single;
            self.names.push(Binding {
                spelled,
                variable: Found::never(Place { address: 0, kind }),
                array: Found::never(Array { start: 0, kind, rank: 0, data: 0, end: 0 }),
            });
            // There are fewer than 10,000 ways to spell a name.
            Symbol(self.names.len() as u16 - 1)
        })
    }

    pub(super) fn target(&mut self, number: u16, from: u16) -> Target {
        self.jumps.push(Jump { number, from, line: Found::never(0) });
        Target(self.jumps.len() as u32 - 1)
    }

    pub(super) fn forget_targets(&mut self) {
        self.jumps.clear();
    }

    pub(crate) fn name(&self, memory: &Memory, symbol: Symbol) -> Name {
        memory.settle(self.names[usize::from(symbol.0)].spelled)
    }

    /// The variable, if there is one.
    #[inline(always)]
    pub(crate) fn variable(&mut self, memory: &mut Memory, symbol: Symbol) -> Option<Place> {
        let binding = &mut self.names[usize::from(symbol.0)];
        if binding.variable.epoch != memory.epoch() {
            binding.find_variable(memory)?;
        }
        memory.cycles += u64::from(binding.variable.cycles);
        Some(binding.variable.what)
    }

    /// The variable, which is made if there is none.
    #[inline(always)]
    pub(crate) fn declare(&mut self, memory: &mut Memory, symbol: Symbol) -> Result<Place, Error> {
        match self.variable(memory, symbol) {
            Some(place) => Ok(place),
            None => memory.declare(self.name(memory, symbol)),
        }
    }

    /// As [`declare`](Self::declare), for a variable that the statement has paid to find already.
    #[inline(always)]
    pub(crate) fn recall(&mut self, memory: &mut Memory, symbol: Symbol) -> Result<Place, Error> {
        let found = self.names[usize::from(symbol.0)].variable;
        if found.epoch == memory.epoch() { Ok(found.what) } else { self.declare(memory, symbol) }
    }

    /// The array, if there is one.
    #[inline(always)]
    pub(crate) fn array(&mut self, memory: &mut Memory, symbol: Symbol) -> Option<Array> {
        let binding = &mut self.names[usize::from(symbol.0)];
        if binding.array.epoch != memory.epoch() {
            binding.find_array(memory)?;
        }
        memory.cycles += u64::from(binding.array.cycles);
        Some(binding.array.what)
    }

    /// The zero before the line.
    #[inline(always)]
    pub(crate) fn line(&mut self, memory: &mut Memory, target: Target) -> Result<u16, Error> {
        let jump = &mut self.jumps[target.0 as usize];
        if jump.line.epoch != memory.epoch() {
            let (line, cycles) = memory.find_target(jump.number, jump.from)?;
            jump.line = Found { epoch: memory.epoch(), cycles, what: line.before() };
        }
        memory.cycles += u64::from(jump.line.cycles);
        Ok(jump.line.what)
    }

    /// Where the line number is in the text.
    #[inline]
    pub(crate) fn origin(&self, target: Target) -> u16 {
        self.jumps[target.0 as usize].from
    }
}

impl Binding {
    #[inline(never)]
    fn find_variable(&mut self, memory: &Memory) -> Option<()> {
        let name = memory.settle(self.spelled);
        let (passed, entry) =
            (0..).zip(memory.variables()).find(|(_, entry)| entry.name == name)?;
        let cycles = passed * cost::ENTRY_PASSED;
        self.variable = Found { epoch: memory.epoch(), cycles, what: entry.place() };
        Some(())
    }

    #[inline(never)]
    fn find_array(&mut self, memory: &Memory) -> Option<()> {
        let name = memory.settle(self.spelled);
        let (passed, entry) = (0..).zip(memory.arrays()).find(|(_, entry)| entry.name == name)?;
        let cycles = passed * cost::ENTRY_PASSED;
        self.array = Found { epoch: memory.epoch(), cycles, what: memory.array(entry) };
        Some(())
    }
}

//! The entry points of the ROM and the DOS, as tables of traps into native code.
//!
//! Memory holds real jumps and restarts wherever the original has a vector, so a program can read
//! or hook one. Each leads to a byte that is watched: when the Z80 is about to execute that byte,
//! the row's handler runs instead.

pub(crate) mod dos;
#[cfg(test)]
mod manual;
pub(crate) mod rom;
#[cfg(test)]
mod tests;

use newdos_dos::Flow;
use newdos_fs::Model;

use crate::Machine;
use crate::bus::VIDEO;
use crate::run::BACK_TO_NATIVE;
use crate::trace::Operand;

/// The first address above the DOS.
pub(crate) const USER_RAM: usize = 0x5200;
/// What stands in RAM where the original has code: `LD E,E`, which no program has a use for.
pub(crate) const MARK: u8 = 0x5B;

/// Where the Z80 goes on after a service.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Next {
    Return,
    Jump(u16),
}

pub(crate) type Served = Flow<Next>;
pub(crate) type Handler = fn(&mut Machine) -> Served;

/// What memory holds at an entry point.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Door {
    /// The trap itself.
    Direct,
    /// A jump to the trap, whose address is given for each model.
    Jump([u16; 2]),
    /// A restart: a jump to its vector in RAM, which jumps to the trap.
    Restart { vector: u16, trap: [u16; 2] },
    /// RST 28H with this function code in A.
    Request(u8),
}

/// One row of a table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Service {
    /// The address on the Model I and on the Model III.
    at: [Option<u16>; 2],
    pub(crate) name: &'static str,
    pub(crate) serve: Handler,
    pub(crate) door: Door,
    pub(crate) takes: &'static [Operand],
    pub(crate) gives: &'static [Operand],
    /// Reached by the machine's own workings, not by a program's call, and so not traced.
    pub(crate) is_inner: bool,
    /// Stays native when a real ROM is mapped.
    outlasts_rom: bool,
}

impl Service {
    const fn new(at: [Option<u16>; 2], name: &'static str, serve: Handler) -> Self {
        let door = Door::Direct;
        Self { at, name, serve, door, takes: &[], gives: &[], is_inner: false, outlasts_rom: false }
    }

    /// A service at the same address on both models.
    const fn both(at: u16, name: &'static str, serve: Handler) -> Self {
        Self::each(at, at, name, serve)
    }

    const fn each(one: u16, three: u16, name: &'static str, serve: Handler) -> Self {
        Self::new([Some(one), Some(three)], name, serve)
    }

    const fn one(at: u16, name: &'static str, serve: Handler) -> Self {
        Self::new([Some(at), None], name, serve)
    }

    const fn three(at: u16, name: &'static str, serve: Handler) -> Self {
        Self::new([None, Some(at)], name, serve)
    }

    /// A function of RST 28H that has no address of its own.
    const fn requested(code: u8, name: &'static str, serve: Handler) -> Self {
        Self::new([None, None], name, serve).request(code)
    }

    const fn jump(self, one: u16, three: u16) -> Self {
        Self { door: Door::Jump([one, three]), ..self }
    }

    const fn restart(self, vector: u16, one: u16, three: u16) -> Self {
        Self { door: Door::Restart { vector, trap: [one, three] }, ..self }
    }

    const fn request(self, code: u8) -> Self {
        Self { door: Door::Request(code), ..self }
    }

    const fn io(self, takes: &'static [Operand], gives: &'static [Operand]) -> Self {
        Self { takes, gives, ..self }
    }

    const fn inner(self) -> Self {
        Self { is_inner: true, ..self }
    }

    const fn outlasting_rom(self) -> Self {
        Self { outlasts_rom: true, ..self }
    }

    /// The address that programs call.
    pub(crate) fn address(&self, model: Model) -> Option<u16> {
        self.at[column(model)]
    }

    /// The address that is watched.
    pub(crate) fn trap(&self, model: Model) -> Option<u16> {
        let address = self.address(model)?;
        match self.door {
            Door::Direct => Some(address),
            Door::Jump(trap) | Door::Restart { trap, .. } => Some(trap[column(model)]),
            Door::Request(_) => None,
        }
    }
}

const fn column(model: Model) -> usize {
    match model {
        Model::One => 0,
        Model::Three => 1,
    }
}

/// Every row of every table.
pub(crate) fn all() -> impl Iterator<Item = &'static Service> {
    rom::TABLES.iter().chain(dos::TABLES).copied().flatten()
}

/// The tables, indexed by address for one machine.
pub(crate) struct Traps {
    /// The addresses at which the Z80 must not simply execute what memory holds.
    pub(crate) watched: Box<[bool; USER_RAM]>,
    /// Sorted by address.
    services: Vec<(u16, &'static Service)>,
}

impl Traps {
    pub(crate) fn new(model: Model, has_rom: bool) -> Self {
        let is_native = |address| !has_rom || address >= VIDEO;
        let mut services: Vec<_> = all()
            .filter_map(|service| Some((service.trap(model)?, service)))
            .filter(|&(trap, service)| is_native(trap) || service.outlasts_rom)
            .collect();
        services.sort_by_key(|&(trap, _)| trap);

        let mut watched = Box::new([true; USER_RAM]);
        watched[VIDEO.into()..0x4400].fill(false);
        if has_rom {
            watched[..crate::rom::size(model)].fill(false);
        }
        for restart in all().filter(|service| matches!(service.door, Door::Restart { .. })) {
            restart.address(model).into_iter().for_each(|at| watched[usize::from(at)] = false);
        }
        services.iter().for_each(|&(trap, _)| watched[usize::from(trap)] = true);
        debug_assert!(watched[usize::from(BACK_TO_NATIVE)]);
        Self { watched, services }
    }

    pub(crate) fn service_at(&self, address: u16) -> Option<&'static Service> {
        let index = self.services.binary_search_by_key(&address, |&(trap, _)| trap).ok()?;
        Some(self.services[index].1)
    }
}

impl Machine {
    /// Ends a service by calling the routine at `address`, which will return to `then`.
    fn chain(&mut self, address: u16, then: u16) -> Served {
        self.push(then);
        Ok(Next::Jump(address))
    }

    /// Ends a service with `value` in A and the flags of `OR A`.
    fn reply(&mut self, value: u8) -> Served {
        self.answer(value);
        Ok(Next::Return)
    }
}

/// A service that has nothing to do on this machine.
fn nothing(_: &mut Machine) -> Served {
    Ok(Next::Return)
}

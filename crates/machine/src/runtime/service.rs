//! The entry points of the ROM and the DOS, as tables of traps into native code.
//!
//! Memory holds real jumps and restarts wherever the original has a vector, so a program can read
//! or hook one. Each leads to a byte that is watched: when the Z80 is about to execute that byte,
//! the row's handler runs instead.

use newdos_dos::Flow;
use newdos_fs::Model;

use super::{Board, Machine};
use crate::hardware::CpuExt;

/// Where the Z80 goes on after a service.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Next {
    Return,
    Jump(u16),
}

pub(crate) type Served = Flow<Next>;

/// The native code of a service, by what it may touch.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Handler {
    /// Changes registers, memory and disks, and runs nothing.
    OnBoard(fn(&mut Board) -> Served),
    /// May also use the console, and re-enter the Z80 or the DOS's interpreter.
    OnMachine(fn(&mut Machine) -> Served),
}

impl Handler {
    pub(crate) fn serve(self, machine: &mut Machine) -> Served {
        match self {
            Self::OnBoard(serve) => serve(&mut machine.board),
            Self::OnMachine(serve) => serve(machine),
        }
    }
}

/// Something that a service takes or gives, and so what the log shows of it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Operand {
    A,
    B,
    C,
    Bc,
    De,
    Hl,
    /// The text at HL.
    Text,
    /// The control block at DE: a device, a filespec or an open file.
    Block,
    /// Z, or NZ with an error's code in A.
    Status,
    /// A byte from the block at DE; or, if that is a file, perhaps an error.
    Byte,
    Zero,
    Carry,
}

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
    pub(crate) handler: Handler,
    pub(crate) door: Door,
    pub(crate) takes: &'static [Operand],
    pub(crate) gives: &'static [Operand],
    /// Reached by the machine's own workings, not by a program's call, and so not traced.
    pub(crate) is_inner: bool,
    /// Stays native when a real ROM is mapped.
    pub(super) outlasts_rom: bool,
}

impl Service {
    const fn new(at: [Option<u16>; 2], name: &'static str, handler: Handler) -> Self {
        let door = Door::Direct;
        Self {
            at,
            name,
            handler,
            door,
            takes: &[],
            gives: &[],
            is_inner: false,
            outlasts_rom: false,
        }
    }

    /// A service at the same address on both models.
    pub(crate) const fn both(at: u16, name: &'static str, handler: Handler) -> Self {
        Self::each(at, at, name, handler)
    }

    pub(crate) const fn each(one: u16, three: u16, name: &'static str, handler: Handler) -> Self {
        Self::new([Some(one), Some(three)], name, handler)
    }

    pub(crate) const fn one(at: u16, name: &'static str, handler: Handler) -> Self {
        Self::new([Some(at), None], name, handler)
    }

    pub(crate) const fn three(at: u16, name: &'static str, handler: Handler) -> Self {
        Self::new([None, Some(at)], name, handler)
    }

    /// A function of RST 28H that has no address of its own.
    pub(crate) const fn requested(code: u8, name: &'static str, handler: Handler) -> Self {
        Self::new([None, None], name, handler).request(code)
    }

    pub(crate) const fn jump(self, one: u16, three: u16) -> Self {
        Self { door: Door::Jump([one, three]), ..self }
    }

    pub(crate) const fn restart(self, vector: u16, one: u16, three: u16) -> Self {
        Self { door: Door::Restart { vector, trap: [one, three] }, ..self }
    }

    pub(crate) const fn request(self, code: u8) -> Self {
        Self { door: Door::Request(code), ..self }
    }

    pub(crate) const fn io(self, takes: &'static [Operand], gives: &'static [Operand]) -> Self {
        Self { takes, gives, ..self }
    }

    pub(crate) const fn inner(self) -> Self {
        Self { is_inner: true, ..self }
    }

    pub(crate) const fn outlasting_rom(self) -> Self {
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

impl Board {
    /// Ends a service by calling the routine at `address`, which will return to `then`.
    pub(crate) fn chain(&mut self, address: u16, then: u16) -> Served {
        self.push(then);
        Ok(Next::Jump(address))
    }

    /// Ends a service with `value` in A and the flags of `OR A`.
    pub(crate) fn reply(&mut self, value: u8) -> Served {
        self.cpu.answer(value);
        Ok(Next::Return)
    }
}

/// A service that has nothing to do on this machine.
pub(crate) fn nothing(_: &mut Board) -> Served {
    Ok(Next::Return)
}

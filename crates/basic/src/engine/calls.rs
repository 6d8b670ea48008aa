//! Calls of the user's own code: FN and USR.

use newdos_formats::basic::token;

use super::Basic;
use super::operands::{pack, unpack};
use crate::code::{Role, Symbol};
use crate::cost;
use crate::error::{Error, Outcome};
use crate::host::{Dialect, Registers};
use crate::memory::at;
use crate::value::Packed;

/// The bytes of stack that the original uses to call a function, besides its parameters.
const CALL_DEPTH: u16 = 12;

impl Basic<'_> {
    /// Holds the function's type, with the address of the text after its name in the definition.
    pub(super) fn open_function(&mut self, symbol: Symbol) -> Outcome {
        // Functions that call functions can make one statement take for ever.
        if self.memory.cycles >= self.budget {
            self.keep_time()?;
        }
        let place = self.declare(symbol)?;
        let definition = Some(self.memory.word(place.address)).filter(|&address| address != 0);
        let bits = definition.ok_or(Error::UNDEFINED_USER_FUNCTION)?.into();
        self.memory.need_stack(CALL_DEPTH)?;
        self.spend(cost::USER_FUNCTION);
        self.held.push(Packed { kind: place.kind, bits });
        Ok(())
    }

    pub(super) fn hold_parameter(&mut self, separator: u8) -> Outcome {
        let function = self.take_held();
        let mut text = self.memory.text(function.bits as u16);
        text.expect(separator)?;
        let name = self.memory.settle(text.name()?);
        self.held.push(Packed { bits: text.at.into(), ..function });
        let parameter = self.memory.declare(name)?;
        self.held.push(pack(parameter));
        Ok(())
    }

    /// A parameter is an ordinary variable, and has its new value before the next argument is read.
    pub(super) fn pass_argument(&mut self, argument: Packed) -> Outcome {
        let parameter = unpack(self.take_held());
        let argument = argument.convert(parameter.kind)?;
        self.spend(cost::USER_FUNCTION);
        self.memory.set_aside(parameter);
        Ok(self.memory.assign(parameter, argument)?)
    }

    pub(super) fn close_function(&mut self, count: u8, depth: u16) -> Outcome<Packed> {
        let (function, cursor) = (self.take_held(), self.cursor);
        self.cursor = function.bits as u16;
        if count > 0 {
            self.expect(b')')?;
        }
        self.expect(token::EQUAL)?;
        let mut result = self.work_out(Role::Expression, depth.wrapping_add(CALL_DEPTH))?;
        self.expect_end()?;
        self.cursor = cursor;
        // A string that is a variable's may be a parameter's, which is about to change.
        if result.descriptor().is_ok_and(|descriptor| descriptor.0 >= at::NEW_STRING) {
            result = self.part(result, |_| 0, u8::MAX)?;
        }
        (0..count).for_each(|_| self.memory.put_back());
        Ok(result.convert(function.kind)?)
    }

    /// The word that holds the address of a USR routine.
    pub(crate) fn usr_vector(&self, number: u8) -> u16 {
        match self.dialect() {
            Dialect::LevelTwo => at::LEVEL_TWO_USR,
            Dialect::Disk => at::usr_routines(self.model) + 2 * u16::from(number),
        }
    }

    /// The routine finds the argument in the accumulator, its type in A, and a string's descriptor
    /// in DE. What it leaves in the accumulator is the result.
    pub(super) fn usr(&mut self, number: u8, depth: u16, argument: Packed) -> Outcome<Packed> {
        let routine = self.memory.word(self.usr_vector(number));
        let mut registers =
            Registers { a: argument.kind as u8, hl: at::ACCUMULATOR, ..<_>::default() };
        if let Ok(descriptor) = argument.descriptor() {
            // Its characters can still be read, as nothing is allotted before the call.
            self.memory.release(descriptor);
            registers.de = descriptor.0;
        }
        self.memory.set_accumulator(argument);
        let sp = self.memory.sp();
        self.memory.set_sp(sp.wrapping_sub(depth).wrapping_add(2));
        self.spend(cost::USER_FUNCTION);
        self.call_code(routine, registers)?;
        self.memory.set_sp(sp);
        Ok(self.memory.accumulator())
    }

    /// Calls machine code.
    pub(crate) fn call_code(&mut self, address: u16, registers: Registers) -> Outcome<Registers> {
        self.in_time(|host| host.call_code(address, registers))
    }
}

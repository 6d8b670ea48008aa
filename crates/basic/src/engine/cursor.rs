//! Reading a statement as it runs.

use super::Basic;
use crate::code::Role;
use crate::cost;
use crate::error::{Error, Outcome};
use crate::memory::{Name, Place, Text};
use crate::value::{Packed, Value};

/// The bytes of stack that the original has in use when a statement has it work out an expression.
pub(super) const DEPTH: u16 = 12;
/// And when it is to be made an integer.
const INTEGER_DEPTH: u16 = 16;

impl Basic<'_> {
    /// Reads from the cursor, and moves it on.
    #[inline]
    pub(crate) fn read<T>(&mut self, read: impl FnOnce(&mut Text<'_>) -> T) -> T {
        let mut text = self.memory.text(self.cursor);
        let result = read(&mut text);
        let length = text.at.saturating_sub(self.cursor);
        self.cursor = text.at;
        self.spend(u64::from(length) * u64::from(cost::CHARACTER));
        result
    }

    /// Moves past blanks, and gives the byte after them.
    pub(crate) fn peek(&mut self) -> u8 {
        self.read(|text| text.peek())
    }

    pub(crate) fn eat(&mut self, byte: u8) -> bool {
        self.read(|text| text.eat(byte))
    }

    pub(crate) fn expect(&mut self, byte: u8) -> Outcome {
        Ok(self.read(|text| text.expect(byte))?)
    }

    /// Whether the statement is over.
    pub(crate) fn at_end(&mut self) -> bool {
        self.read(|text| text.at_end())
    }

    /// For a statement that does nothing if there is more to it.
    pub(crate) fn expect_end(&mut self) -> Outcome {
        if self.at_end() { Ok(()) } else { Err(Error::SYNTAX.into()) }
    }

    pub(crate) fn skip_statement(&mut self) {
        self.read(|text| text.skip_statement());
    }

    /// A line number, which is 0 if there are no digits.
    pub(crate) fn line_number(&mut self) -> Outcome<u16> {
        Ok(self.read(|text| text.line_number())?)
    }

    pub(crate) fn line_number_or_dot(&mut self) -> Outcome<u16> {
        Ok(self.read(|text| text.line_number_or_dot())?)
    }

    /// What LIST and DELETE take: the first line and the last.
    pub(crate) fn line_range(&mut self) -> Outcome<(u16, u16)> {
        Ok(self.read(|text| text.line_range())?)
    }

    /// A name, for which nothing is made.
    pub(crate) fn name(&mut self) -> Outcome<Name> {
        let spelled = self.read(|text| text.name())?;
        Ok(self.memory.settle(spelled))
    }

    /// A variable or an element, which is made if there is none.
    pub(crate) fn variable(&mut self) -> Outcome<Place> {
        let Packed { kind, bits } = self.work_out(Role::Place, 0)?;
        Ok(Place { address: bits as u16, kind })
    }

    pub(crate) fn evaluate(&mut self) -> Outcome<Value> {
        self.evaluate_at(DEPTH)
    }

    /// An expression, for which the original has `depth` bytes of its stack in use.
    pub(crate) fn evaluate_at(&mut self, depth: u16) -> Outcome<Value> {
        self.work_out(Role::Expression, depth).map(Value::from)
    }

    pub(crate) fn integer(&mut self) -> Outcome<i16> {
        let value = self.work_out(Role::Expression, INTEGER_DEPTH)?;
        self.integer_of(value)
    }

    /// An integer from 0 to 255.
    pub(crate) fn byte(&mut self) -> Outcome<u8> {
        Ok(Packed::from(self.integer()?).byte()?)
    }

    /// A string's characters.
    pub(crate) fn string(&mut self) -> Outcome<Vec<u8>> {
        let descriptor = self.evaluate()?.descriptor()?;
        Ok(self.memory.take_string(descriptor))
    }

    /// Makes the line the next to run.
    pub(crate) fn go_to(&mut self, number: u16) -> Outcome {
        let line = self.memory.find_line(number).ok_or(Error::UNDEFINED_LINE)?;
        self.cursor = line.before();
        Ok(())
    }

    /// GOTO, to the line whose number is at the cursor.
    pub(crate) fn jump(&mut self) -> Outcome {
        let number = self.line_number()?;
        let (line, cycles) = self.memory.find_target(number, self.cursor)?;
        self.spend(cycles.into());
        self.cursor = line.before();
        Ok(())
    }
}

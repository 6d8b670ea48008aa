//! The ends of operations that machine code has begun, and has the interpreter finish.

use super::Basic;
use super::operands::DEFAULT_BOUND;
use crate::error::{Error, Outcome};
use crate::memory::{Name, Place};
use crate::value::{Descriptor, Packed};

impl Basic<'_> {
    /// Reads an array's subscripts from their parenthesis, and makes the array if there is none.
    pub(crate) fn subscripted(&mut self, name: Name) -> Outcome<Place> {
        let (others, last) = self.subscripts()?;
        let array = match self.memory.find_array(name) {
            Some(array) => array,
            None => self.memory.dimension(name, &vec![DEFAULT_BOUND; others.len() + 1])?,
        };
        Ok(self.memory.element(array, others.into_iter(), last)?)
    }

    /// The same for DIM, whose subscripts are the bounds.
    pub(crate) fn dimensioned(&mut self, name: Name) -> Outcome {
        let (others, last) = self.subscripts()?;
        if self.memory.find_array(name).is_some() {
            return Err(Error::REDIMENSIONED_ARRAY.into());
        }
        Ok(self.memory.dimension(name, &[others, vec![last]].concat()).map(drop)?)
    }

    fn subscripts(&mut self) -> Outcome<(Vec<u16>, u16)> {
        self.expect(b'(')?;
        let mut others = Vec::new();
        loop {
            let last = u16::try_from(self.integer()?).map_err(|_| Error::ILLEGAL_FUNCTION_CALL)?;
            if !self.eat(b',') {
                return self.expect(b')').map(|()| (others, last));
            }
            others.push(last);
        }
    }

    /// The accumulator's string, joined to the expression at the cursor.
    pub(crate) fn joined(&mut self) -> Outcome<Packed> {
        // USR has given its argument up, so the expression's strings could take its place.
        let text = self.memory.take_string(self.memory.accumulator().descriptor()?);
        let left = self.text_value(&text)?.descriptor()?;
        let right = self.evaluate()?.descriptor()?;
        self.join(left, right)
    }

    /// LEFT$ or RIGHT$, from its closing parenthesis.
    pub(crate) fn end_of(&mut self, token: u8, string: Descriptor, count: u8) -> Outcome<Packed> {
        self.expect(b')')?;
        self.held.push(string.into());
        self.function(token, i16::from(count).into())
    }

    /// MID$, from what follows its position.
    pub(crate) fn middle_of(&mut self, string: Descriptor, position: u8) -> Outcome<Packed> {
        let start = position.checked_sub(1).ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
        let most = if self.eat(b',') { self.byte()? } else { u8::MAX };
        self.expect(b')')?;
        self.part(string.into(), |_| start, most)
    }
}

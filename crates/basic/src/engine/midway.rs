//! The ends of operations that machine code has begun, and has the interpreter finish.

use newdos_formats::basic::token;

use super::Basic;
use super::cursor::DEPTH;
use super::operands::DEFAULT_BOUND;
use crate::code::{Rank, Role};
use crate::error::{Error, Outcome};
use crate::memory::{Name, Place, at};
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

    /// A variable or an element, which is made if there is none, and its name. `first` stands for
    /// the first letter that the text has.
    pub(crate) fn named(&mut self, first: Option<u8>) -> Outcome<(Name, Place)> {
        let mut spelled = self.read(|text| text.name())?;
        spelled.letters[0] = first.unwrap_or(spelled.letters[0]);
        let name = self.memory.settle(spelled);
        let is_simple = self.memory.byte(at::NO_SUBSCRIPTS) != 0;
        self.memory.set_byte(at::NO_SUBSCRIPTS, 0);
        let is_element = self.peek() == b'(' && !is_simple;
        let place = if is_element { self.subscripted(name)? } else { self.memory.declare(name)? };
        self.memory.set_byte(at::ACCUMULATOR_TYPE, place.kind as u8);
        Ok((name, place))
    }

    /// Works out the text at the cursor, to the ROM's accumulator.
    pub(crate) fn accumulate(&mut self, role: Role) -> Outcome {
        let value = self.work_out(role, DEPTH)?;
        self.memory.set_accumulator(value);
        if let Ok(string) = value.descriptor() {
            self.memory.set_span(at::NEW_STRING, self.memory.span(string.0));
        }
        at::EXPRESSION_END.into_iter().for_each(|at| self.memory.set_word(at, self.cursor));
        Ok(())
    }

    /// Joins the operand at the cursor to the accumulator's string, and goes on with the operators
    /// that bind more tightly than `floor`.
    pub(crate) fn join_on(&mut self, floor: Rank) -> Outcome {
        // USR has given its argument up, so the expression's strings could take its place.
        let text = self.memory.take_string(self.memory.accumulator().descriptor()?);
        let left = self.text_value(&text)?.descriptor()?;
        let right = self.work_out(Role::Above(Rank::POWER), DEPTH)?.descriptor()?;
        let joined = self.join(left, right)?;
        self.memory.set_accumulator(joined);
        self.accumulate(Role::Rest(floor))
    }

    /// USR, from its parenthesis, to the ROM's accumulator.
    pub(crate) fn usr_argument(&mut self) -> Outcome {
        self.expect(b'(')?;
        let argument = self.work_out(Role::Expression, DEPTH)?;
        self.expect(b')')?;
        self.usr(0, DEPTH, argument).map(drop)
    }

    /// STRING$, whose character is the accumulator's.
    pub(crate) fn string_of(&mut self, count: u8) -> Outcome<Packed> {
        self.held.push(i16::from(count).into());
        self.function(token::STRING, self.memory.accumulator())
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

//! The inner loop.

use super::Basic;
use crate::code::{Op, Role, Symbol, Want};
use crate::cost;
use crate::error::{Error, Exit, Outcome};
use crate::memory::{Array, Place, Span, at};
use crate::value::{Kind, Packed};

/// How deeply FN may call FN. No function can stop calling itself, so only one that does gets here.
const DEEPEST: u8 = 40;
/// The highest subscript of an array that no DIM has made.
const DEFAULT_BOUND: u16 = 10;
const NOTHING: Packed = Packed { kind: Kind::Integer, bits: 0 };

impl Basic<'_> {
    /// Runs statements from the colon or zero at the cursor, until one that is not made into steps.
    /// Gives its token, with the cursor after that.
    pub(crate) fn run_statements(&mut self) -> Outcome<u8> {
        let first = self.begin_statement(self.cursor)?;
        self.run_from(first)
    }

    /// As [`run_statements`](Self::run_statements), from the first character of one.
    pub(crate) fn run_branch(&mut self) -> Outcome<u8> {
        let first = self.begin(self.cursor, Role::Branch);
        self.run_from(first)
    }

    /// Runs the rest of one statement, whose token is given. Gives a token if the statement, or the
    /// one that its IF leads to, is not made into steps.
    pub(crate) fn run_one(&mut self, token: u8) -> Outcome<Option<u8>> {
        let outer: [u8; 4] = self.memory.read(at::STATEMENT);
        let first = self.begin(self.cursor, Role::Keyword(token));
        (self.budget, self.is_single) = (0, true);
        let result = self.run_from(first);
        self.is_single = false;
        match result {
            Err(exit) if *exit == Exit::Prompt => {
                self.cursor = self.memory.word(at::STATEMENT);
                self.memory.store(at::STATEMENT, outer);
                Ok(None)
            }
            result => result.map(Some),
        }
    }

    fn run_from(&mut self, first: usize) -> Outcome<u8> {
        self.held.clear();
        self.execute(first).map(|token| token.bits as u8)
    }

    /// Works out the text at the cursor, `depth` bytes further down the stack.
    pub(super) fn work_out(&mut self, role: Role, depth: u16) -> Outcome<Packed> {
        if self.nesting == DEEPEST {
            return Err(Error::OUT_OF_MEMORY.into());
        }
        let (sp, held) = (self.memory.sp(), self.held.len());
        self.memory.set_sp(sp.wrapping_sub(depth));
        self.nesting += 1;
        let first = self.begin(self.cursor, role);
        let result = self.execute(first);
        self.nesting -= 1;
        self.memory.set_sp(sp);
        self.held.truncate(held);
        result
    }

    /// Gives the place of the text's first step.
    #[inline(always)]
    fn begin(&mut self, address: u16, role: Role) -> usize {
        let unit = self.code.unit(&self.memory, address, role);
        self.memory.cycles += u64::from(unit.cycles);
        unit.code as usize
    }

    #[inline(always)]
    fn begin_statement(&mut self, address: u16) -> Outcome<usize> {
        self.memory.set_word(at::STATEMENT, address);
        self.memory.set_word(at::STATEMENT_STACK, self.memory.sp());
        if self.memory.cycles >= self.budget {
            self.attend()?;
        }
        let unit = self.code.unit(&self.memory, address, Role::Statement);
        let (first, line) = (unit.code as usize, unit.line);
        self.memory.cycles += u64::from(unit.cycles);
        if let Some(line) = line {
            self.memory.set_word(at::LINE, line);
            if self.memory.byte(at::TRACE) | self.memory.byte(at::SINGLE_STEP) != 0 {
                self.show_line(line)?;
            }
        }
        Ok(first)
    }

    /// Takes steps from the one at `next`. An expression gives its value, and statements a token.
    fn execute(&mut self, mut next: usize) -> Outcome<Packed> {
        let mut value = NOTHING;
        loop {
            let op = self.code.op(next);
            next += 1;
            let statement = match op {
                Op::Next(variable) => match self.next(variable)? {
                    Some(body) => body,
                    None => continue,
                },
                Op::If { then, otherwise, has_else } => {
                    let is_true = is_true(value)?;
                    if !is_true {
                        self.spend(u64::from(otherwise - then) * u64::from(cost::SKIPPED));
                    }
                    if !is_true && !has_else {
                        otherwise
                    } else {
                        next = self.begin(if is_true { then } else { otherwise }, Role::Branch);
                        continue;
                    }
                }
                Op::Goto(target) => self.code.bindings.line(&mut self.memory, target)?,
                Op::Gosub(target) => {
                    self.push_return(self.code.bindings.origin(target))?;
                    self.code.bindings.line(&mut self.memory, target)?
                }
                Op::Return => self.pop_return()?,
                Op::Proceed(address) => address,
                Op::Command(token, address) => {
                    self.cursor = address;
                    return Ok(i16::from(token).into());
                }
                Op::Result(end) => {
                    self.cursor = end;
                    return Ok(value);
                }
                Op::Hooked { vector, token, end } => {
                    (value, next) = self.hooked_function(vector, token, end, next - 1)?;
                    continue;
                }
                _ => {
                    value = self.step(op, value)?;
                    continue;
                }
            };
            next = self.begin_statement(statement)?;
        }
    }

    /// Takes a step that leads to the one after it. Gives the accumulator's new value.
    #[inline(always)]
    fn step(&mut self, op: Op, value: Packed) -> Outcome<Packed> {
        match op {
            Op::Constant(kind, bits) => return Ok(Packed { kind, bits }),
            Op::Literal(span) => return self.temporary(span),
            Op::Variable(symbol) => return self.fetch_variable(symbol),
            Op::Element(symbol, rank) => {
                let place = self.element(symbol, rank, value)?;
                return Ok(self.memory.fetch(place));
            }
            Op::VariablePlace(symbol) => return self.declare(symbol).map(pack),
            Op::ElementPlace(symbol, rank) => return self.element(symbol, rank, value).map(pack),
            Op::Check(want) => return self.check(want, value),
            Op::Binary(operator) => {
                let left = self.take_held();
                return self.operate(operator, left, value);
            }
            Op::WithVariable(operator, symbol) => {
                let right = self.fetch_variable(symbol)?;
                return self.operate(operator, value, right);
            }
            Op::WithConstant(operator, single, integer) => {
                return self.operate_with_constant(operator, value, single, integer);
            }
            Op::Negate => return Ok((-value.number()?).into()),
            Op::Not => return Ok((!self.integer_of(value)?).into()),
            Op::Int => return self.int(value),
            Op::Call(call) => return self.call(call, value),

            Op::Hold(want) => {
                let value = self.check(want, value)?;
                self.held.push(value);
            }
            Op::Declare(symbol) => drop(self.declare(symbol)?),
            Op::Store(symbol) => {
                let place = self.code.bindings.recall(&mut self.memory, symbol)?;
                self.store(place, value)?;
            }
            Op::StoreHeld => {
                let place = unpack(self.take_held());
                self.store(place, value)?;
            }
            Op::OpenLoop(variable) => self.open_loop(variable)?,
            Op::HoldLimit(variable) => self.hold_limit(variable, value)?,
            Op::Loop { variable, body } => self.push_loop(variable, value, body)?,
            Op::Fail(error) => return Err(error.into()),
            _ => return Err(self.end_of_program()),
        }
        Ok(value)
    }

    #[cold]
    fn end_of_program(&self) -> Box<Exit> {
        let is_in_handler = self.memory.byte(at::IN_HANDLER) != 0 && !self.is_direct();
        if is_in_handler { Error::NO_RESUME.into() } else { Exit::End.into() }
    }

    #[inline(always)]
    pub(super) fn take_held(&mut self) -> Packed {
        self.held.pop().unwrap_or(NOTHING)
    }

    #[inline(always)]
    pub(super) fn check(&mut self, want: Want, value: Packed) -> Outcome<Packed> {
        match want {
            Want::Anything => Ok(value),
            Want::Number if value.kind != Kind::String => Ok(value),
            Want::String if value.kind == Kind::String => Ok(value),
            Want::Number | Want::String => Err(Error::TYPE_MISMATCH.into()),
            Want::Single => Ok(value.single()?.into()),
            Want::Integer => self.integer_of(value).map(Packed::from),
            Want::Between(least, most) => match self.integer_of(value)? {
                integer if (least.into()..=most).contains(&integer) => Ok(integer.into()),
                _ => Err(Error::ILLEGAL_FUNCTION_CALL.into()),
            },
        }
    }

    #[inline(always)]
    pub(super) fn integer_of(&mut self, value: Packed) -> Outcome<i16> {
        if value.kind != Kind::Integer {
            self.spend(cost::CONVERT);
        }
        Ok(value.integer()?)
    }

    #[inline(always)]
    fn store(&mut self, place: Place, value: Packed) -> Outcome {
        if place.kind != value.kind {
            self.spend(cost::CONVERT);
        }
        self.memory.set_word(at::ASSIGNED, place.address);
        Ok(self.memory.assign(place, value)?)
    }

    #[inline(always)]
    pub(super) fn declare(&mut self, symbol: Symbol) -> Outcome<Place> {
        Ok(self.code.bindings.declare(&mut self.memory, symbol)?)
    }

    #[inline(always)]
    fn fetch_variable(&mut self, symbol: Symbol) -> Outcome<Packed> {
        match self.code.bindings.variable(&mut self.memory, symbol) {
            Some(place) => Ok(self.memory.fetch(place)),
            None => self.unset_value(symbol),
        }
    }

    /// Reading a variable does not make it.
    #[cold]
    fn unset_value(&mut self, symbol: Symbol) -> Outcome<Packed> {
        self.spend(self.memory.variables().count() as u64 * u64::from(cost::ENTRY_PASSED));
        match self.code.bindings.name(&self.memory, symbol).kind {
            Kind::String => self.temporary(Span::default()),
            kind => Ok(Packed { kind, bits: 0 }),
        }
    }

    /// The element whose last subscript is `last`. The others are held.
    #[inline(always)]
    fn element(&mut self, symbol: Symbol, rank: u8, last: Packed) -> Outcome<Place> {
        let last = self.check(Want::SUBSCRIPT, last)?.bits as u16;
        let array = match self.code.bindings.array(&mut self.memory, symbol) {
            Some(array) => array,
            None => self.default_array(symbol, rank)?,
        };
        let first = self.held.len().saturating_sub(usize::from(rank) - 1);
        let others = self.held[first..].iter().map(|subscript| subscript.bits as u16);
        let place = self.memory.element(array, others, last)?;
        self.held.truncate(first);
        Ok(place)
    }

    #[cold]
    fn default_array(&mut self, symbol: Symbol, rank: u8) -> Outcome<Array> {
        let name = self.code.bindings.name(&self.memory, symbol);
        Ok(self.memory.dimension(name, &vec![DEFAULT_BOUND; rank.into()])?)
    }

    /// DIM, for one array. Its last bound is `last`, and the others are held.
    pub(super) fn dimension(&mut self, symbol: Symbol, rank: u8, last: Packed) -> Outcome {
        let last = self.check(Want::SUBSCRIPT, last)?;
        let first = self.held.len().saturating_sub(usize::from(rank) - 1);
        let bounds = self.held.drain(first..).chain([last]).map(|bound| bound.bits as u16);
        let bounds: Vec<_> = bounds.collect();
        let name = self.code.bindings.name(&self.memory, symbol);
        if self.memory.find_array(name).is_some() {
            return Err(Error::REDIMENSIONED_ARRAY.into());
        }
        Ok(self.memory.dimension(name, &bounds).map(drop)?)
    }
}

#[inline(always)]
fn is_true(value: Packed) -> Result<bool, Error> {
    match value.kind {
        Kind::Integer => Ok(value.bits as u16 != 0),
        _ => Ok(!value.number()?.is_zero()),
    }
}

/// A place, in the form in which it is held.
#[inline(always)]
pub(super) fn pack(place: Place) -> Packed {
    Packed { kind: place.kind, bits: place.address.into() }
}

#[inline(always)]
pub(super) fn unpack(held: Packed) -> Place {
    Place { address: held.bits as u16, kind: held.kind }
}

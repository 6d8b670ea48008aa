//! The inner loop.

use super::Basic;
use super::operands::{NOTHING, pack, unpack};
use crate::code::{Op, Role};
use crate::cost;
use crate::error::{Error, Exit, Outcome};
use crate::memory::at;
use crate::value::{Kind, Packed};

/// How deeply FN may call FN. No function can stop calling itself, so only one that does gets here.
const DEEPEST: u8 = 40;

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
    ///
    /// This is one `match`, and every arm sets the accumulator, because the compiler makes much
    /// slower code of anything else.
    fn execute(&mut self, mut next: usize) -> Outcome<Packed> {
        let mut value = NOTHING;
        loop {
            next += 1;
            value = match *self.code.op(next - 1) {
                Op::Constant(kind, bits) => Packed { kind, bits },
                Op::Literal(span) => self.temporary(span)?,
                Op::Variable(symbol) => self.fetch_variable(symbol)?,
                Op::Element(symbol, rank) => {
                    let place = self.element(symbol, rank, value)?;
                    self.memory.fetch(place)
                }
                Op::VariablePlace(symbol) => pack(self.declare(symbol)?),
                Op::ElementPlace(symbol, rank) => pack(self.element(symbol, rank, value)?),
                Op::Check(want) => self.check(want, value)?,
                Op::Hold(want) => self.hold(want, value).map(spent)?,
                Op::Binary(operator) => {
                    let left = self.take_held();
                    self.operate(operator, left, value)?
                }
                Op::WithVariable(operator, symbol) => {
                    let right = self.fetch_variable(symbol)?;
                    self.operate(operator, value, right)?
                }
                Op::WithConstant(operator, single, integer) => {
                    self.operate_with_constant(operator, value, single, integer)?
                }
                Op::Negate => self.negate(value)?,
                Op::Not => (!self.integer_of(value)?).into(),
                Op::Int => self.int(value)?,
                Op::Function(token) => self.function(token, value)?,
                Op::Call(call) => self.call(call, value)?,
                Op::Hooked { vector, token, from, end } => {
                    next = self.hooked_function(vector, [token, from, end], value, next - 1)?;
                    self.memory.accumulator()
                }
                Op::Result(end) => {
                    self.cursor = end;
                    return Ok(value);
                }
                Op::Fail(error) => return Err(error.into()),

                Op::Declare(symbol) => self.declare(symbol).map(spent)?,
                Op::Store(symbol) => {
                    let place = self.code.bindings.recall(&mut self.memory, symbol)?;
                    self.store(place, value).map(spent)?
                }
                Op::StoreHeld => {
                    let place = unpack(self.take_held());
                    self.store(place, value).map(spent)?
                }
                Op::OpenLoop(variable) => self.open_loop(variable).map(spent)?,
                Op::HoldLimit(variable) => self.hold_limit(variable, value).map(spent)?,
                Op::Loop { variable, body } => self.push_loop(variable, value, body).map(spent)?,
                Op::Next(variable) => {
                    if let Some(body) = self.next(variable)? {
                        next = self.begin_statement(body)?;
                    }
                    NOTHING
                }
                Op::If { then, otherwise, has_else } => {
                    next = self.branch(is_true(value)?, then, otherwise, has_else)?;
                    NOTHING
                }
                Op::Goto(target) => {
                    let line = self.code.bindings.line(&mut self.memory, target)?;
                    next = self.begin_statement(line)?;
                    NOTHING
                }
                Op::Gosub(target) => {
                    self.push_return(self.code.bindings.origin(target))?;
                    let line = self.code.bindings.line(&mut self.memory, target)?;
                    next = self.begin_statement(line)?;
                    NOTHING
                }
                Op::Return => {
                    let end = self.pop_return()?;
                    next = self.begin_statement(end)?;
                    NOTHING
                }
                Op::Proceed(address) => {
                    next = self.begin_statement(address)?;
                    NOTHING
                }
                Op::Command(token, address) => {
                    self.cursor = address;
                    return Ok(i16::from(token).into());
                }
                Op::EndOfProgram => return Err(self.end_of_program()),
            };
        }
    }

    #[inline(always)]
    fn branch(
        &mut self,
        is_true: bool,
        then: u16,
        otherwise: u16,
        has_else: bool,
    ) -> Outcome<usize> {
        if is_true {
            return Ok(self.begin(then, Role::Branch));
        }
        self.spend(u64::from(otherwise - then) * u64::from(cost::SKIPPED));
        if has_else {
            Ok(self.begin(otherwise, Role::Branch))
        } else {
            self.begin_statement(otherwise)
        }
    }

    #[cold]
    pub(crate) fn end_of_program(&self) -> Box<Exit> {
        let is_in_handler = self.memory.byte(at::IN_HANDLER) != 0 && !self.is_direct();
        if is_in_handler { Error::NO_RESUME.into() } else { Exit::End.into() }
    }
}

/// What a step that uses the accumulator up leaves in it.
#[inline(always)]
fn spent<T>(_: T) -> Packed {
    NOTHING
}

#[inline(always)]
fn is_true(value: Packed) -> Result<bool, Error> {
    match value.kind {
        Kind::Integer => Ok(value.bits as u16 != 0),
        Kind::Single => Ok(!value.as_single().is_zero()),
        _ => Ok(!value.number()?.is_zero()),
    }
}

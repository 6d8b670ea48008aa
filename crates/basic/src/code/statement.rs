//! The statements that loops are made of. Each of these gives the statement's last step.

use newdos_formats::basic::token;

use super::compiler::{Compiler, Read};
use super::{Call, Op, Symbol, Target, Want};
use crate::cost;
use crate::error::Error;
use crate::value::Kind;

impl Compiler<'_> {
    /// A colon, or the end of a line and the start of the next, and then a statement.
    pub(super) fn next_statement(&mut self) -> Read<Op> {
        self.charge(cost::STATEMENT);
        match self.text.byte() {
            b':' => self.text.advance(),
            0 => {
                let link = self.text.at.saturating_add(1);
                self.look_as_far_as(link.saturating_add(1));
                let line = self.memory.line_at(link).filter(|line| line.text() > link);
                let Some(line) = line else { return Ok(Op::EndOfProgram) };
                (self.compiled.line, self.text.at) = (Some(line.number), line.text());
            }
            _ => return Err(Error::SYNTAX),
        }
        self.statement()
    }

    pub(super) fn branch(&mut self) -> Read<Op> {
        if self.text.peek().is_ascii_digit() {
            self.target().map(Op::Goto)
        } else {
            self.statement()
        }
    }

    fn statement(&mut self) -> Read<Op> {
        let Some(token) = self.text.take_if(|byte| byte >= 0x80) else {
            return if self.text.at_end() { Ok(self.proceed()) } else { self.assignment() };
        };
        self.keyword(token)
    }

    pub(super) fn keyword(&mut self, token: u8) -> Read<Op> {
        match token {
            token::LET => self.assignment(),
            token::FOR => self.for_loop(),
            token::NEXT => self.next(),
            token::IF => self.condition(),
            token::GOTO => self.target().map(Op::Goto),
            token::GOSUB => self.target().map(Op::Gosub),
            token::RETURN if self.text.at_end() => Ok(Op::Return),
            token::DIM => self.dimension(),
            token::REM | token::ELSE => {
                self.text.skip_line();
                Ok(self.proceed())
            }
            token::DATA => {
                self.text.skip_statement();
                Ok(self.proceed())
            }
            _ => Ok(Op::Command(token, self.text.at)),
        }
    }

    fn proceed(&mut self) -> Op {
        self.text.peek();
        Op::Proceed(self.text.at)
    }

    fn target(&mut self) -> Read<Target> {
        self.text.peek();
        let from = self.text.at;
        let number = self.text.line_number()?;
        self.charge(u32::from(self.text.at - from) * cost::LINE_DIGIT);
        Ok(self.bindings.target(number, from))
    }

    fn assignment(&mut self) -> Read<Op> {
        match self.reference(24)? {
            (symbol, None) => self.assign_variable(symbol, 16)?,
            (symbol, Some(rank)) => {
                self.emit(Op::ElementPlace(symbol, rank));
                self.emit(Op::Hold(Want::Anything));
                self.text.expect(token::EQUAL)?;
                self.expression(16)?;
                self.emit(Op::StoreHeld);
            }
        }
        Ok(self.proceed())
    }

    fn assign_variable(&mut self, symbol: Symbol, depth: u16) -> Read {
        self.emit(Op::Declare(symbol));
        self.text.expect(token::EQUAL)?;
        self.expression(depth)?;
        self.emit(Op::Store(symbol));
        Ok(())
    }

    fn for_loop(&mut self) -> Read<Op> {
        let variable = self.symbol()?;
        self.assign_variable(variable, 18)?;
        let mut rest = self.text;
        rest.skip_statement();
        self.look_as_far_as(rest.at);
        self.text.expect(token::TO)?;
        self.emit(Op::OpenLoop(variable));
        self.expression(14)?;
        self.emit(Op::HoldLimit(variable));
        if self.text.eat(token::STEP) {
            self.expression(18)?;
        } else {
            self.emit(Op::Constant(Kind::Integer, 1));
        }
        self.emit(Op::Loop { variable, body: rest.at });
        Ok(self.proceed())
    }

    fn next(&mut self) -> Read<Op> {
        if self.text.at_end() {
            self.emit(Op::Next(None));
            return Ok(self.proceed());
        }
        loop {
            match self.reference(24)? {
                (symbol, None) => self.emit(Op::Next(Some(symbol))),
                (symbol, Some(rank)) => {
                    self.emit(Op::ElementPlace(symbol, rank));
                    return Err(Error::NEXT_WITHOUT_FOR);
                }
            }
            if !self.text.eat(b',') {
                return Ok(self.proceed());
            }
            if self.text.at_end() {
                return Err(Error::NEXT_WITHOUT_FOR);
            }
        }
    }

    fn condition(&mut self) -> Read<Op> {
        self.expression(12)?;
        self.text.eat(b',');
        self.text.eat(token::THEN);
        let mut rest = self.text;
        let has_else = rest.skip_to_else();
        self.look_as_far_as(rest.at);
        Ok(Op::If { then: self.text.at, otherwise: rest.at, has_else })
    }

    fn dimension(&mut self) -> Read<Op> {
        loop {
            match self.reference(24)? {
                (symbol, None) => self.emit(Op::Declare(symbol)),
                (symbol, Some(rank)) => self.emit(Op::Call(Call::Dimension(symbol, rank))),
            }
            if !self.text.eat(b',') {
                return Ok(self.proceed());
            }
        }
    }
}

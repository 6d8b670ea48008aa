//! Operators, constants and variables.

use newdos_formats::basic::token;
use newdos_numbers::Single;

use super::compiler::{Compiler, Read};
use super::{Op, Operator, Symbol, Want};
use crate::cost;
use crate::error::Error;
use crate::value::{Kind, Packed};

/// How tightly an operator binds, by the number that machine code knows it by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank(pub(crate) u8);

impl Rank {
    pub(crate) const LOWEST: Self = Self(0);
    const OR: Self = Self(0x46);
    const AND: Self = Self(0x50);
    const NOT: Self = Self(0x5A);
    const COMPARISON: Self = Self(0x64);
    const SUM: Self = Self(0x79);
    const PRODUCT: Self = Self(0x7C);
    const NEGATION: Self = Self(0x7D);
    /// Nothing binds more tightly.
    pub(crate) const POWER: Self = Self(0x7F);
}

/// A variable's name, and the number of subscripts that have been read after it.
pub(super) type Reference = (Symbol, Option<u8>);

impl Compiler<'_> {
    /// An expression, for which the original takes `depth` more bytes of stack.
    pub(super) fn expression(&mut self, depth: u16) -> Read {
        self.above(Rank::LOWEST, depth)
    }

    /// An operand, and the operators after it that bind more tightly than `floor`.
    pub(super) fn above(&mut self, floor: Rank, depth: u16) -> Read {
        self.charge(cost::EXPRESSION);
        self.deeper(depth, |compiler| {
            compiler.operand()?;
            compiler.operators(floor)
        })
    }

    pub(super) fn operators(&mut self, floor: Rank) -> Read {
        while let Some((operator, rank)) = self.operator(floor)? {
            self.right_side(operator, rank)?;
        }
        Ok(())
    }

    fn operator(&mut self, floor: Rank) -> Read<Option<(Operator, Rank)>> {
        let (operator, rank) = match self.text.peek() {
            token::PLUS => (Operator::Add, Rank::SUM),
            token::MINUS => (Operator::Subtract, Rank::SUM),
            token::TIMES => (Operator::Multiply, Rank::PRODUCT),
            token::DIVIDE => (Operator::Divide, Rank::PRODUCT),
            token::POWER => (Operator::Power, Rank::POWER),
            token::AND => (Operator::And, Rank::AND),
            token::OR => (Operator::Or, Rank::OR),
            token::GREATER..=token::LESS => return self.comparison(floor),
            _ => return Ok(None),
        };
        Ok((rank > floor).then(|| {
            self.text.advance();
            (operator, rank)
        }))
    }

    /// The three signs may come in any order, but each only once.
    fn comparison(&mut self, floor: Rank) -> Read<Option<(Operator, Rank)>> {
        let (mut text, mut orders) = (self.text, 0);
        while let Some(sign) = text.take_if(|byte| matches!(byte, token::GREATER..=token::LESS)) {
            self.look_as_far_as(text.at);
            let order = 1 << (sign - token::GREATER);
            if orders & order != 0 {
                return Err(Error::SYNTAX);
            }
            orders |= order;
        }
        Ok((Rank::COMPARISON > floor).then(|| {
            self.text = text;
            (Operator::Compare(orders), Rank::COMPARISON)
        }))
    }

    fn right_side(&mut self, operator: Operator, rank: Rank) -> Read {
        let left = match self.ops.last() {
            Some(&Op::Constant(kind, _)) => kind,
            Some(Op::Literal(_)) => Kind::String,
            _ => Kind::Single,
        };
        let (want, depth) = match operator {
            Operator::Add if left == Kind::String => (Want::Anything, 2),
            Operator::Add | Operator::Compare(_) => (Want::Anything, 8 + left.size()),
            Operator::Power => (Want::Single, 10),
            Operator::And | Operator::Or => (Want::Integer, 8),
            _ => (Want::Number, 8 + left.size()),
        };
        let held = self.ops.len();
        self.emit(Op::Hold(want));
        self.charge(cost::OPERATOR);
        self.above(rank, depth)?;
        // A right side that can neither fail nor change anything needs nothing held.
        let joined = match self.ops[held + 1..] {
            [Op::Variable(symbol)] => Op::WithVariable(operator, symbol),
            [Op::Constant(Kind::Single, bits)] => {
                Op::WithConstant(operator, Single::from_bits(bits as u32), None)
            }
            [Op::Constant(Kind::Integer, bits)] => {
                Op::WithConstant(operator, Single::from(bits as i16), Some(bits as i16))
            }
            _ => {
                self.emit(Op::Binary(operator));
                return Ok(());
            }
        };
        self.ops.truncate(held);
        self.emit(joined);
        Ok(())
    }

    fn operand(&mut self) -> Read {
        while self.text.eat(token::PLUS) {}
        let last = match self.text.peek() {
            0 | b':' => return Err(Error::MISSING_OPERAND),
            b'0'..=b'9' | b'.' => self.number()?,
            b'A'..=b'Z' => match self.reference(18)? {
                (symbol, None) => Op::Variable(symbol),
                (symbol, Some(rank)) => Op::Element(symbol, rank),
            },
            b'"' => {
                self.text.advance();
                Op::Literal(self.text.quoted())
            }
            token::MINUS => self.prefixed(Rank::NEGATION, Op::Negate)?,
            token::NOT => self.prefixed(Rank::NOT, Op::Not)?,
            b'(' => return self.parenthesised(6),
            _ => self.function()?,
        };
        self.emit(last);
        Ok(())
    }

    fn prefixed(&mut self, rank: Rank, op: Op) -> Read<Op> {
        self.text.advance();
        self.above(rank, 6).map(|()| op)
    }

    pub(super) fn parenthesised(&mut self, depth: u16) -> Read {
        self.text.expect(b'(')?;
        self.expression(depth)?;
        self.text.expect(b')')
    }

    fn number(&mut self) -> Read<Op> {
        let (mut line, text) = (self.text, self.text.rest());
        let (number, length) = newdos_numbers::parse(text).inspect_err(|_| {
            line.skip_line();
            self.look_as_far_as(line.at);
        })?;
        let Packed { kind, bits } = number.into();
        self.charge(cost::of_number(&text[..length], kind));
        self.text.at += length as u16;
        Ok(Op::Constant(kind, bits))
    }

    pub(super) fn symbol(&mut self) -> Read<Symbol> {
        self.charge(cost::NAME);
        self.text.name().map(|spelled| self.bindings.symbol(spelled))
    }

    /// A name and its subscripts. The last is left in the accumulator, and the others are held.
    pub(super) fn reference(&mut self, depth: u16) -> Read<Reference> {
        let symbol = self.symbol()?;
        if !self.text.eat(b'(') {
            return Ok((symbol, None));
        }
        for rank in 1..=u8::MAX {
            self.charge(cost::SUBSCRIPT[usize::from(rank > 1)]);
            self.expression(depth + 2 * u16::from(rank - 1))?;
            if !self.text.eat(b',') {
                return self.close(Want::SUBSCRIPT).map(|()| (symbol, Some(rank)));
            }
            self.emit(Op::Hold(Want::SUBSCRIPT));
        }
        Err(Error::SUBSCRIPT_OUT_OF_RANGE)
    }

    /// The parenthesis after a last argument. If it is missing, the argument is checked first.
    pub(super) fn close(&mut self, want: Want) -> Read {
        self.text.expect(b')').inspect_err(|_| self.emit(Op::Check(want)))
    }

    /// A variable or an element, whose place is left in the accumulator.
    pub(super) fn place(&mut self) -> Read {
        let op = match self.reference(24)? {
            (symbol, None) => Op::VariablePlace(symbol),
            (symbol, Some(rank)) => Op::ElementPlace(symbol, rank),
        };
        self.emit(op);
        Ok(())
    }
}

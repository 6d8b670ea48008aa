//! Calls of functions. Each of these gives the last step of the call.

use newdos_formats::basic::token;

use super::compiler::{Compiler, Read};
use super::{Call, Op, Want};
use crate::cost;
use crate::error::Error;
use crate::exits::Vector;
use crate::host::Dialect;
use crate::value::{Kind, Packed};

impl Compiler<'_> {
    pub(super) fn function(&mut self) -> Read<Op> {
        self.exit()?.map_or_else(|| self.own_function(), Ok)
    }

    pub(super) fn own_function(&mut self) -> Read<Op> {
        let (token, depth) = (self.text.peek(), self.depth);
        self.text.advance();
        self.charge(cost::FUNCTION);
        let call = match token {
            b'&' => return self.radix_constant(),
            token::ERR | token::ERL | token::INKEY | token::TIME => return Ok(Op::Function(token)),
            token::MEM => Call::Mem { depth },
            token::FN => self.user_function()?,
            token::USR => {
                let digit = self.text.take_if(|byte| byte.is_ascii_digit());
                self.parenthesised(10)?;
                Call::Usr { number: digit.map_or(0, |digit| digit - b'0'), depth }
            }
            token::VARPTR => self.varptr()?,
            token::STRING => return self.arguments(token, &[Want::BYTE, Want::Anything]),
            token::POINT => {
                return self.arguments(token, &[Want::Between(0, 127), Want::Between(0, 47)]);
            }
            token::LEFT | token::RIGHT => {
                return self.arguments(token, &[Want::String, Want::BYTE]);
            }
            token::MID => return self.mid(),
            token::INSTR => self.instr()?,
            token::SGN..=token::CHR => return self.one_argument(token),
            _ => return Err(Error::SYNTAX),
        };
        Ok(Op::Call(call))
    }

    /// The step for one of Disk BASIC's functions, if machine code has taken it over.
    fn exit(&mut self) -> Read<Option<Op>> {
        let (token, at) = (self.text.peek(), self.text.at);
        let is_statement = matches!(token, 0x80..token::TAB);
        let vector =
            if token == token::USR { Some(Vector::USR) } else { Vector::of_keyword(token) };
        let Some(vector) = vector.filter(|_| !is_statement) else { return Ok(None) };
        if !vector.is_hooked(self.memory) {
            let is_missing =
                Vector::dialect(self.memory) == Dialect::LevelTwo && token != token::USR;
            return if is_missing { Err(Error::DISK_BASIC_FEATURE) } else { Ok(None) };
        }
        self.text.advance();
        if matches!(token, token::SGN..) {
            // The ROM has worked the argument out by the time that it takes these exits.
            self.parenthesised(10)?;
            self.text.peek();
        }
        let from = if token >= token::SGN { self.text.at } else { at };
        if let Some(&end) = self.hooks.get(&at) {
            self.text.at = end.max(from);
        }
        Ok(Some(Op::Hooked { vector, token: at, from, end: self.text.at }))
    }

    fn one_argument(&mut self, token: u8) -> Read<Op> {
        let depth = self.depth;
        self.parenthesised(10)?;
        Ok(Op::Call(match token {
            token::INT => return Ok(Op::Int),
            token::FRE => Call::Fre { depth },
            token::LOC => Call::Loc(self.text.suffix()),
            _ => return Ok(Op::Function(token)),
        }))
    }

    /// An argument that is not the last, and the comma after it.
    fn held_argument(&mut self, want: Want) -> Read {
        self.expression(8)?;
        if want == Want::String && self.text.peek() != b',' {
            return Err(Error::SYNTAX);
        }
        self.emit(Op::Hold(want));
        self.text.expect(b',')
    }

    fn last_argument(&mut self, want: Want) -> Read {
        self.expression(12)?;
        self.emit(Op::Check(want));
        self.text.expect(b')')
    }

    fn arguments(&mut self, token: u8, &[first, second]: &[Want; 2]) -> Read<Op> {
        self.text.expect(b'(')?;
        self.held_argument(first)?;
        self.last_argument(second).map(|()| Op::Function(token))
    }

    fn mid(&mut self) -> Read<Op> {
        self.text.expect(b'(')?;
        self.held_argument(Want::String)?;
        self.expression(12)?;
        self.emit(Op::Hold(Want::POSITION));
        if self.text.eat(b',') {
            self.last_argument(Want::BYTE)?;
        } else {
            self.emit(Op::Constant(Kind::Integer, 255));
            self.text.expect(b')')?;
        }
        Ok(Op::Function(token::MID))
    }

    fn instr(&mut self) -> Read<Call> {
        self.text.expect(b'(')?;
        self.expression(8)?;
        self.emit(Op::Call(Call::InstrStart));
        self.text.expect(b',')?;
        self.expression(12)?;
        let has_start = self.text.eat(b',');
        if has_start {
            self.emit(Op::Hold(Want::String));
            self.expression(14)?;
        }
        self.close(Want::String).map(|()| Call::Instr { has_start })
    }

    fn varptr(&mut self) -> Read<Call> {
        self.text.expect(b'(')?;
        let call = match self.reference(18)? {
            (symbol, None) => Call::Varptr(symbol),
            (symbol, Some(rank)) => {
                self.emit(Op::ElementPlace(symbol, rank));
                Call::Address
            }
        };
        self.text.expect(b')').map(|()| call)
    }

    fn user_function(&mut self) -> Read<Call> {
        let symbol = self.bindings.symbol(self.text.name()?.of_function());
        self.emit(Op::Call(Call::Open(symbol)));
        let (mut count, mut separator) = (0u8, b'(');
        while self.text.eat(separator) {
            self.emit(Op::Call(Call::Parameter(separator)));
            self.expression(16)?;
            self.emit(Op::Call(Call::Pass));
            (count, separator) = (count.checked_add(1).ok_or(Error::SYNTAX)?, b',');
        }
        if count > 0 {
            self.text.expect(b')')?;
        }
        Ok(Call::Close { count, depth: self.depth })
    }

    /// `&H` and hexadecimal digits, or `&O` or `&` and octal ones.
    fn radix_constant(&mut self) -> Read<Op> {
        let is_hex = self.text.take_if(|byte| matches!(byte, b'H' | b'O')) == Some(b'H');
        let (radix, mut word) = (if is_hex { 16 } else { 8 }, 0);
        let value = |byte: u8| char::from(byte).to_digit(radix).filter(|_| byte < b'a');
        while let Some(digit) = self.text.take_if(|byte| value(byte).is_some()).and_then(value) {
            word = word * radix + digit;
            if word > 0xFFFF {
                return Err(Error::OVERFLOW);
            }
        }
        let Packed { kind, bits } = (word as i16).into();
        Ok(Op::Constant(kind, bits))
    }
}

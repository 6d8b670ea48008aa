//! The built-in functions.

use newdos_formats::basic::token;
use newdos_numbers::{Seed, Single};

use super::{Basic, FileQuery};
use crate::code::Call;
use crate::cost;
use crate::error::{Error, Outcome};
use crate::memory::{Memory, Span, at};
use crate::value::{Kind, Packed, Value};

/// One of the 128 by 48 dots of the screen.
#[derive(Clone, Copy)]
pub(crate) struct Dot {
    cell: u16,
    mask: u8,
}

impl Dot {
    const BLANK: u8 = 0x80;

    pub(crate) fn new(x: u8, y: u8) -> Self {
        let cell = at::SCREEN + u16::from(y / 3) * 64 + u16::from(x / 2);
        Self { cell, mask: 1 << (y % 3 * 2 + x % 2) }
    }

    /// A cell that holds text has no dots.
    fn dots(self, memory: &Memory) -> u8 {
        memory.byte(self.cell).max(Self::BLANK)
    }

    pub(crate) fn is_lit(self, memory: &Memory) -> bool {
        self.dots(memory) & self.mask != 0
    }

    pub(crate) fn set(self, memory: &mut Memory, is_lit: bool) {
        let others = self.dots(memory) & !self.mask;
        memory.set_byte(self.cell, if is_lit { others | self.mask } else { others });
    }
}

impl Basic<'_> {
    #[inline(never)]
    pub(super) fn call(&mut self, call: Call, last: Packed) -> Outcome<Packed> {
        match call {
            Call::Mem { depth } => Ok(self.free_memory(depth)),
            Call::Fre { depth } if last.kind != Kind::String => Ok(self.free_memory(depth)),
            Call::Fre { .. } => {
                self.characters_of(last)?;
                self.memory.collect_garbage();
                Ok(Value::unsigned(self.memory.string_room()).into())
            }
            Call::Loc(suffix) => self.ask_file(FileQuery::Loc(suffix), last),
            Call::Usr { number, depth } => self.usr(number, depth, last),
            Call::Varptr(symbol) => {
                let place = self.code.bindings.variable(&mut self.memory, symbol);
                Ok((place.ok_or(Error::ILLEGAL_FUNCTION_CALL)?.address as i16).into())
            }
            Call::Address => Ok((last.bits as i16).into()),
            Call::Dimension(symbol, rank) => self.dimension(symbol, rank, last).map(|()| last),
            Call::InstrStart => self.hold_instr_start(last).map(|()| last),
            Call::Instr { has_start } => self.instr(has_start, last),
            Call::Accumulator => Ok(self.memory.accumulator()),
            Call::Open(symbol) => self.open_function(symbol).map(|()| last),
            Call::Parameter(separator) => self.hold_parameter(separator).map(|()| last),
            Call::Pass => self.pass_argument(last).map(|()| last),
            Call::Close { count, depth } => self.close_function(count, depth),
        }
    }

    /// The function of one argument or none that has this token.
    pub(crate) fn apply(&mut self, token: u8, argument: Packed) -> Outcome<Packed> {
        match token {
            token::FRE => self.call(Call::Fre { depth: 2 }, argument),
            token::MEM => self.call(Call::Mem { depth: 6 }, argument),
            token::LOC => {
                let suffix = self.read(|text| text.suffix());
                self.call(Call::Loc(suffix), argument)
            }
            _ => self.function(token, argument),
        }
    }

    #[inline(never)]
    pub(super) fn function(&mut self, token: u8, last: Packed) -> Outcome<Packed> {
        match token {
            token::LEFT | token::RIGHT => {
                let (string, count) = (self.take_held(), last.byte()?);
                let is_right = token == token::RIGHT;
                self.part(
                    string,
                    |length| if is_right { length.saturating_sub(count) } else { 0 },
                    count,
                )
            }
            token::MID => {
                let (position, string) = (self.take_held().byte()?, self.take_held());
                self.part(string, |_| position.saturating_sub(1), last.byte()?)
            }
            token::CHR => {
                let code = Packed::from(self.integer_of(last)?).byte()?;
                self.repeated(1, code)
            }
            token::LEN => Ok((self.characters_of(last)?.len() as i16).into()),
            token::ASC => Ok(i16::from(self.first_character(last)?).into()),
            _ => self.rarer_function(token, last),
        }
    }

    #[inline(never)]
    fn rarer_function(&mut self, token: u8, last: Packed) -> Outcome<Packed> {
        let small = |byte: u8| Packed::from(i16::from(byte));
        Ok(match token {
            token::SGN => last.number()?.sign().into(),
            token::ABS => last.number()?.abs().into(),
            token::FIX => last.number()?.fix()?.into(),
            token::CINT => self.integer_of(last)?.into(),
            token::CSNG => last.convert(Kind::Single)?,
            token::CDBL => last.convert(Kind::Double)?,
            token::SQR => self.series(Single::sqr, cost::POWER, last)?,
            token::LOG => self.series(Single::log, cost::LOG, last)?,
            token::EXP => self.series(Single::exp, cost::EXP, last)?,
            token::COS => self.series(Single::cos, cost::SIN, last)?,
            token::SIN => self.series(Single::sin, cost::SIN, last)?,
            token::TAN => self.series(Single::tan, cost::TAN, last)?,
            token::ATN => self.series(Single::atn, cost::ATN, last)?,
            token::RND => self.random(last)?,

            token::STR => {
                self.spend(cost::NUMBER_TEXT[last.kind.precision()]);
                self.text_value(&last.number()?.text())?
            }
            token::VAL => self.value_of(last)?,
            token::STRING => {
                let is_text = last.kind == Kind::String;
                let character = if is_text { self.first_character(last)? } else { last.byte()? };
                let count = self.take_held().byte()?;
                self.repeated(count, character)?
            }
            token::CVI => self.decoded(last, Kind::Integer)?,
            token::CVS => self.decoded(last, Kind::Single)?,
            token::CVD => self.decoded(last, Kind::Double)?,
            token::MKI => self.encoded(last, Kind::Integer)?,
            token::MKS => self.encoded(last, Kind::Single)?,
            token::MKD => self.encoded(last, Kind::Double)?,
            token::EOF => self.ask_file(FileQuery::Eof, last)?,
            token::LOF => self.ask_file(FileQuery::Lof, last)?,

            token::ERR => small(self.memory.byte(at::ERROR)),
            token::ERL => Value::unsigned(self.memory.word(at::ERROR_LINE)).into(),
            token::POS => {
                if let Ok(string) = last.descriptor() {
                    self.memory.release(string);
                }
                small(self.memory.byte(at::COLUMN))
            }
            token::PEEK => {
                let address = self.integer_of(last)? as u16;
                small(self.peek_memory(address)?)
            }
            token::INP => {
                let port = last.byte()?;
                small(self.in_time(|host| host.read_port(port))?)
            }
            token::POINT => {
                let dot = Dot::new(self.take_held().byte()?, last.byte()?);
                self.spend(cost::POINT);
                dot.is_lit(&self.memory).into()
            }
            token::INKEY => match self.inkey()? {
                0 => self.temporary(Span::default())?,
                key => self.repeated(1, key)?,
            },
            token::TIME => {
                let now = self.in_time(|host| Ok(host.dos().now()))?;
                self.text_value(&[&now.date_text()[..], b" ", &now.time_text()].concat())?
            }
            _ => return Err(Error::SYNTAX.into()),
        })
    }

    fn series(
        &mut self,
        function: fn(Single) -> newdos_numbers::Result<Single>,
        cycles: u64,
        argument: Packed,
    ) -> Outcome<Packed> {
        self.spend(cycles);
        Ok(function(argument.single()?)?.into())
    }

    fn random(&mut self, range: Packed) -> Outcome<Packed> {
        let range = self.integer_of(range)?;
        let mut seed = Seed::from_bytes(self.memory.read(at::SEED));
        let number = seed.rnd(range)?;
        self.memory.store(at::SEED, seed.to_bytes());
        self.spend(cost::RND[usize::from(range != 0)]);
        Ok(number.into())
    }

    fn free_memory(&self, depth: u16) -> Packed {
        let sp = self.memory.sp().wrapping_sub(depth);
        Value::unsigned(sp.wrapping_sub(self.memory.word(at::FREE))).into()
    }

    fn ask_file(&mut self, query: FileQuery, number: Packed) -> Outcome<Packed> {
        let number = self.integer_of(number)?;
        (self.extensions.file_query)(self, query, number).map(Packed::from)
    }
}

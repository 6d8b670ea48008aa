//! FOR and NEXT, GOSUB and RETURN.

use newdos_formats::basic::token;
use newdos_numbers::Single;

use super::Basic;
use crate::code::Symbol;
use crate::cost;
use crate::error::{Error, Outcome};
use crate::memory::{FOR_FRAME, FrameKind, GOSUB_FRAME, at};
use crate::value::{Kind, Packed};

/// The stack that the original needs below a new frame, for the expressions that follow.
const WORKING_ROOM: u16 = 25;

/// Where things are in FOR's frame.
mod field {
    pub(super) const VARIABLE: u16 = 1;
    pub(super) const SIGN: u16 = 3;
    /// The type less 3, so negative for an integer.
    pub(super) const TYPE: u16 = 4;
    pub(super) const STEP: u16 = 5;
    pub(super) const LIMIT: u16 = 9;
    /// An integer's step and limit share the room of a single's limit.
    pub(super) const INTEGER_STEP: u16 = 9;
    pub(super) const INTEGER_LIMIT: u16 = 11;
    pub(super) const LINE: u16 = 13;
    pub(super) const BODY: u16 = 15;
}

impl Basic<'_> {
    #[inline(never)]
    pub(super) fn open_loop(&mut self, variable: Symbol) -> Outcome {
        let place = self.code.bindings.recall(&mut self.memory, variable)?;
        if let Some(frame) = self.memory.find_loop(Some(place.address)) {
            self.memory.set_sp(frame.end);
            self.memory.set_word(at::STATEMENT_STACK, frame.end);
        }
        self.memory.need_stack(FOR_FRAME + WORKING_ROOM)?;
        match place.kind {
            Kind::Integer | Kind::Single => Ok(()),
            Kind::String | Kind::Double => Err(Error::TYPE_MISMATCH.into()),
        }
    }

    #[inline(never)]
    pub(super) fn hold_limit(&mut self, variable: Symbol, limit: Packed) -> Outcome {
        let place = self.code.bindings.recall(&mut self.memory, variable)?;
        self.held.push(limit.convert(place.kind)?);
        Ok(())
    }

    #[inline(never)]
    pub(super) fn push_loop(&mut self, variable: Symbol, step: Packed, body: u16) -> Outcome {
        let place = self.code.bindings.recall(&mut self.memory, variable)?;
        let (step, limit) = (step.convert(place.kind)?, self.take_held());
        let sign = step.number()?.sign();
        self.spend(cost::FOR);
        let memory = &mut self.memory;
        memory.push(body.to_le_bytes());
        memory.push(memory.word(at::LINE).to_le_bytes());
        if place.kind == Kind::Integer {
            memory.push((limit.bits as u16).to_le_bytes());
            memory.push((step.bits as u16).to_le_bytes());
            memory.push([0; 4]);
        } else {
            memory.push(limit.as_single().to_bytes());
            memory.push(step.as_single().to_bytes());
        }
        memory.push([sign as u8, (place.kind as u8).wrapping_sub(3)]);
        memory.push(place.address.to_le_bytes());
        memory.push([token::FOR]);
        Ok(())
    }

    /// Steps a loop's variable, and gives the place of its body unless the loop is over.
    #[inline(always)]
    pub(super) fn next(&mut self, variable: Option<Symbol>) -> Outcome<Option<u16>> {
        let wanted = match variable {
            Some(symbol) => Some(self.declare(symbol)?.address),
            None => None,
        };
        let memory = &mut self.memory;
        let frame = memory.find_loop(wanted).ok_or(Error::NEXT_WITHOUT_FOR)?;
        let at = |field: u16| frame.start.wrapping_add(field);
        let address = memory.word(at(field::VARIABLE));
        let order = if memory.byte(at(field::TYPE)) >= 0x80 {
            let step = memory.word(at(field::INTEGER_STEP)) as i16;
            let sum = step.checked_add(memory.word(address) as i16).ok_or(Error::OVERFLOW)?;
            memory.cycles += cost::NEXT[0];
            memory.set_word(address, sum as u16);
            sum.cmp(&(memory.word(at(field::INTEGER_LIMIT)) as i16))
        } else {
            let single = |address| Single::from_bytes(memory.read(address));
            let (sum, limit) =
                ((single(address) + single(at(field::STEP)))?, single(at(field::LIMIT)));
            memory.cycles += cost::NEXT[1];
            memory.store(address, sum.to_bytes());
            sum.cmp(&limit)
        };
        if order as u8 == memory.byte(at(field::SIGN)) {
            memory.set_sp(frame.end);
            memory.set_word(at::STATEMENT_STACK, frame.end);
            return Ok(None);
        }
        memory.set_sp(frame.start);
        memory.set_word(at::LINE, memory.word(at(field::LINE)));
        Ok(Some(memory.word(at(field::BODY))))
    }

    /// Pushes GOSUB's frame, for the statement whose line number is at `from`.
    #[inline]
    pub(crate) fn push_return(&mut self, from: u16) -> Outcome {
        self.memory.need_stack(GOSUB_FRAME + WORKING_ROOM)?;
        self.spend(cost::GOSUB);
        self.memory.push(from.to_le_bytes());
        self.memory.push(self.memory.word(at::LINE).to_le_bytes());
        self.memory.push([token::GOSUB]);
        Ok(())
    }

    /// Drops the last GOSUB's frame and the loops since, and gives the end of its statement.
    #[inline]
    pub(super) fn pop_return(&mut self) -> Outcome<u16> {
        let memory = &mut self.memory;
        let frame = memory.frames().find(|frame| frame.kind == FrameKind::Gosub);
        let frame = frame.ok_or(Error::RETURN_WITHOUT_GOSUB)?;
        let (line, from) = (memory.word(frame.start + 1), memory.word(frame.start + 3));
        memory.set_sp(frame.end);
        memory.set_word(at::LINE, line);
        let mut text = memory.text(from);
        text.skip_statement();
        let end = text.at;
        self.spend(cost::RETURN + u64::from(end - from) * u64::from(cost::SKIPPED));
        Ok(end)
    }
}

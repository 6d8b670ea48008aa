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
    pub(super) const VARIABLE: usize = 1;
    pub(super) const SIGN: usize = 3;
    /// The type less 3, so negative for an integer.
    pub(super) const TYPE: usize = 4;
    pub(super) const STEP: usize = 5;
    pub(super) const LIMIT: usize = 9;
    /// An integer's step and limit share the room of a single's limit.
    pub(super) const INTEGER_STEP: usize = 9;
    pub(super) const INTEGER_LIMIT: usize = 11;
    pub(super) const LINE: usize = 13;
    pub(super) const BODY: usize = 15;
}

type LoopFrame = [u8; FOR_FRAME as usize];

#[inline(always)]
fn word(frame: &LoopFrame, field: usize) -> u16 {
    u16::from_le_bytes([frame[field], frame[field + 1]])
}

#[inline(always)]
fn single(frame: &LoopFrame, field: usize) -> Single {
    Single::from_bytes([frame[field], frame[field + 1], frame[field + 2], frame[field + 3]])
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
        let (mut start, mut frame): (_, LoopFrame) = (memory.sp(), memory.read(memory.sp()));
        let is_newest = frame[0] == token::FOR
            && wanted.is_none_or(|wanted| wanted == word(&frame, field::VARIABLE));
        if !is_newest {
            start = memory.find_loop(wanted).ok_or(Error::NEXT_WITHOUT_FOR)?.start;
            frame = memory.read(start);
        }
        let address = word(&frame, field::VARIABLE);
        let order = if frame[field::TYPE] >= 0x80 {
            let step = word(&frame, field::INTEGER_STEP) as i16;
            let sum = step.checked_add(memory.word(address) as i16).ok_or(Error::OVERFLOW)?;
            memory.cycles += cost::NEXT[0];
            memory.set_word(address, sum as u16);
            sum.cmp(&(word(&frame, field::INTEGER_LIMIT) as i16))
        } else {
            let sum = (Single::from_bytes(memory.read(address)) + single(&frame, field::STEP))?;
            memory.cycles += cost::NEXT[1];
            memory.store(address, sum.to_bytes());
            sum.cmp(&single(&frame, field::LIMIT))
        };
        if order as u8 == frame[field::SIGN] {
            memory.set_sp(start.wrapping_add(FOR_FRAME));
            memory.set_word(at::STATEMENT_STACK, memory.sp());
            return Ok(None);
        }
        memory.set_sp(start);
        memory.set_word(at::LINE, word(&frame, field::LINE));
        Ok(Some(word(&frame, field::BODY)))
    }

    /// Pushes GOSUB's frame, for the statement whose line number is at `from`.
    #[inline]
    pub(crate) fn push_return(&mut self, from: u16) -> Outcome {
        self.memory.need_stack(GOSUB_FRAME + WORKING_ROOM)?;
        self.spend(cost::GOSUB);
        let (line, from): ([u8; 2], _) = (self.memory.read(at::LINE), from.to_le_bytes());
        self.memory.push([token::GOSUB, line[0], line[1], from[0], from[1]]);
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

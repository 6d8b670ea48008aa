//! The operators and functions of strings.
//!
//! A result is allotted before its arguments are given up, as in the original, so that string space
//! runs out and is packed at the same moments.

use std::cmp::Ordering;

use super::Basic;
use crate::code::Want;
use crate::cost;
use crate::error::{Error, Outcome};
use crate::memory::Span;
use crate::value::{Descriptor, Kind, Packed};

impl Basic<'_> {
    #[inline(always)]
    pub(super) fn temporary(&mut self, span: Span) -> Outcome<Packed> {
        self.spend(cost::STRING);
        Ok(self.memory.temporary(span)?.into())
    }

    pub(super) fn text_value(&mut self, text: &[u8]) -> Outcome<Packed> {
        self.spend(cost::STRING);
        Ok(self.memory.new_string(text)?.into())
    }

    /// Uses a string up, and gives its characters.
    #[inline]
    pub(super) fn characters_of(&mut self, value: Packed) -> Outcome<&[u8]> {
        let span = self.memory.release(value.descriptor()?);
        Ok(self.memory.characters(span))
    }

    #[inline(always)]
    pub(crate) fn join(&mut self, left: Descriptor, right: Descriptor) -> Outcome<Packed> {
        let memory = &mut self.memory;
        let length = memory.byte(left.0).checked_add(memory.byte(right.0));
        let joined = memory.allot(length.ok_or(Error::STRING_TOO_LONG)?)?;
        let (second, first) = (memory.release(right), memory.release(left));
        memory.copy(first.address, joined.address, first.length.into());
        let middle = joined.address.wrapping_add(first.length.into());
        memory.copy(second.address, middle, second.length.into());
        self.temporary(joined)
    }

    pub(super) fn compare_strings(&mut self, left: Descriptor, right: Descriptor) -> Ordering {
        let (right, left) = (self.memory.release(right), self.memory.release(left));
        self.spend(cost::COMPARE[2]);
        self.memory.characters(left).cmp(self.memory.characters(right))
    }

    /// At most `most` characters, from the offset that `start` gives for the string's length.
    #[inline(always)]
    pub(crate) fn part(
        &mut self,
        string: Packed,
        start: impl FnOnce(u8) -> u8,
        most: u8,
    ) -> Outcome<Packed> {
        let descriptor = string.descriptor()?;
        let length = self.memory.byte(descriptor.0);
        let start = start(length).min(length);
        let part = self.memory.copy_string(descriptor, start, most.min(length - start))?;
        self.memory.release(descriptor);
        self.temporary(part)
    }

    #[inline(always)]
    pub(super) fn repeated(&mut self, count: u8, character: u8) -> Outcome<Packed> {
        let span = self.memory.allot(count)?;
        self.memory.fill(span.address, count.into(), character);
        self.temporary(span)
    }

    pub(super) fn first_character(&mut self, string: Packed) -> Outcome<u8> {
        Ok(*self.characters_of(string)?.first().ok_or(Error::ILLEGAL_FUNCTION_CALL)?)
    }

    pub(super) fn hold_instr_start(&mut self, first: Packed) -> Outcome {
        let first =
            if first.kind == Kind::String { first } else { self.check(Want::POSITION, first)? };
        self.held.push(first);
        Ok(())
    }

    pub(super) fn instr(&mut self, has_start: bool, wanted: Packed) -> Outcome<Packed> {
        let string = self.take_held();
        let start = if has_start { self.take_held() } else { 1.into() };
        if start.kind == Kind::String || string.kind != Kind::String {
            return Err(Error::SYNTAX.into());
        }
        let wanted = self.memory.release(wanted.descriptor()?);
        let string = self.memory.release(string.descriptor()?);
        let (wanted, string) = (self.memory.characters(wanted), self.memory.characters(string));
        let first = usize::from(start.bits as u8).saturating_sub(1);
        let found = (first..string.len()).find(|&at| string[at..].starts_with(wanted));
        let passed = found.unwrap_or(string.len()).saturating_sub(first);
        self.spend(cost::STRING + passed as u64 * cost::MOVED);
        Ok(found.map_or(0, |at| at as i16 + 1).into())
    }

    /// VAL.
    pub(super) fn value_of(&mut self, string: Packed) -> Outcome<Packed> {
        let text = self.characters_of(string)?;
        if text.is_empty() {
            return Ok(0.into());
        }
        let (number, length) = newdos_numbers::parse_double(text)?;
        let cycles = cost::of_number(&text[..length], Kind::Double);
        self.spend(cycles.into());
        Ok(number.into())
    }

    /// CVI, CVS and CVD.
    pub(super) fn decoded(&mut self, string: Packed, kind: Kind) -> Outcome<Packed> {
        let size = usize::from(kind.size());
        let text = self.characters_of(string)?.get(..size).ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
        let mut bytes = [0; 8];
        bytes[..size].copy_from_slice(text);
        Ok(Packed { kind, bits: u64::from_le_bytes(bytes) })
    }

    /// MKI$, MKS$ and MKD$.
    pub(super) fn encoded(&mut self, number: Packed, kind: Kind) -> Outcome<Packed> {
        self.text_value(&number.convert(kind)?.bits.to_le_bytes()[..kind.size().into()])
    }
}

//! String space, which fills downward, and the descriptors of an expression's strings.

use std::cmp::Reverse;

use super::{Memory, at};
use crate::cost;
use crate::error::Error;
use crate::value::{Descriptor, Kind, Value};

/// What a descriptor holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) length: u8,
    pub(crate) address: u16,
}

const DESCRIPTOR: u16 = Kind::String.size();

impl Memory {
    #[inline(always)]
    pub(crate) fn span(&self, descriptor: u16) -> Span {
        Span { length: self.byte(descriptor), address: self.word(descriptor.wrapping_add(1)) }
    }

    #[inline(always)]
    pub(crate) fn set_span(&mut self, descriptor: u16, span: Span) {
        self.set_byte(descriptor, span.length);
        self.set_word(descriptor.wrapping_add(1), span.address);
    }

    #[inline]
    pub(crate) fn characters(&self, span: Span) -> &[u8] {
        self.slice(span.address, span.length.into())
    }

    /// Gives `span` a descriptor that lasts until its value is used.
    #[inline(always)]
    pub(crate) fn temporary(&mut self, span: Span) -> Result<Descriptor, Error> {
        let slot = self.word(at::NEXT_TEMPORARY);
        if slot == at::NEW_STRING {
            return Err(Error::STRING_FORMULA_TOO_COMPLEX);
        }
        self.set_span(slot, span);
        self.set_word(at::NEXT_TEMPORARY, slot.wrapping_add(DESCRIPTOR));
        Ok(Descriptor(slot))
    }

    pub(crate) fn drop_temporaries(&mut self) {
        self.set_word(at::NEXT_TEMPORARY, at::TEMPORARIES);
        self.set_aside.clear();
    }

    /// Frees the descriptor if it is the newest temporary.
    #[inline(always)]
    fn drop_temporary(&mut self, Descriptor(descriptor): Descriptor) -> bool {
        let is_newest = descriptor.wrapping_add(DESCRIPTOR) == self.word(at::NEXT_TEMPORARY);
        if is_newest {
            self.set_word(at::NEXT_TEMPORARY, descriptor);
        }
        is_newest
    }

    /// Uses a value up. A temporary's characters are free again if they were the last to be
    /// allotted, but can be read until more are.
    #[inline(always)]
    pub(crate) fn release(&mut self, descriptor: Descriptor) -> Span {
        let (span, free) = (self.span(descriptor.0), self.word(at::STRINGS));
        if self.drop_temporary(descriptor) && span.address.wrapping_sub(1) == free {
            self.set_word(at::STRINGS, free.wrapping_add(span.length.into()));
        }
        span
    }

    /// Uses a value up, and gives its characters.
    pub(crate) fn take_string(&mut self, descriptor: Descriptor) -> Vec<u8> {
        let span = self.release(descriptor);
        self.bytes(span.address, span.length.into())
    }

    /// Finds room for a string. That may move the others, so their spans must be read afterwards.
    #[inline(always)]
    pub(crate) fn allot(&mut self, length: u8) -> Result<Span, Error> {
        if self.string_room() < length.into() {
            self.collect_garbage();
            if self.string_room() < length.into() {
                return Err(Error::OUT_OF_STRING_SPACE);
            }
        }
        let free = self.word(at::STRINGS).wrapping_sub(length.into());
        self.set_word(at::STRINGS, free);
        self.cycles += u64::from(length) * cost::CHARACTER_COPIED;
        Ok(Span { length, address: free.wrapping_add(1) })
    }

    /// The bytes of string space below the newest string.
    #[inline(always)]
    pub(crate) fn string_room(&self) -> u16 {
        self.word(at::STRINGS).saturating_sub(self.word(at::STACK_TOP))
    }

    /// A temporary string.
    pub(crate) fn new_string(&mut self, text: &[u8]) -> Result<Value, Error> {
        let span = self.allot(text.len().try_into().map_err(|_| Error::STRING_TOO_LONG)?)?;
        self.write(span.address, text);
        self.temporary(span).map(Value::String)
    }

    /// A copy, in string space, of `length` characters of a string, from `offset`.
    #[inline(always)]
    pub(crate) fn copy_string(
        &mut self,
        descriptor: Descriptor,
        offset: u8,
        length: u8,
    ) -> Result<Span, Error> {
        let copy = self.allot(length)?;
        let from = self.span(descriptor.0).address.wrapping_add(offset.into());
        self.copy(from, copy.address, length.into());
        Ok(copy)
    }

    /// Gives a variable a copy of its characters in string space, wherever they were.
    pub(crate) fn own_string(&mut self, descriptor: u16) -> Result<(), Error> {
        let copy = self.copy_string(Descriptor(descriptor), 0, self.byte(descriptor))?;
        self.set_span(descriptor, copy);
        Ok(())
    }

    /// A variable points at a literal in the program, and takes a temporary's characters over.
    /// Another variable's, and those in a buffer, are copied.
    pub(super) fn assign_string(&mut self, variable: u16, value: Descriptor) -> Result<(), Error> {
        let mut span = self.span(value.0);
        let is_in_buffer = span.address <= self.word(at::PROGRAM);
        let is_anothers =
            span.address > self.word(at::STACK_TOP) && value.0 > self.word(at::VARIABLES);
        self.drop_temporary(value);
        if is_in_buffer || is_anothers {
            span = self.copy_string(value, 0, span.length)?;
        }
        self.set_span(variable, span);
        Ok(())
    }

    /// The address of every descriptor in a variable or an array.
    pub(crate) fn string_descriptors(&self) -> Vec<u16> {
        self.descriptors().collect()
    }

    fn descriptors(&self) -> impl Iterator<Item = u16> + '_ {
        let simple = self.variables().filter(|entry| !entry.name.is_function());
        let arrays = self.arrays().map(|entry| self.array(entry));
        let elements = arrays
            .filter(|array| array.kind == Kind::String)
            .flat_map(|array| (0..array.count()).map(move |index| array.element(index)));
        let places = simple.map(|entry| entry.place()).chain(elements);
        places.filter(|place| place.kind == Kind::String).map(|place| place.address)
    }

    /// Packs the strings that are in use against the top of memory, in their order.
    #[inline(never)]
    pub(crate) fn collect_garbage(&mut self) {
        let (floor, mut free) = (self.word(at::STACK_TOP), self.word(at::TOP));
        let temporaries = at::TEMPORARIES..self.word(at::NEXT_TEMPORARY).min(at::NEW_STRING);
        let all = temporaries.step_by(DESCRIPTOR.into()).chain(self.set_aside.iter().copied());
        let (mut live, mut looked_at) = (Vec::new(), 0);
        for descriptor in all.chain(self.descriptors()) {
            let span = self.span(descriptor);
            looked_at += 1;
            if span.length > 0 && span.address > floor {
                live.push((span.address, descriptor));
            }
        }
        live.sort_by_key(|&(address, _)| Reverse(address));
        // The original looks at every descriptor again for each string that it moves.
        self.cycles += (live.len() as u64 + 1) * looked_at * cost::DESCRIPTOR_PASSED;
        for &(address, descriptor) in &live {
            let length = self.byte(descriptor);
            if address <= free && free.saturating_sub(floor) >= length.into() {
                free -= u16::from(length);
                self.copy(address, free + 1, length.into());
                self.set_span(descriptor, Span { length, address: free + 1 });
                self.cycles += u64::from(length) * cost::MOVED;
            }
        }
        self.set_word(at::STRINGS, free);
    }
}

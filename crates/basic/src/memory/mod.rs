//! BASIC's data where the original keeps it: in the machine's memory, which is the only copy.
//!
//! From the bottom up lie the program, the simple variables, the arrays, free memory, the stack and
//! string space. A program may have poked any pointer, so nothing here trusts one: addresses wrap,
//! and every walk ends.

mod arrays;
pub(crate) mod at;
mod program;
mod stack;
mod strings;
mod text;
mod variables;

use newdos_dos::Ram;

pub(crate) use arrays::Array;
pub(crate) use program::{DIRECT, Line};
pub(crate) use stack::{FOR_FRAME, Frame, FrameKind, GOSUB_FRAME};
pub(crate) use strings::Span;
pub(crate) use text::{Spelled, Text};
pub(crate) use variables::{Entry, Name, Place};

use crate::value::{Kind, Packed};

const SIGNATURE: [u8; 2] = *b"DB";

/// The 64K, while BASIC has it, and BASIC's stack pointer.
#[derive(Default)]
pub(crate) struct Memory {
    ram: Ram,
    sp: u16,
    /// Grows whenever text or a variable may have moved or changed. What was worked out from memory
    /// in an earlier epoch must be checked again.
    epoch: u64,
    /// Descriptors that FN has put aside on the stack, whose strings are still wanted.
    set_aside: Vec<u16>,
    /// Z80 cycles that the work done so far would have taken, and that have yet to pass.
    pub(crate) cycles: u64,
}

impl Memory {
    /// Takes the 64K from the DOS, or gives it back, for a spare one.
    pub(crate) fn exchange(&mut self, ram: &mut Ram) {
        std::mem::swap(&mut self.ram, ram);
        self.touch();
    }

    #[inline]
    pub(crate) fn epoch(&self) -> u64 {
        self.epoch
    }

    /// Notes that anything may have changed.
    #[inline]
    pub(crate) fn touch(&mut self) {
        self.epoch += 1;
    }

    #[inline(always)]
    pub(crate) fn byte(&self, address: u16) -> u8 {
        self.ram.byte(address)
    }

    #[inline(always)]
    pub(crate) fn set_byte(&mut self, address: u16, byte: u8) {
        self.ram.set_byte(address, byte);
    }

    #[inline(always)]
    pub(crate) fn word(&self, address: u16) -> u16 {
        u16::from_le_bytes(self.read(address))
    }

    #[inline(always)]
    pub(crate) fn set_word(&mut self, address: u16, word: u16) {
        self.store(address, word.to_le_bytes());
    }

    #[inline(always)]
    pub(crate) fn read<const N: usize>(&self, address: u16) -> [u8; N] {
        match self.ram.0[usize::from(address)..].first_chunk() {
            Some(bytes) => *bytes,
            None => self.read_wrapping(address),
        }
    }

    #[cold]
    #[inline(never)]
    fn read_wrapping<const N: usize>(&self, address: u16) -> [u8; N] {
        self.ram.read(address)
    }

    #[inline(always)]
    pub(crate) fn store<const N: usize>(&mut self, address: u16, bytes: [u8; N]) {
        match self.ram.0[usize::from(address)..].first_chunk_mut() {
            Some(place) if address >= at::SCREEN => *place = bytes,
            _ => self.write(address, &bytes),
        }
    }

    #[inline(never)]
    pub(crate) fn write(&mut self, address: u16, bytes: &[u8]) {
        self.ram.write(address, bytes);
    }

    /// The `length` bytes from `address`, or as many as lie below the end of memory.
    #[inline]
    pub(crate) fn slice(&self, address: u16, length: usize) -> &[u8] {
        let rest = &self.ram.0[usize::from(address)..];
        &rest[..length.min(rest.len())]
    }

    /// The `length` bytes from `address`.
    pub(crate) fn bytes(&self, address: u16, length: usize) -> Vec<u8> {
        let mut bytes = self.slice(address, length).to_vec();
        bytes.extend(self.slice(0, length - bytes.len()));
        bytes
    }

    /// Moves `length` bytes, which may overlap.
    #[inline(always)]
    pub(crate) fn copy(&mut self, from: u16, to: u16, length: u16) {
        let (start, count) = (usize::from(from), usize::from(length));
        if to < at::SCREEN || usize::from(from.max(to)) + count > self.ram.0.len() {
            self.copy_wrapping(from, to, count);
        } else if count == 1 {
            self.ram.0[usize::from(to)] = self.ram.0[start];
        } else {
            self.ram.0.copy_within(start..start + count, to.into());
        }
    }

    #[cold]
    fn copy_wrapping(&mut self, from: u16, to: u16, length: usize) {
        self.write(to, &self.bytes(from, length));
    }

    #[inline]
    pub(crate) fn fill(&mut self, address: u16, length: u16, byte: u8) {
        (0..length).for_each(|offset| self.set_byte(address.wrapping_add(offset), byte));
    }

    /// How many file areas there are, and the size of each. A program that was loaded over them may
    /// jump back into BASIC, and its code must not then be taken for open files.
    pub(crate) fn file_areas(&self) -> (u8, u16) {
        let is_intact = self.read(at::SIGNATURE) == SIGNATURE;
        (if is_intact { self.byte(at::FILE_AREA_COUNT) } else { 0 }, self.word(at::FILE_AREA_SIZE))
    }

    pub(crate) fn set_file_areas(&mut self, count: u8, size: u16) {
        self.set_byte(at::FILE_AREA_COUNT, count);
        self.set_word(at::FILE_AREA_SIZE, size);
        self.store(at::SIGNATURE, SIGNATURE);
    }

    /// The value that machine code has left in the accumulator.
    pub(crate) fn accumulator(&self) -> Packed {
        let kind = Kind::from_code(self.byte(at::ACCUMULATOR_TYPE));
        Packed { kind, bits: u64::from_le_bytes(self.read(accumulator_for(kind))) }
    }

    /// Puts a value where machine code looks for it.
    pub(crate) fn set_accumulator(&mut self, value: Packed) {
        let size = if value.kind == Kind::String { 2 } else { value.kind.size() };
        self.set_byte(at::ACCUMULATOR_TYPE, value.kind as u8);
        self.write(accumulator_for(value.kind), &value.bits.to_le_bytes()[..size.into()]);
    }

    /// Forgets the variables, the strings, the stack, READ's place, ON ERROR and CONT.
    pub(crate) fn clear(&mut self) {
        self.fill(at::DEFAULT_TYPES, 26, Kind::Single as u8);
        self.set_word(at::STRINGS, self.word(at::TOP));
        self.set_word(at::ARRAYS, self.word(at::VARIABLES));
        self.set_word(at::FREE, self.word(at::VARIABLES));
        self.forget_places();
    }

    /// Forgets whatever points into the program's text, other than variables.
    pub(crate) fn forget_places(&mut self) {
        self.set_byte(at::IN_HANDLER, 0);
        self.set_word(at::HANDLER, 0);
        self.set_word(at::CONT_STATEMENT, 0);
        self.restore();
        self.reset_stack();
        self.touch();
    }

    /// RESTORE.
    pub(crate) fn restore(&mut self) {
        self.set_word(at::DATA, self.before_program());
    }
}

fn accumulator_for(kind: Kind) -> u16 {
    if kind == Kind::Double { at::DOUBLE_ACCUMULATOR } else { at::ACCUMULATOR }
}

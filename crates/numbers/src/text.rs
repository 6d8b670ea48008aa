//! A number's bytes, kept off the heap.

use std::ops::Deref;

/// More than the widest USING field takes with the widest number that overflows it.
const CAPACITY: usize = 63;

/// A short run of bytes: a number as it is printed, or as it is stored.
#[derive(Clone, Copy)]
pub struct Text {
    bytes: [u8; CAPACITY],
    /// At most `CAPACITY`.
    length: u8,
}

impl Text {
    #[inline]
    pub(crate) fn of(bytes: &[u8]) -> Self {
        let mut text = Self { bytes: [0; CAPACITY], length: 0 };
        text.extend(bytes);
        text
    }

    #[inline]
    pub(crate) fn push(&mut self, byte: u8) {
        self.extend(&[byte]);
    }

    #[inline]
    pub(crate) fn extend(&mut self, bytes: &[u8]) {
        let start = usize::from(self.length);
        if let Some(room) = self.bytes.get_mut(start..start + bytes.len()) {
            room.copy_from_slice(bytes);
            self.length += bytes.len() as u8;
        }
    }

    /// Adds `byte` `count` times, if that is above zero.
    pub(crate) fn repeat(&mut self, byte: u8, count: i32) {
        (0..count).for_each(|_| self.push(byte));
    }
}

impl Deref for Text {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.bytes[..usize::from(self.length)]
    }
}

impl std::fmt::Debug for Text {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "\"{}\"", self.escape_ascii())
    }
}

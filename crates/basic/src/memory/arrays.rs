//! Arrays: a variable's header, the size of the rest, the dimensions, and the elements.

use super::variables::HEADER;
use super::{Entry, Memory, Name, Place, at};
use crate::cost;
use crate::error::Error;
use crate::value::Kind;

/// From an array's start to its number of dimensions.
const RANK: u16 = HEADER + 2;

/// The bytes of stack that the original has in use when it makes an array.
const DIM_DEPTH: usize = 10;

/// An array that exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Array {
    pub(crate) start: u16,
    pub(crate) kind: Kind,
    /// The number of dimensions.
    pub(crate) rank: u8,
    /// The address of the first element.
    pub(crate) data: u16,
    /// The address after the last.
    pub(crate) end: u16,
}

impl Array {
    /// The number of elements.
    pub(crate) fn count(self) -> u16 {
        self.end.saturating_sub(self.data) / self.kind.size()
    }

    /// An element, counting in the order of memory.
    #[inline]
    pub(crate) fn element(self, index: u16) -> Place {
        let address = self.data.wrapping_add(index.wrapping_mul(self.kind.size()));
        Place { address, kind: self.kind }
    }
}

impl Memory {
    pub(crate) fn arrays(&self) -> impl Iterator<Item = Entry> + '_ {
        let size = |start: u16| self.word(start.wrapping_add(HEADER)).saturating_add(RANK);
        self.entries(self.word(at::ARRAYS), self.word(at::FREE), size)
    }

    pub(crate) fn array(&self, entry: Entry) -> Array {
        let rank = self.byte(entry.start.wrapping_add(RANK));
        let data = entry.start.wrapping_add(RANK + 1 + 2 * u16::from(rank));
        Array { start: entry.start, kind: entry.name.kind, rank, data, end: entry.end }
    }

    pub(crate) fn find_array(&self, name: Name) -> Option<Array> {
        self.arrays().find(|entry| entry.name == name).map(|entry| self.array(entry))
    }

    /// Makes an array of zeros, with the highest subscripts given in the text's order.
    pub(crate) fn dimension(&mut self, name: Name, bounds: &[u16]) -> Result<Array, Error> {
        let start = self.word(at::FREE);
        let counts = || bounds.iter().rev().map(|bound| bound.saturating_add(1));
        let rank = u8::try_from(bounds.len()).map_err(|_| Error::SUBSCRIPT_OUT_OF_RANGE)?;
        let shape = 1 + 2 * u16::from(rank);
        let size = counts().try_fold(name.kind.size(), u16::checked_mul);
        let end = size.and_then(|size| start.checked_add(RANK + shape)?.checked_add(size));
        let (size, end) = size.zip(end).ok_or(Error::SUBSCRIPT_OUT_OF_RANGE)?;
        self.need_room_up_to(usize::from(end) + DIM_DEPTH)?;

        let mut head = [&name.header()[..], &(shape + size).to_le_bytes(), &[rank]].concat();
        head.extend(counts().flat_map(u16::to_le_bytes));
        self.write(start, &head);
        self.fill(end - size, size, 0);
        self.cycles += u64::from(size) * cost::ZEROED;
        self.set_word(at::FREE, end);
        self.touch();
        Ok(self.array(Entry { name, start, end }))
    }

    /// The element whose subscripts, in the text's order, are `others` and then `last`.
    #[inline(always)]
    pub(crate) fn element(
        &self,
        array: Array,
        others: impl DoubleEndedIterator<Item = u16> + ExactSizeIterator,
        last: u16,
    ) -> Result<Place, Error> {
        let mut counts = array.start.wrapping_add(RANK + 1);
        if others.len() + 1 != usize::from(array.rank) || last >= self.word(counts) {
            return Err(Error::SUBSCRIPT_OUT_OF_RANGE);
        }
        let mut index = last;
        for subscript in others.rev() {
            counts = counts.wrapping_add(2);
            let count = self.word(counts);
            if subscript >= count {
                return Err(Error::SUBSCRIPT_OUT_OF_RANGE);
            }
            index = index.wrapping_mul(count).wrapping_add(subscript);
        }
        Ok(array.element(index))
    }
}

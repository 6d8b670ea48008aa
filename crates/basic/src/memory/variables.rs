//! Simple variables: a type, two characters of a name, and a value.

use super::{Memory, Spelled, at};
use crate::error::Error;
use crate::value::{Descriptor, Kind, Packed, Value};

/// The type and the name.
pub(super) const HEADER: u16 = 3;

/// A name whose type is settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Name {
    /// The first letter, with bit 7 set for a function, and the second character or 0.
    pub(crate) letters: [u8; 2],
    pub(crate) kind: Kind,
}

impl Name {
    pub(super) fn header(self) -> [u8; 3] {
        [self.kind as u8, self.letters[1], self.letters[0]]
    }

    pub(crate) fn is_function(self) -> bool {
        self.letters[0] & 0x80 != 0
    }
}

/// Where a variable's or an element's value is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    /// What VARPTR gives.
    pub(crate) address: u16,
    pub(crate) kind: Kind,
}

/// A variable or an array, from its type to the byte after its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub(crate) name: Name,
    pub(crate) start: u16,
    pub(crate) end: u16,
}

impl Entry {
    /// The value of an entry that is a simple variable.
    pub(crate) fn place(self) -> Place {
        Place { address: self.start.wrapping_add(HEADER), kind: self.name.kind }
    }
}

impl Memory {
    /// The name with the type that it has now.
    pub(crate) fn settle(&self, spelled: Spelled) -> Name {
        let letter = u16::from((spelled.letters[0] & 0x7F).saturating_sub(b'A'));
        let by_default = || Kind::from_code(self.byte(at::DEFAULT_TYPES + letter));
        Name { letters: spelled.letters, kind: spelled.suffix.unwrap_or_else(by_default) }
    }

    pub(crate) fn variables(&self) -> impl Iterator<Item = Entry> + '_ {
        let size = |start| HEADER + u16::from(self.byte(start));
        self.entries(self.word(at::VARIABLES), self.word(at::ARRAYS), size)
    }

    /// The entries from `start` to `limit`. `size` must not be 0.
    pub(super) fn entries<'a>(
        &'a self,
        mut start: u16,
        limit: u16,
        size: impl Fn(u16) -> u16 + 'a,
    ) -> impl Iterator<Item = Entry> + 'a {
        std::iter::from_fn(move || {
            (start < limit).then(|| {
                let [code, second, first] = self.read(start);
                let name = Name { letters: [first, second], kind: Kind::from_code(code) };
                let entry = Entry { name, start, end: start.saturating_add(size(start)) };
                start = entry.end;
                entry
            })
        })
    }

    pub(crate) fn find_variable(&self, name: Name) -> Option<Place> {
        self.variables().find(|entry| entry.name == name).map(Entry::place)
    }

    /// Finds a variable, or makes it, which moves the arrays up.
    pub(crate) fn declare(&mut self, name: Name) -> Result<Place, Error> {
        if let Some(place) = self.find_variable(name) {
            return Ok(place);
        }
        let (start, free) = (self.word(at::ARRAYS), self.word(at::FREE));
        let size = HEADER + name.kind.size();
        self.need_room_up_to(usize::from(free.max(start)) + usize::from(size))?;
        self.copy(start, start + size, free.saturating_sub(start));
        self.cycles += u64::from(free.saturating_sub(start)) * crate::cost::MOVED;
        self.store(start, name.header());
        self.fill(start + HEADER, name.kind.size(), 0);
        self.set_word(at::ARRAYS, start + size);
        self.set_word(at::FREE, free + size);
        self.touch();
        Ok(Place { address: start + HEADER, kind: name.kind })
    }

    /// Takes out a variable or an array, and closes the gap.
    pub(crate) fn remove(&mut self, entry: Entry) {
        let (size, free) = (entry.end.wrapping_sub(entry.start), self.word(at::FREE));
        self.copy(entry.end, entry.start, free.saturating_sub(entry.end));
        if entry.start < self.word(at::ARRAYS) {
            self.set_word(at::ARRAYS, self.word(at::ARRAYS).wrapping_sub(size));
        }
        self.set_word(at::FREE, free.wrapping_sub(size));
        self.touch();
    }

    pub(crate) fn load(&self, place: Place) -> Value {
        self.fetch(place).into()
    }

    #[inline(always)]
    pub(crate) fn fetch(&self, Place { address, kind }: Place) -> Packed {
        // A read wider than the last write would stall the host.
        if kind == Kind::Single {
            return Packed { kind, bits: u32::from_le_bytes(self.read(address)).into() };
        }
        let bits = match kind {
            Kind::Integer => self.word(address).into(),
            Kind::String => address.into(),
            _ => u64::from_le_bytes(self.read(address)),
        };
        Packed { kind, bits }
    }

    /// LET.
    #[inline(always)]
    pub(crate) fn assign(&mut self, place: Place, value: impl Into<Packed>) -> Result<(), Error> {
        let bits = value.into().convert(place.kind)?.bits;
        match place.kind {
            Kind::Single => self.store(place.address, (bits as u32).to_le_bytes()),
            Kind::Integer => self.set_word(place.address, bits as u16),
            Kind::Double => self.store(place.address, bits.to_le_bytes()),
            Kind::String => self.assign_string(place.address, Descriptor(bits as u16))?,
        }
        Ok(())
    }

    pub(crate) fn assign_text(&mut self, place: Place, text: &[u8]) -> Result<(), Error> {
        if place.kind != Kind::String {
            return Err(Error::TYPE_MISMATCH);
        }
        let value = self.new_string(text)?;
        self.assign(place, value)
    }

    /// Lets `change` alter the program, and moves the variables to wherever it then ends. Strings
    /// that lay in the text are copied to string space first, and functions are forgotten.
    pub(crate) fn keeping_variables(
        &mut self,
        change: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let text = self.word(at::PROGRAM)..self.word(at::VARIABLES);
        for descriptor in self.string_descriptors() {
            if text.contains(&self.span(descriptor).address) {
                self.own_string(descriptor)?;
            }
        }
        let functions: Vec<_> = self.variables().filter(|entry| entry.name.is_function()).collect();
        functions.iter().for_each(|entry| self.fill(entry.place().address, 2, 0));
        let arrays = self.word(at::ARRAYS).wrapping_sub(text.end);
        let saved = self.bytes(text.end, self.word(at::FREE).saturating_sub(text.end).into());

        let changed = change(self);
        let start = self.word(at::VARIABLES);
        self.set_word(at::ARRAYS, start);
        self.set_word(at::FREE, start);
        self.touch();
        self.need_room_up_to(usize::from(start) + saved.len())?;
        self.write(start, &saved);
        self.set_word(at::ARRAYS, start.wrapping_add(arrays));
        self.set_word(at::FREE, start.wrapping_add(saved.len() as u16));
        changed
    }
}

//! A file area, in the original's layout: 13 bytes of state, the FCB, and one buffer or two.

use newdos_fs::SECTOR_SIZE;

use super::at;
use super::channel::Channel;
use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::memory::{self, Memory};

const HEADER: usize = 13;
const FCB: u16 = HEADER as u16;
const BUFFER: u16 = FCB + 32;
pub(super) const SECTOR: u16 = SECTOR_SIZE as u16;
/// Where a sequential file keeps its column.
const COLUMN: u16 = 10;

// The first byte. It is zero while the area is closed.
const MARKED_ITEMS: u8 = 0x01;
const FIXED_ITEMS: u8 = 0x02;
const FIXED_RECORDS: u8 = 0x04;
const RECORDS: u8 = 0x08;
const HAS_PUT: u8 = 0x10;
const READABLE: u8 = 0x20;
const WRITABLE: u8 = 0x40;
const GET_AND_PUT: u8 = 0x80;
// The second.
const HAS_PLACES: u8 = 0x40;
const MAY_GROW: u8 = 0x80;

/// What a file holds, as OPEN was told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    /// For PRINT# and INPUT#.
    Text,
    /// Records that FIELD divides.
    Field,
    /// For GET and PUT with a list of items.
    Items(Items, Records),
}

/// How items are told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Items {
    /// Each begins with a mark of its type and length.
    Marked,
    /// They are bare bytes.
    Fixed,
}

/// How items are grouped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Records {
    /// Each record begins with a mark.
    Variable,
    /// All have one length.
    Fixed,
    /// There are no records.
    None,
}

impl Layout {
    pub(super) fn records(self) -> Records {
        match self {
            Self::Text => Records::None,
            Self::Field => Records::Fixed,
            Self::Items(_, records) => records,
        }
    }

    fn bits(self) -> u8 {
        let records = match self.records() {
            Records::Variable => RECORDS,
            Records::Fixed => RECORDS | FIXED_RECORDS,
            Records::None => 0,
        };
        match self {
            Self::Text => RECORDS,
            Self::Field => GET_AND_PUT | records,
            Self::Items(Items::Marked, _) => GET_AND_PUT | MARKED_ITEMS | records,
            Self::Items(Items::Fixed, _) => GET_AND_PUT | FIXED_ITEMS | records,
        }
    }

    fn from_bits(bits: u8) -> Self {
        let has = |bit| bits & bit != 0;
        let records = match (has(RECORDS), has(FIXED_RECORDS)) {
            (_, true) => Records::Fixed,
            (true, false) => Records::Variable,
            (false, false) => Records::None,
        };
        match (has(GET_AND_PUT), has(MARKED_ITEMS), has(FIXED_ITEMS)) {
            (false, ..) => Self::Text,
            (true, true, _) => Self::Items(Items::Marked, records),
            (true, false, true) => Self::Items(Items::Fixed, records),
            (true, false, false) => Self::Field,
        }
    }
}

/// What a file was opened for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Access {
    pub(super) reads: bool,
    pub(super) writes: bool,
    pub(super) grows: bool,
}

/// The bytes of the file at which the last GET or PUT took place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Places {
    /// The start of its record.
    pub(super) record: u32,
    /// Its first item.
    pub(super) first: u32,
    /// The byte after its last item.
    pub(super) next: u32,
}

/// An open area's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct State {
    pub(super) layout: Layout,
    pub(super) access: Access,
    /// The length of a record, or the most that one may have. Never 0.
    pub(super) length: u32,
    /// Nothing before the first GET or PUT, or after a seek.
    pub(super) places: Option<Places>,
}

/// A file area, by its address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Area(u16);

impl Area {
    /// Every area, from number 1.
    pub(super) fn all(memory: &Memory) -> impl Iterator<Item = Self> + use<> {
        let (count, size) = memory.file_areas();
        let address = move |index| memory::at::FILE_AREAS.wrapping_add(size.wrapping_mul(index));
        (0..count.into()).map(address).map(Self)
    }

    pub(super) fn numbered(memory: &Memory, number: u8) -> Result<Self, Error> {
        let index = number.checked_sub(1).ok_or(Error::BAD_FILE_NUMBER)?;
        Self::all(memory).nth(index.into()).ok_or(Error::BAD_FILE_NUMBER)
    }

    /// The area whose number comes next in the statement, with or without `#`.
    pub(super) fn parse(basic: &mut Basic) -> Outcome<Self> {
        basic.eat(b'#');
        let number = basic.byte()?;
        Ok(Self::numbered(&basic.memory, number)?)
    }

    /// Whether the areas have a second buffer, without which FIELD's records are whole sectors.
    pub(super) fn has_two_buffers(memory: &Memory) -> bool {
        memory.file_areas().1 > BUFFER + SECTOR
    }

    pub(super) fn channel(self) -> Channel {
        Channel(self.0.wrapping_add(FCB))
    }

    /// The first buffer, which FIELD divides.
    pub(super) fn buffer(self) -> u16 {
        self.0.wrapping_add(BUFFER)
    }

    pub(super) fn is_open(self, memory: &Memory) -> bool {
        memory.byte(self.0) != 0
    }

    /// BAD FILE MODE if the area is closed.
    pub(super) fn state(self, memory: &Memory) -> Result<State, Error> {
        if !self.is_open(memory) {
            return Err(Error::BAD_FILE_MODE);
        }
        let bytes: [u8; HEADER] = memory.read(self.0);
        let [first, second, low, high, ..] = bytes;
        let place = |at: usize| u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], 0]);
        let places = Places { next: place(4), record: place(7), first: place(10) };
        Ok(State {
            layout: Layout::from_bits(first),
            access: Access {
                reads: first & READABLE != 0,
                writes: first & WRITABLE != 0,
                grows: second & MAY_GROW != 0,
            },
            length: u16::from_le_bytes([low, high]).max(1).into(),
            places: (second & HAS_PLACES != 0).then_some(places),
        })
    }

    /// Stores the state, and whether the last transfer was a PUT, which only a PEEK can tell.
    pub(super) fn set_state(self, memory: &mut Memory, state: State, has_put: bool) {
        let State { layout, access, length, places } = state;
        let bit = |on: bool, bit: u8| if on { bit } else { 0 };
        let access_bits = bit(access.reads, READABLE) | bit(access.writes, WRITABLE);
        let mut bytes = vec![
            layout.bits() | access_bits | bit(has_put, HAS_PUT),
            bit(access.grows, MAY_GROW) | bit(places.is_some(), HAS_PLACES),
        ];
        bytes.extend((length as u16).to_le_bytes());
        for place in places.iter().flat_map(|places| [places.next, places.record, places.first]) {
            bytes.extend(&place.to_le_bytes()[..3]);
        }
        memory.write(self.0, &bytes);
    }

    /// Marks the area as closed. Its buffers keep their bytes.
    pub(super) fn release(self, memory: &mut Memory) {
        memory.fill(self.0, BUFFER, 0);
    }

    /// The column that PRINT# has reached.
    pub(super) fn column(self, memory: &Memory) -> u8 {
        memory.byte(self.0.wrapping_add(COLUMN))
    }

    pub(super) fn set_column(self, memory: &mut Memory, column: u8) {
        memory.set_byte(self.0.wrapping_add(COLUMN), column);
    }
}

/// Runs the part of a statement that uses a file. As in the original, its expressions may then use
/// no file area, not even the same one.
pub(super) fn exclusively<T>(
    basic: &mut Basic,
    work: impl FnOnce(&mut Basic) -> Outcome<T>,
) -> Outcome<T> {
    if basic.memory.byte(at::BUSY) != 0 {
        return Err(Error::STATEMENT_USES_2_FILE_AREAS.into());
    }
    basic.memory.set_byte(at::BUSY, 1);
    let outcome = work(basic);
    basic.memory.set_byte(at::BUSY, 0);
    outcome
}

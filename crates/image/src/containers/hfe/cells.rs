//! A track as the cells that pass the head: FM and MFM, both ways.
//!
//! Each bit is a clock cell and then a data cell. A mark differs from data by clock cells that are missing.

use crate::containers::codec::{MAX_SECTORS, Place, Slot, Track};
use crate::containers::recording::{self, ID_FIELD, ID_MARK, MARK_WINDOW, Role};
use crate::{DataMark, Density, Sector};

/// Three A1H bytes, each without one clock.
const MFM_SYNC: u64 = 0x4489_4489_4489;

/// The clock bits of an FM mark.
const FM_MARK_CLOCK: u8 = 0xC7;

/// The clock bit that an MFM sync byte lacks.
const SYNC_MISSING_CLOCK: u8 = 0x04;

/// How bytes become cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Encoding {
    Mfm,
    /// FM at its own rate, which is rare.
    Fm,
    /// FM at the rate of MFM: an empty cell precedes each real one.
    SlowFm,
}

const ENCODINGS: [Encoding; 3] = [Encoding::Mfm, Encoding::Fm, Encoding::SlowFm];

impl Encoding {
    pub(super) fn of(density: Density) -> Self {
        if density == Density::Double { Self::Mfm } else { Self::SlowFm }
    }

    fn density(self) -> Density {
        if self == Self::Mfm { Density::Double } else { Density::Single }
    }

    /// The cells of one byte.
    const fn width(self) -> usize {
        if matches!(self, Self::SlowFm) { 32 } else { 16 }
    }

    /// A byte and its clocks as cells, the first in the highest of `width` bits.
    const fn weave(self, clock: u8, data: u8) -> u64 {
        let (step, mut cells, mut bit) = (self.width() / 16, 0, 8);
        while bit > 0 {
            bit -= 1;
            cells = (cells << step | (clock >> bit & 1) as u64) << step | (data >> bit & 1) as u64;
        }
        cells
    }

    /// Whether the last cells seen, the latest in bit 0, end with a mark.
    fn ends_with_mark(self, recent: u64) -> bool {
        /// A zero byte, then the clocks of a mark and the five bits that all marks have; the other three are free.
        const fn fm(encoding: Encoding) -> (u64, u64) {
            let pattern =
                encoding.weave(0xFF, 0) << encoding.width() | encoding.weave(FM_MARK_CLOCK, 0xF8);
            (u64::MAX >> (64 - 2 * encoding.width()) & !encoding.weave(0, 0x07), pattern)
        }
        let (mask, pattern) = match self {
            Self::Mfm => (u64::MAX << 16, MFM_SYNC << 16),
            Self::Fm => const { fm(Self::Fm) },
            Self::SlowFm => const { fm(Self::SlowFm) },
        };
        recent & mask == pattern
    }
}

/// The cells of one revolution, the first in bit 0 of the first byte. Positions wrap round.
#[derive(Default)]
pub(super) struct Cells {
    pub(super) packed: Vec<u8>,
    length: usize,
}

impl Cells {
    pub(super) fn new(packed: Vec<u8>) -> Self {
        Self { length: 8 * packed.len(), packed }
    }

    /// Appends the cells of `byte`, less the first `skip`.
    pub(super) fn push(&mut self, byte: u8, skip: u8) {
        for bit in skip..8 {
            self.length += 1;
            self.packed.resize(self.length.div_ceil(8), 0);
            self.set(self.length - 1, byte >> bit & 1 != 0);
        }
    }

    fn wrap(&self, at: usize) -> usize {
        if at < self.length { at } else { at % self.length.max(1) }
    }

    fn get(&self, at: usize) -> bool {
        let at = self.wrap(at);
        self.packed.get(at / 8).is_some_and(|byte| byte >> (at % 8) & 1 != 0)
    }

    fn set(&mut self, at: usize, on: bool) {
        let at = self.wrap(at);
        if let Some(byte) = self.packed.get_mut(at / 8) {
            *byte = *byte & !(1 << (at % 8)) | u8::from(on) << (at % 8);
        }
    }

    fn decode(&self, encoding: Encoding, at: usize, count: usize) -> impl Iterator<Item = u8> {
        let step = encoding.width() / 8;
        let byte = move |start: usize| {
            (1..=8).fold(0, |byte, bit| byte << 1 | u8::from(self.get(start + bit * step - 1)))
        };
        (0..count).map(move |n| byte(at + n * encoding.width()))
    }

    /// Records `byte` at `at`, and returns the position after it.
    pub(super) fn record(&mut self, encoding: Encoding, at: usize, byte: u8, role: Role) -> usize {
        let previous = u8::from(at > 0 && self.get(at - 1));
        let clock = match (encoding, role) {
            (Encoding::Mfm, Role::Sync) => !(byte | byte >> 1 | SYNC_MISSING_CLOCK),
            (Encoding::Mfm, _) => !(byte | byte >> 1 | previous << 7),
            (_, Role::IdMark | Role::DataMark) => FM_MARK_CLOCK,
            (_, _) => 0xFF,
        };
        let (cells, width) = (encoding.weave(clock, byte), encoding.width());
        (0..width).for_each(|n| self.set(at + n, cells >> (width - 1 - n) & 1 != 0));
        at + width
    }

    /// The first mark that ends between `from` and `to`: its encoding, its position and its value.
    /// Positions are a revolution high, so that a mark across the index has one too.
    fn next_mark(&self, from: usize, to: usize) -> Option<(Encoding, usize, u8)> {
        let mut recent =
            (from - 64..from).fold(0, |recent, at| recent << 1 | u64::from(self.get(at)));
        let mut index = self.wrap(from);
        for end in from + 1..=to {
            recent = recent << 1 | u64::from(self.get(index));
            index = if index + 1 == self.length { 0 } else { index + 1 };
            if let Some(encoding) =
                ENCODINGS.into_iter().find(|encoding| encoding.ends_with_mark(recent))
            {
                let at = end - encoding.width();
                return Some((encoding, at, self.decode(encoding, at, 1).next()?));
            }
        }
        None
    }

    /// Finds the sectors. A slot's `header` is the position of its data mark times 4, plus its encoding; its `data` is
    /// where the track's unpacked bytes have its ID field and then its data field.
    pub(super) fn scan(&self, place: Place) -> Track {
        let mut track = Track::default();
        let mut from = self.length;
        while self.length >= 64 && track.slots.len() < MAX_SECTORS {
            let Some((encoding, at, mark)) = self.next_mark(from, 2 * self.length) else { break };
            from = at + encoding.width();
            if mark == ID_MARK {
                from = self.add_sector(&mut track, place, encoding, at).unwrap_or(from);
            }
        }
        track
    }

    /// Adds the sector whose ID mark is at `at`, if it has data, and returns the position after that if it is sound.
    fn add_sector(
        &self,
        track: &mut Track,
        place: Place,
        encoding: Encoding,
        at: usize,
    ) -> Option<usize> {
        let (width, density) = (encoding.width(), encoding.density());
        let (found, data_at, mark) =
            self.next_mark(at + ID_FIELD * width, at + MARK_WINDOW * width)?;
        let mark = DataMark::from_byte(mark).filter(|_| found == encoding)?;
        let id_field: Vec<u8> = self.decode(encoding, at, ID_FIELD).collect();
        let id = recording::sector_id(place, density, *id_field[1..].first_chunk()?);
        let length = usize::from(id.size) + 3;
        let end = Some(data_at + length * width).filter(|end| end - at <= self.length)?;
        let data = track.unpacked.len();
        track.slots.push(Slot {
            id,
            mark,
            header: 4 * self.wrap(data_at) + encoding as usize,
            data,
        });
        track.unpacked.extend(id_field.into_iter().chain(self.decode(encoding, data_at, length)));
        recording::is_sound(density, &track.unpacked[data + ID_FIELD..]).then_some(end)
    }

    /// Replaces the data field of a sector that [`Cells::scan`] found.
    pub(super) fn rewrite(&mut self, slot: &Slot, field: &[u8]) {
        let encoding = ENCODINGS[slot.header % 4 % ENCODINGS.len()];
        let mut at = slot.header / 4 + self.length;
        for (n, &byte) in field.iter().enumerate() {
            at = self.record(encoding, at, byte, if n == 0 { Role::DataMark } else { Role::Plain });
        }
        if encoding == Encoding::Mfm {
            self.set(at, !self.get(at - 1) && !self.get(at + 1));
        }
    }
}

/// The sector that [`Cells::scan`] put in `track`.
pub(super) fn sector<'a>(track: &'a Track, slot: &Slot) -> Sector<'a> {
    let (size, density) = (usize::from(slot.id.size), slot.id.density);
    let (id_field, field) = track.unpacked[slot.data..][..ID_FIELD + size + 3].split_at(ID_FIELD);
    let found = slot.with_data(&field[1..=size], recording::is_sound(density, field));
    Sector { id_crc_ok: recording::is_sound(density, id_field), ..found }
}

//! IMD (ImageDisk): a comment, then a record for each track: five bytes, maps of its IDs, and a record for each sector.

use std::borrow::Cow;
use std::ops::Range;

use super::codec::{Codec, Place, Slot, Track, word};
use super::recording::{self, EIGHT_INCH, FIVE_INCH};
use crate::{Container, DataMark, Density, ImageError, Sector, SectorId};

pub(crate) const SIGNATURE: &[u8] = b"IMD ";
const END_OF_COMMENT: u8 = 0x1A;

/// The date is fixed, so that the same disk always gives the same file.
const COMMENT: &[u8] = b"IMD 1.18: 01/01/1980 00:00:00\r\nnewdos\r\n";

/// Modes 0 to 2 are single density at 500, 300 and 250 kbit/s, and 3 to 5 double density.
const MODES_PER_DENSITY: u8 = 3;
const FIVE_INCH_RATE: u8 = 2;

/// Bits of the head byte: the IDs' track numbers, or side numbers, follow the sector numbers.
const TRACK_MAP: u8 = 0x80;
const SIDE_MAP: u8 = 0x40;

/// In place of a length code: a table of each sector's length follows the maps.
const SIZE_TABLE: u8 = 0xFF;

/// A sector record's first byte is 0 if there is no data, and otherwise 1 more than these bits.
const FILLED: u8 = 1;
const DELETED: u8 = 2;
const CRC_ERROR: u8 = 4;

/// Bounds on what a small file can expand to; each is well above any real disk.
const MAX_TRACK_DATA: usize = 32 << 10;
const MAX_RECORDS: usize = 1024;

/// A track record.
#[derive(Clone)]
struct Record {
    place: Place,
    /// One that is cut off or broken runs to the end of the file.
    range: Range<usize>,
    whole: bool,
}

/// Walks the track record at `start`, showing each sector that has data to `found`.
fn walk(bytes: &[u8], start: usize, mut found: impl FnMut(Slot)) -> Option<Record> {
    let &[mode, cylinder, head, count, code] = bytes.get(start..)?.first_chunk()?;
    let place = Place { cylinder, side: head & !(TRACK_MAP | SIDE_MAP) };
    if mode >= 2 * MODES_PER_DENSITY || place.side > 1 || (7..SIZE_TABLE).contains(&code) {
        return None;
    }
    let density = if mode < MODES_PER_DENSITY { Density::Single } else { Density::Double };
    let (count, mut at) = (usize::from(count), start + 5);
    let mut map = |length: usize| {
        at += length;
        bytes.get(at - length..at)
    };
    let numbers = map(count)?;
    let tracks = map(if head & TRACK_MAP == 0 { 0 } else { count })?;
    let sides = map(if head & SIDE_MAP == 0 { 0 } else { count })?;
    let sizes = map(if code == SIZE_TABLE { 2 * count } else { 0 })?;
    let mut total = 0;
    for (n, &number) in numbers.iter().enumerate() {
        let size = if code == SIZE_TABLE { word(sizes, 2 * n) } else { 128 << code };
        total += size;
        let kind = bytes.get(at).copied().unwrap_or(u8::MAX).checked_sub(1);
        let length = kind.map_or(0, |kind| if kind & FILLED == 0 { size } else { 1 });
        if kind > Some(7) || at + 1 + length > bytes.len() || size == 0 || total > MAX_TRACK_DATA {
            return Some(Record { place, range: start..bytes.len(), whole: false });
        }
        if let Some(kind) = kind {
            let (track, side) =
                (*tracks.get(n).unwrap_or(&cylinder), *sides.get(n).unwrap_or(&place.side));
            let id =
                SectorId { address: place.sector(number), track, side, density, size: size as u16 };
            let mark = if kind & DELETED == 0 { DataMark::Fb } else { DataMark::F8 };
            found(Slot { id, mark, header: at, data: at + 1 });
        }
        at += 1 + length;
    }
    Some(Record { place, range: start..at, whole: true })
}

/// A PC's controller knows two marks, so every directory mark is recorded as "deleted".
fn sector_record(data: &[u8], mark: DataMark, crc_ok: bool) -> Vec<u8> {
    let filled = data.windows(2).all(|pair| pair[0] == pair[1]);
    let flag = |on: bool, bit: u8| if on { bit } else { 0 };
    let kind =
        flag(filled, FILLED) | flag(mark != DataMark::Fb, DELETED) | flag(!crc_ok, CRC_ERROR);
    [1 + kind]
        .iter()
        .chain(data.iter().take(if filled { 1 } else { data.len() }))
        .copied()
        .collect()
}

#[derive(Clone)]
pub(crate) struct Imd {
    /// Where the first track record is, or would be.
    start: usize,
    records: Vec<Record>,
}

impl Imd {
    pub(crate) fn blank() -> (Vec<u8>, Self) {
        (
            [COMMENT, &[END_OF_COMMENT]].concat(),
            Self { start: COMMENT.len() + 1, records: Vec::new() },
        )
    }

    /// Whatever follows the last record that makes sense is left alone: padding, or the remains of a cut-off file.
    pub(crate) fn parse(bytes: &[u8]) -> Result<Self, ImageError> {
        let malformed = |fault| ImageError::Malformed { container: Container::Imd, fault };
        let end = bytes
            .iter()
            .position(|&byte| byte == END_OF_COMMENT)
            .ok_or(malformed("its comment never ends"))?;
        let imd = Self::index(bytes, end + 1);
        if imd.records.is_empty() && bytes[end..].iter().any(|&byte| byte != END_OF_COMMENT) {
            return Err(malformed("its first track record makes no sense"));
        }
        Ok(imd)
    }

    fn index(bytes: &[u8], start: usize) -> Self {
        let records = std::iter::successors(walk(bytes, start, drop), |last| {
            walk(bytes, last.range.end, drop)
        });
        Self { start, records: records.take(MAX_RECORDS).collect() }
    }

    fn track_record(&self, place: Place, sectors: &[Sector]) -> Result<Vec<u8>, ImageError> {
        let Some(first) = sectors.first().map(|sector| sector.id) else { return Ok(Vec::new()) };
        let ids = || sectors.iter().map(|sector| sector.id);
        if ids().any(|id| (id.density, id.size) != (first.density, first.size)) {
            return Err(
                self.cannot_hold("a track of mixed densities or sector sizes", Container::Dmk)
            );
        }
        let five_inch = recording::first_fit(sectors, &[FIVE_INCH, EIGHT_INCH])? == FIVE_INCH;
        let mode = if five_inch { FIVE_INCH_RATE } else { 0 }
            + MODES_PER_DENSITY * u8::from(first.density == Density::Double);
        let track_map = if ids().all(|id| id.track == place.cylinder) { 0 } else { TRACK_MAP };
        let side_map = if ids().all(|id| id.side == place.side) { 0 } else { SIDE_MAP };
        let mut record = vec![
            mode,
            place.cylinder,
            place.side | track_map | side_map,
            sectors.len() as u8,
            first.size_code(),
        ];
        record.extend(ids().map(|id| id.address.sector));
        record.extend(ids().map(|id| id.track).filter(|_| track_map != 0));
        record.extend(ids().map(|id| id.side).filter(|_| side_map != 0));
        record.extend(
            sectors
                .iter()
                .flat_map(|sector| sector_record(&sector.data, sector.mark, sector.crc_ok)),
        );
        Ok(record)
    }
}

impl Codec for Imd {
    fn container(&self) -> Container {
        Container::Imd
    }

    fn duplicate(&self) -> Box<dyn Codec> {
        Box::new(self.clone())
    }

    fn cylinders(&self, _: &[u8]) -> usize {
        self.records.iter().map(|record| usize::from(record.place.cylinder) + 1).max().unwrap_or(0)
    }

    fn scan(&self, bytes: &[u8], place: Place) -> Track {
        let mut track = Track::default();
        // A track of mixed density has a record for each.
        for record in self.records.iter().filter(|record| record.place == place).take(2) {
            walk(bytes, record.range.start, |slot| track.slots.push(slot));
        }
        track
    }

    fn read<'a>(&'a self, bytes: &'a [u8], _: &'a Track, slot: &Slot) -> Sector<'a> {
        let kind = bytes[slot.header] - 1;
        let data = match kind & FILLED {
            0 => Cow::Borrowed(slot.plain(bytes)),
            _ => Cow::Owned(vec![bytes[slot.data]; slot.id.size.into()]),
        };
        slot.with_data(data, kind & CRC_ERROR == 0)
    }

    fn write(
        &mut self,
        bytes: &mut Vec<u8>,
        slot: &Slot,
        data: &[u8],
        mark: DataMark,
    ) -> Result<(), ImageError> {
        let old = if (bytes[slot.header] - 1) & FILLED == 0 { data.len() } else { 1 };
        let record = sector_record(data, mark, true);
        let moved = record.len() != 1 + old;
        bytes.splice(slot.header..slot.data + old, record);
        if moved {
            *self = Self::index(bytes, self.start);
        }
        Ok(())
    }

    fn format(
        &mut self,
        bytes: &mut Vec<u8>,
        place: Place,
        sectors: &[Sector],
    ) -> Result<(), ImageError> {
        let record = self.track_record(place, sectors)?;
        let before = self.records.iter().take_while(|record| record.whole && record.place < place);
        let at = before.last().map_or(self.start, |record| record.range.end);
        for old in self.records.iter().rev().filter(|old| old.place == place) {
            bytes.drain(old.range.clone());
        }
        bytes.splice(at..at, record);
        *self = Self::index(bytes, self.start);
        Ok(())
    }
}

//! JV3: up to two blocks, each 2,901 three-byte headers, a flag byte, and then the data of those headers in order.

use super::codec::{Codec, Place, Slot, Track};
use crate::{Container, DataMark, Density, ImageError, Sector, SectorId};

const HEADERS: usize = 2901;
const TABLE_SIZE: usize = 3 * HEADERS + 1;
const BLOCKS: usize = 2;

/// The first table's last byte: 0 forbids writing, FFH allows it.
const WRITABLE: usize = TABLE_SIZE - 1;

/// The track and the sector of a header that is not in use.
const FREE: u8 = 0xFF;
const FREE_FLAGS: u8 = 0xFC;

const DOUBLE_DENSITY: u8 = 0x80;
const MARK: u8 = 0x60;
const SIDE: u8 = 0x10;
const CRC_ERROR: u8 = 0x08;
const SIZE: u8 = 0x03;

/// A header and the space that it stands for, which may lie past the end of the file.
#[derive(Clone, Copy)]
struct Entry {
    header: u32,
    data: u32,
    track: u8,
    sector: u8,
    flags: u8,
}

impl Entry {
    fn is_free(&self) -> bool {
        self.track == FREE
    }

    /// A free header's size code is the complement of a used one's, so that FFH FFH FFH stands for 256 bytes.
    fn size(&self) -> usize {
        128 << ((self.flags & SIZE) ^ if self.is_free() { 2 } else { 1 })
    }

    fn end(&self) -> usize {
        self.data as usize + self.size()
    }

    fn place(&self) -> Place {
        Place { cylinder: self.track, side: u8::from(self.flags & SIDE != 0) }
    }

    fn slot(&self) -> Slot {
        let (density, mark) = match (self.flags & DOUBLE_DENSITY, (self.flags & MARK) >> 5) {
            (0, code) => {
                (Density::Single, DataMark::from_byte(0xFB - code).unwrap_or(DataMark::Fb))
            }
            (_, 0) => (Density::Double, DataMark::Fb),
            (_, _) => (Density::Double, DataMark::F8),
        };
        let id = SectorId::at(self.place().sector(self.sector), density, self.size() as u16);
        Slot { id, mark, header: self.header as usize, data: self.data as usize }
    }
}

/// Every header in the file's order.
fn entries(bytes: &[u8]) -> impl Iterator<Item = Entry> {
    let (mut header, mut data, mut index) = (0, 0, 0);
    std::iter::from_fn(move || {
        if index % HEADERS == 0 {
            if index == BLOCKS * HEADERS || data + TABLE_SIZE > bytes.len() {
                return None;
            }
            (header, data) = (data, data + TABLE_SIZE);
        }
        let &[track, sector, flags] = bytes.get(header..)?.first_chunk()?;
        let entry = Entry { header: header as u32, data: data as u32, track, sector, flags };
        (header, data, index) = (header + 3, entry.end(), index + 1);
        Some(entry)
    })
}

#[derive(Clone, Default)]
pub(crate) struct Jv3 {
    /// The headers in use, by track, and within a track in the file's order, which is the rotational one.
    used: Vec<Entry>,
}

impl Jv3 {
    pub(crate) fn blank() -> Vec<u8> {
        vec![FREE; TABLE_SIZE]
    }

    /// There is no signature, so the table must describe something like a disk, and something like this file.
    pub(crate) fn recognise(bytes: &[u8]) -> Option<Self> {
        let headers = bytes.get(..TABLE_SIZE)?.as_chunks::<3>().0;
        let jv3 = Self::unsorted(bytes);
        let exact = jv3.used.last().map_or(TABLE_SIZE, Entry::end) == bytes.len();
        let first_block =
            || jv3.used.iter().take_while(|entry| (entry.header as usize) < TABLE_SIZE);
        let likely_tracks = || first_block().all(|entry| entry.track < 100);
        let complete = || first_block().all(|entry| entry.end() <= bytes.len());
        let has_free_header = || headers.iter().any(|&header| header >= [FREE, FREE, FREE_FLAGS]);
        let jv3 = (exact || likely_tracks() && (complete() || has_free_header()))
            .then_some(jv3)?
            .sorted();
        let crowded =
            jv3.used.chunk_by(|a, b| a.place() == b.place()).any(|track| track.len() > 128);
        (!crowded).then_some(jv3)
    }

    fn unsorted(bytes: &[u8]) -> Self {
        let mut used = Vec::with_capacity(bytes.len().min(1 << 20) / 256);
        used.extend(entries(bytes).filter(|entry| !entry.is_free()));
        Self { used }
    }

    fn sorted(mut self) -> Self {
        if !self.used.is_sorted_by_key(Entry::place) {
            self.used.sort_by_key(Entry::place);
        }
        self
    }

    fn mark_flags(&self, density: Density, mark: DataMark) -> Result<u8, ImageError> {
        match (density, mark) {
            (Density::Single, _) => Ok((0xFB - mark.byte()) << 5),
            (Density::Double, DataMark::Fb) => Ok(DOUBLE_DENSITY),
            (Density::Double, DataMark::F8) => Ok(DOUBLE_DENSITY | 0x20),
            (Density::Double, _) => {
                Err(self.cannot_hold("the marks FAH and F9H in double density", Container::Dmk))
            }
        }
    }

    fn header_for(&self, place: Place, sector: &Sector) -> Result<[u8; 3], ImageError> {
        if sector.id.track != place.cylinder {
            return Err(self.cannot_hold("a double-stepped or renumbered track", Container::Dmk));
        }
        let flags = self.mark_flags(sector.id.density, sector.mark)?
            | (place.side * SIDE)
            | if sector.crc_ok { 0 } else { CRC_ERROR }
            | (sector.id.size_code() ^ 1);
        Ok([place.cylinder, sector.id.address.sector, flags])
    }

    /// Puts a sector into the first free header after `after` that has its size or that no data follows.
    fn add(
        &self,
        bytes: &mut Vec<u8>,
        after: Option<u32>,
        header: [u8; 3],
        data: &[u8],
    ) -> Result<u32, ImageError> {
        let length = bytes.len();
        let suits = |entry: &Entry| entry.size() == data.len() || entry.data as usize >= length;
        let found = entries(bytes)
            .find(|entry| Some(entry.header) > after && entry.is_free() && suits(entry));
        let (at, start) = match found {
            Some(entry) => (entry.header as usize, entry.data as usize),
            None if entries(bytes).count() == HEADERS => {
                let table = entries(bytes).last().map_or(length, |entry| entry.end());
                bytes.resize(table, 0);
                bytes.extend(Self::blank());
                (table, table + TABLE_SIZE)
            }
            None => return Err(self.cannot_hold("more than 5,802 sectors", Container::Dmk)),
        };
        bytes.resize(bytes.len().max(start + data.len()), 0);
        bytes[at..at + 3].copy_from_slice(&header);
        bytes[start..start + data.len()].copy_from_slice(data);
        Ok(at as u32)
    }
}

impl Codec for Jv3 {
    fn container(&self) -> Container {
        Container::Jv3
    }

    fn duplicate(&self) -> Box<dyn Codec> {
        Box::new(self.clone())
    }

    fn cylinders(&self, _: &[u8]) -> usize {
        self.used.last().map_or(0, |entry| usize::from(entry.track) + 1)
    }

    fn is_write_protected(&self, bytes: &[u8]) -> bool {
        bytes[WRITABLE] == 0
    }

    fn protect(&self, bytes: &mut [u8], on: bool) {
        bytes[WRITABLE] = if on { 0 } else { 0xFF };
    }

    fn scan(&self, bytes: &[u8], place: Place) -> Track {
        let first = self.used.partition_point(|entry| entry.place() < place);
        let count = self.used[first..].partition_point(|entry| entry.place() == place);
        let whole =
            self.used[first..first + count].partition_point(|entry| entry.end() <= bytes.len());
        self.used[first..first + whole].iter().map(Entry::slot).collect()
    }

    fn read<'a>(&'a self, bytes: &'a [u8], _: &'a Track, slot: &Slot) -> Sector<'a> {
        slot.with_data(slot.plain(bytes), bytes[slot.header + 2] & CRC_ERROR == 0)
    }

    fn write(
        &mut self,
        bytes: &mut Vec<u8>,
        slot: &Slot,
        data: &[u8],
        mark: DataMark,
    ) -> Result<(), ImageError> {
        let flags = bytes[slot.header + 2] & !(MARK | CRC_ERROR)
            | self.mark_flags(slot.id.density, mark)?;
        bytes[slot.header + 2] = flags;
        slot.set_plain(bytes, data);
        if let Some(entry) = self.used.iter_mut().find(|entry| entry.header as usize == slot.header)
        {
            entry.flags = flags;
        }
        Ok(())
    }

    fn format(
        &mut self,
        bytes: &mut Vec<u8>,
        place: Place,
        sectors: &[Sector],
    ) -> Result<(), ImageError> {
        let mut new = bytes.clone();
        let mut end = TABLE_SIZE;
        for entry in &self.used {
            // A header whose data was cut off goes too, or growing the file would give it false data.
            if entry.place() == place || entry.end() > bytes.len() {
                let free = [FREE, FREE, FREE_FLAGS | (!entry.flags & SIZE)];
                new[entry.header as usize..][..3].copy_from_slice(&free);
            } else {
                end = end.max(entry.end());
            }
        }
        new.truncate(end);
        let mut last = None;
        for sector in sectors {
            last = Some(self.add(&mut new, last, self.header_for(place, sector)?, &sector.data)?);
        }
        *self = Self::unsorted(&new).sorted();
        *bytes = new;
        Ok(())
    }
}

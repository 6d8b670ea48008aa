//! DMK: a 16-byte header, then tracks of equal length, each a table of pointers to its ID marks and all its bytes.

use std::borrow::Cow;

use super::codec::{Codec, MAX_SECTORS, Place, Slot, Track, set_word, word};
use super::recording::{self, EIGHT_INCH, FIVE_INCH, ID_FIELD, ID_MARK, MARK_WINDOW, Role, SYNC};
use crate::{Container, DataMark, Density, ImageError, Sector};

const HEADER_SIZE: usize = 16;
const PROTECTED: usize = 0;
const CYLINDERS: usize = 1;
const TRACK_LENGTH: usize = 2;
const OPTIONS: usize = 4;

const ONE_SIDED: u8 = 0x10;
/// "Single density only" and "ignore density". Without either, single-density bytes are stored twice.
const STORED_ONCE: u8 = 0xC0;

const TABLE_SIZE: usize = 2 * MAX_SECTORS;
const POINTER_DOUBLE_DENSITY: usize = 0x8000;
const POINTER_OFFSET: usize = 0x3FFF;

const FIVE_INCH_LENGTH: usize = 0x1900;
const EIGHT_INCH_LENGTH: usize = 0x2940;
const MAX_LENGTH: usize = 0x4000;

/// How the header says that tracks are stored.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Layout {
    /// Of a track with its table; more than the table alone.
    length: usize,
    sides: usize,
    doubled: bool,
}

impl Layout {
    fn of(bytes: &[u8]) -> Self {
        let options = bytes[OPTIONS];
        let sides = if options & ONE_SIDED == 0 { 2 } else { 1 };
        Self { length: word(bytes, TRACK_LENGTH), sides, doubled: options & STORED_ONCE == 0 }
    }

    fn start(self, place: Place) -> usize {
        HEADER_SIZE
            + (usize::from(place.cylinder) * self.sides + usize::from(place.side)) * self.length
    }

    /// As much of the track as the file has.
    fn track(self, bytes: &[u8], place: Place) -> &[u8] {
        let rest = bytes
            .get(self.start(place)..)
            .filter(|_| usize::from(place.side) < self.sides)
            .unwrap_or(&[]);
        &rest[..rest.len().min(self.length)]
    }

    fn stride(self, density: Density) -> usize {
        if self.doubled { recording::width(density) } else { 1 }
    }

    /// An offset past the end of a track continues after its table, as the disk comes round again.
    fn wrap(self, offset: usize) -> usize {
        if offset < self.length {
            offset
        } else {
            TABLE_SIZE + (offset - TABLE_SIZE) % (self.length - TABLE_SIZE)
        }
    }

    /// `count` bytes from `offset`; zeros where the file ends.
    fn field(self, track: &[u8], density: Density, offset: usize, count: usize) -> Cow<'_, [u8]> {
        let stride = self.stride(density);
        match track.get(offset..offset + count * stride) {
            Some(bytes) if stride == 1 => Cow::Borrowed(bytes),
            Some(bytes) => bytes.as_chunks().0.iter().map(|&[first, _]| first).collect(),
            None => (0..count)
                .map(|n| track.get(self.wrap(offset + n * stride)).map_or(0, |&byte| byte))
                .collect(),
        }
    }

    /// The offset just past the sector's data field, before wrapping.
    fn end(self, slot: &Slot) -> usize {
        slot.data + (usize::from(slot.id.size) + 3) * self.stride(slot.id.density)
    }

    /// The sector that `pointer` leads to. Its `header` and `data` are the offsets of its two marks in the track.
    fn slot(self, track: &[u8], place: Place, pointer: usize) -> Option<Slot> {
        let density =
            if pointer & POINTER_DOUBLE_DENSITY == 0 { Density::Single } else { Density::Double };
        let (header, stride) = (pointer & POINTER_OFFSET, self.stride(density));
        let start = (TABLE_SIZE..self.length)
            .contains(&header)
            .then(|| self.field(track, density, header, MARK_WINDOW))?;
        let &[ID_MARK, track_number, side, sector, code] = start.first_chunk()? else {
            return None;
        };
        let id = recording::sector_id(place, density, [track_number, side, sector, code]);
        // Noise where a write began can look like a mark, so what leads up to a real one must be there too.
        let lead = if density == Density::Double { SYNC } else { 0 };
        let is_mark = |pair: &[u8]| pair[0] == lead && DataMark::from_byte(pair[1]).is_some();
        let distance = ID_FIELD + start[ID_FIELD - 1..].windows(2).position(is_mark)?;
        let mark = DataMark::from_byte(start[distance])?;
        let slot = Slot { id, mark, header, data: header + distance * stride };
        let fits = self.end(&slot) - header <= self.length - TABLE_SIZE;
        (fits && (track.len() == self.length || self.end(&slot) <= track.len())).then_some(slot)
    }

    fn slots(self, track: &[u8], place: Place) -> Vec<Slot> {
        let pointers =
            (0..MAX_SECTORS).map(|n| word(track, 2 * n)).take_while(|&pointer| pointer != 0);
        let mut slots = Vec::with_capacity(pointers.clone().count());
        slots.extend(pointers.filter_map(|pointer| self.slot(track, place, pointer)));
        slots
    }

    /// The track, which was stored as `old` says, as this layout stores it.
    fn restore(self, old: Self, track: &[u8], place: Place) -> Vec<u8> {
        let slots = old.slots(track, place);
        let factor = if self.doubled == old.doubled { 1 } else { 2 };
        let mut new = vec![0; TABLE_SIZE];
        // A cut-off track keeps only its whole sectors, or the padding would pass for the data of the others.
        for (n, slot) in slots.iter().enumerate() {
            set_word(
                &mut new,
                2 * n,
                pointer(slot.id.density, TABLE_SIZE + (slot.header - TABLE_SIZE) * factor),
            );
        }
        let body =
            track.iter().skip(TABLE_SIZE).flat_map(|&byte| std::iter::repeat_n(byte, factor));
        let overhang =
            slots.iter().map(|slot| old.end(slot).saturating_sub(old.length)).max().unwrap_or(0);
        new.extend(body.clone().chain(body.take(overhang * factor)));
        new.resize(self.length, slots.last().map_or(0, |slot| recording::filler(slot.id.density)));
        new
    }
}

fn pointer(density: Density, offset: usize) -> usize {
    offset | if density == Density::Double { POINTER_DOUBLE_DENSITY } else { 0 }
}

#[derive(Clone, Copy)]
pub(crate) struct Dmk;

impl Dmk {
    pub(crate) fn blank() -> Vec<u8> {
        let mut header = vec![0; HEADER_SIZE];
        set_word(&mut header, TRACK_LENGTH, FIVE_INCH_LENGTH);
        header[OPTIONS] = ONE_SIDED;
        header
    }

    /// There is no signature: the header must be well formed, or account for the file's length exactly.
    pub(crate) fn recognise(bytes: &[u8]) -> Option<Self> {
        let header = bytes.get(..HEADER_SIZE)?;
        let layout = Layout::of(header);
        let exact = bytes.len() == layout.start(Place { cylinder: header[CYLINDERS], side: 0 });
        let boot_sector = header.starts_with(&[0x00, 0xFE]) && bytes.len().is_multiple_of(256);
        let tidy = matches!(header[PROTECTED], 0 | 0xFF)
            && header[OPTIONS + 1..].iter().all(|&byte| byte == 0);
        ((TABLE_SIZE + 1..=MAX_LENGTH).contains(&layout.length) && (exact || tidy && !boot_sector))
            .then_some(Self)
    }

    /// The layout nearest to the file's that can take `sectors` at `place`, and the revolution to spread them over.
    fn layout_for(
        self,
        bytes: &[u8],
        place: Place,
        sectors: &[Sector],
    ) -> Result<(Layout, usize), ImageError> {
        let mut layout = Layout::of(bytes);
        layout.sides = layout.sides.max(usize::from(place.side) + 1);
        let has = |density| sectors.iter().any(|sector| sector.id.density == density);
        // With bytes stored once, a short track is one revolution of single density, and a long one of either.
        let mut scale = if layout.doubled || has(Density::Double) { 1 } else { 2 };
        let single_only = || self.all_slots(bytes).all(|slot| slot.id.density == Density::Single);
        if !layout.doubled
            && has(Density::Double)
            && bytes[OPTIONS] & STORED_ONCE == 0x40
            && single_only()
        {
            layout = Layout { length: 2 * layout.length - TABLE_SIZE, doubled: true, ..layout };
            scale = 1;
        }
        let room = (layout.length - TABLE_SIZE) * scale;
        let usual =
            if layout.doubled && room >= EIGHT_INCH { EIGHT_INCH } else { room.min(FIVE_INCH) };
        let revolution = recording::first_fit(sectors, &[usual, FIVE_INCH, EIGHT_INCH])?;
        if revolution > room {
            let length =
                if revolution == EIGHT_INCH { EIGHT_INCH_LENGTH } else { FIVE_INCH_LENGTH };
            layout.length = TABLE_SIZE + (length - TABLE_SIZE) / scale;
        }
        if layout.length > MAX_LENGTH {
            return Err(self.cannot_hold(
                "double density beside its overlong single-density tracks",
                Container::Jv3,
            ));
        }
        Ok((layout, revolution))
    }

    fn places(self, bytes: &[u8], sides: usize) -> impl Iterator<Item = Place> + use<> {
        (0..self.cylinders(bytes) * sides)
            .map(move |n| Place { cylinder: (n / sides) as u8, side: (n % sides) as u8 })
    }

    fn all_slots(self, bytes: &[u8]) -> impl Iterator<Item = Slot> {
        self.places(bytes, 2).flat_map(move |place| self.scan(bytes, place).slots)
    }

    /// Stores every track as `layout` says, and completes the last cylinder.
    fn rearrange(self, bytes: &mut Vec<u8>, layout: Layout) {
        let old = Layout::of(bytes);
        let mut new = bytes[..HEADER_SIZE].to_vec();
        set_word(&mut new, TRACK_LENGTH, layout.length);
        new[OPTIONS] &= !(if layout.sides == 2 { ONE_SIDED } else { 0 }
            | if layout.doubled { STORED_ONCE } else { 0 });
        for place in self.places(bytes, layout.sides) {
            match old.track(bytes, place) {
                track if track.len() == layout.length && layout.doubled == old.doubled => {
                    new.extend(track)
                }
                track => new.extend(layout.restore(old, track, place)),
            }
        }
        *bytes = new;
    }
}

impl Codec for Dmk {
    fn container(&self) -> Container {
        Container::Dmk
    }

    fn duplicate(&self) -> Box<dyn Codec> {
        Box::new(*self)
    }

    /// The file's length decides: emulators format past the header's count, and archives cut files short.
    fn cylinders(&self, bytes: &[u8]) -> usize {
        let layout = Layout::of(bytes);
        (bytes.len() - HEADER_SIZE).div_ceil(layout.length * layout.sides).min(256)
    }

    fn is_write_protected(&self, bytes: &[u8]) -> bool {
        bytes[PROTECTED] == 0xFF
    }

    fn protect(&self, bytes: &mut [u8], on: bool) {
        bytes[PROTECTED] = if on { 0xFF } else { 0 };
    }

    fn scan(&self, bytes: &[u8], place: Place) -> Track {
        let layout = Layout::of(bytes);
        Track { slots: layout.slots(layout.track(bytes, place), place), unpacked: Vec::new() }
    }

    fn read<'a>(&'a self, bytes: &'a [u8], _: &'a Track, slot: &Slot) -> Sector<'a> {
        let (layout, density, size) =
            (Layout::of(bytes), slot.id.density, usize::from(slot.id.size));
        let (track, stride) =
            (layout.track(bytes, Place::of(slot.id.address)), layout.stride(density));
        let data = layout.field(track, density, slot.data + stride, size);
        let check = layout.field(track, density, slot.data + (1 + size) * stride, 2);
        let crc_ok = *check == recording::crc(density, slot.mark.byte(), &data);
        let id_crc_ok =
            recording::is_sound(density, &layout.field(track, density, slot.header, ID_FIELD));
        Sector { id_crc_ok, ..slot.with_data(data, crc_ok) }
    }

    fn write(
        &mut self,
        bytes: &mut Vec<u8>,
        slot: &Slot,
        data: &[u8],
        mark: DataMark,
    ) -> Result<(), ImageError> {
        let layout = Layout::of(bytes);
        let (start, stride) =
            (layout.start(Place::of(slot.id.address)), layout.stride(slot.id.density));
        let field = recording::data_field(slot.id.density, mark, data);
        for n in 0..field.len() * stride {
            bytes[start + layout.wrap(slot.data + n)] = field[n / stride];
        }
        Ok(())
    }

    fn format(
        &mut self,
        bytes: &mut Vec<u8>,
        place: Place,
        sectors: &[Sector],
    ) -> Result<(), ImageError> {
        let (layout, revolution) = self.layout_for(bytes, place, sectors)?;
        if layout != Layout::of(bytes) || !(bytes.len() - HEADER_SIZE).is_multiple_of(layout.length)
        {
            self.rearrange(bytes, layout);
        }
        let mut track = vec![0; TABLE_SIZE];
        let mut ids = 0;
        for recorded in recording::lay_out(sectors, revolution, 2 * layout.length) {
            if recorded.role == Role::IdMark {
                let pointer = pointer(recorded.density, track.len());
                set_word(&mut track, 2 * ids, pointer);
                ids += 1;
            }
            track.extend(std::iter::repeat_n(recorded.byte, layout.stride(recorded.density)));
        }
        bytes[CYLINDERS] = bytes[CYLINDERS].max(place.cylinder + 1);
        bytes.resize(
            bytes.len().max(layout.start(Place { cylinder: place.cylinder + 1, side: 0 })),
            0,
        );
        bytes[layout.start(place)..][..layout.length].copy_from_slice(&track[..layout.length]);
        Ok(())
    }
}

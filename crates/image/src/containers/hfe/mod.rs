//! HFE: a header, a table of cylinders, and each cylinder's cells in 512-byte blocks, half for each side.

mod cells;

use crate::containers::codec::{Codec, Place, Slot, Track, set_word, word};
use crate::containers::recording::{self, EIGHT_INCH, FIVE_INCH};
use crate::{Container, DataMark, Density, ImageError, Sector};
use cells::{Cells, Encoding};

pub(crate) const SIGNATURES: [&[u8]; 2] = [b"HXCPICFE", b"HXCHFEV3"];

const BLOCK: usize = 512;
const HALF: usize = BLOCK / 2;

const REVISION: usize = 8;
const CYLINDERS: usize = 9;
const SIDES: usize = 10;
const ENCODING: usize = 11;
const BIT_RATE: usize = 12;
const RPM: usize = 14;
const TABLE: usize = 18;
const WRITE_ALLOWED: usize = 20;
/// For each side, 0 and an encoding if track 0 has its own, and otherwise two FFH.
const TRACK_ZERO_ENCODING: usize = 22;

const GENERIC_SHUGART: u8 = 7;

/// One block of the table lists this many cylinders.
const MAX_CYLINDERS: usize = BLOCK / 4;

/// A flux change in every fourth cell and no marks: an unformatted track that a drive emulator can still play.
const UNFORMATTED: u8 = 0x88;

/// The opcodes of version 3 as the file has them, which is with their bits reversed.
const OPCODE: u8 = 0x0F;
const SET_BIT_RATE: u8 = 0xF2_u8.reverse_bits();
const SKIP_BITS: u8 = 0xF3_u8.reverse_bits();
const RANDOM: u8 = 0xF4_u8.reverse_bits();

#[derive(Clone, Copy)]
pub(crate) struct Hfe {
    /// Version 3 mixes opcodes with the cells.
    has_opcodes: bool,
}

fn table_entry(bytes: &[u8], cylinder: usize) -> usize {
    word(bytes, TABLE) * BLOCK + 4 * cylinder
}

/// The file offsets of a track's bytes, as far as the file has them. None if they overlap the header or the table.
fn offsets(bytes: &[u8], place: Place) -> impl Iterator<Item = usize> + use<> {
    let (cylinders, entry) =
        (usize::from(bytes[CYLINDERS]), table_entry(bytes, place.cylinder.into()));
    let (start, length) = (word(bytes, entry) * BLOCK, word(bytes, entry + 2) / 2);
    let table = table_entry(bytes, 0)..table_entry(bytes, cylinders.max(MAX_CYLINDERS));
    let apart =
        start >= table.end || start > 0 && start + length.div_ceil(HALF) * BLOCK <= table.start;
    let length = if apart && usize::from(place.cylinder) < cylinders { length } else { 0 };
    let (first, end) = (start + usize::from(place.side) * HALF, bytes.len());
    (0..length).map(move |n| first + n / HALF * BLOCK + n % HALF).take_while(move |&at| at < end)
}

fn load(bytes: &[u8], place: Place) -> Vec<u8> {
    offsets(bytes, place).map(|at| bytes[at]).collect()
}

fn store(bytes: &mut [u8], place: Place, track: impl IntoIterator<Item = u8>) {
    offsets(bytes, place).zip(track).for_each(|(at, byte)| bytes[at] = byte);
}

fn without_opcodes(track: &[u8]) -> Cells {
    let (mut cells, mut bytes, mut skip) = (Cells::default(), track.iter().copied(), 0);
    while let Some(byte) = bytes.next() {
        match byte {
            SET_BIT_RATE => drop(bytes.next()),
            SKIP_BITS => skip = bytes.next().map_or(0, |count| count.reverse_bits() & 7),
            RANDOM => cells.push(0, std::mem::take(&mut skip)),
            _ if byte & OPCODE == OPCODE && skip == 0 => {}
            _ => cells.push(byte, std::mem::take(&mut skip)),
        }
    }
    cells
}

/// Gives a cylinder new blocks at the end of the file, with `length` bytes a side and what it had at their start.
fn allocate(bytes: &mut Vec<u8>, cylinder: u8, length: usize) {
    let sides =
        [0, 1].map(|side| Place { cylinder, side }).map(|place| (place, load(bytes, place)));
    let start = bytes.len().max(table_entry(bytes, MAX_CYLINDERS)).next_multiple_of(BLOCK);
    bytes.resize(start + length.div_ceil(HALF) * BLOCK, UNFORMATTED);
    let entry = table_entry(bytes, cylinder.into());
    set_word(bytes, entry, start / BLOCK);
    set_word(bytes, entry + 2, 2 * length);
    bytes[CYLINDERS] = bytes[CYLINDERS].max(cylinder + 1);
    sides.into_iter().for_each(|(place, track)| store(bytes, place, track));
}

/// The header's encodings tell a drive emulator how to write.
fn note_encoding(bytes: &mut [u8], place: Place, density: Density) {
    let encoding = if density == Density::Double { 0 } else { 2 };
    if place.cylinder == 0 {
        bytes[TRACK_ZERO_ENCODING + 2 * usize::from(place.side)..][..2]
            .copy_from_slice(&[0, encoding]);
    } else {
        bytes[ENCODING] = encoding;
    }
    let usual = [0, bytes[ENCODING]];
    for pair in bytes[TRACK_ZERO_ENCODING..][..4].chunks_exact_mut(2).filter(|_| place.cylinder > 0)
    {
        if *pair == usual {
            pair.fill(0xFF);
        }
    }
}

fn make_eight_inch(bytes: &mut [u8]) {
    set_word(bytes, BIT_RATE, 500);
    set_word(bytes, RPM, 360);
}

impl Hfe {
    /// An unformatted 8-inch disk.
    pub(crate) fn blank_eight_inch() -> (Vec<u8>, Self) {
        let (mut bytes, hfe) = Self::blank();
        make_eight_inch(&mut bytes);
        (bytes, hfe)
    }

    pub(crate) fn blank() -> (Vec<u8>, Self) {
        let mut bytes =
            [SIGNATURES[0], &[0, 0, 1, 0, 250, 0, 0x2C, 0x01, GENERIC_SHUGART, 1, 1, 0]].concat();
        bytes.resize(2 * BLOCK, 0xFF);
        (bytes, Self { has_opcodes: false })
    }

    pub(crate) fn parse(bytes: &[u8]) -> Result<Self, ImageError> {
        let fault = if bytes.len() < BLOCK {
            "its header is cut off"
        } else if bytes[REVISION] > 1 {
            "its revision is unknown"
        } else if word(bytes, TABLE) == 0
            || table_entry(bytes, bytes[CYLINDERS].into()) > bytes.len()
        {
            "its table of tracks is missing"
        } else {
            return Ok(Self { has_opcodes: bytes.starts_with(SIGNATURES[1]) });
        };
        Err(ImageError::Malformed { container: Container::Hfe, fault })
    }
}

impl Codec for Hfe {
    fn container(&self) -> Container {
        Container::Hfe
    }

    fn duplicate(&self) -> Box<dyn Codec> {
        Box::new(*self)
    }

    fn cylinders(&self, bytes: &[u8]) -> usize {
        bytes[CYLINDERS].into()
    }

    fn is_write_protected(&self, bytes: &[u8]) -> bool {
        bytes[WRITE_ALLOWED] == 0
    }

    fn is_only_read(&self) -> bool {
        self.has_opcodes
    }

    fn protect(&self, bytes: &mut [u8], on: bool) {
        bytes[WRITE_ALLOWED] = if on { 0 } else { 0xFF };
    }

    fn scan(&self, bytes: &[u8], place: Place) -> Track {
        let track =
            if place.side == 0 || bytes[SIDES] > 1 { load(bytes, place) } else { Vec::new() };
        if self.has_opcodes { without_opcodes(&track) } else { Cells::new(track) }.scan(place)
    }

    fn read<'a>(&'a self, _: &'a [u8], track: &'a Track, slot: &Slot) -> Sector<'a> {
        cells::sector(track, slot)
    }

    fn write(
        &mut self,
        bytes: &mut Vec<u8>,
        slot: &Slot,
        data: &[u8],
        mark: DataMark,
    ) -> Result<(), ImageError> {
        let place = Place::of(slot.id.address);
        let mut cells = Cells::new(load(bytes, place));
        cells.rewrite(slot, &recording::data_field(slot.id.density, mark, data));
        store(bytes, place, cells.packed);
        Ok(())
    }

    fn format(
        &mut self,
        bytes: &mut Vec<u8>,
        place: Place,
        sectors: &[Sector],
    ) -> Result<(), ImageError> {
        // A double-density byte is 16 cells, which is two bytes of the file.
        let room = offsets(bytes, place).count() / 2;
        let fast = word(bytes, BIT_RATE) >= 500;
        let revolution = recording::first_fit(
            sectors,
            &[if fast { EIGHT_INCH } else { room.min(FIVE_INCH) }, FIVE_INCH, EIGHT_INCH],
        )?;
        if word(bytes, BIT_RATE) < 200 {
            return Err(self.cannot_hold("new tracks beside its half-rate ones", Container::Dmk));
        }
        if usize::from(place.cylinder) >= MAX_CYLINDERS
            || bytes.len() > crate::MAX_IMAGE_SIZE * 3 / 4
        {
            return Err(self.cannot_hold("more than 128 cylinders", Container::Dmk));
        }
        // The rate is the whole disk's. Only the first cylinder, which often differs, may have come before it is raised.
        if revolution == EIGHT_INCH && !fast && bytes[CYLINDERS] > 1 {
            return Err(self.cannot_hold("a track too full for its 5-inch disk", Container::Dmk));
        }
        for cylinder in
            (bytes[CYLINDERS]..place.cylinder).chain((room < revolution).then_some(place.cylinder))
        {
            allocate(bytes, cylinder, 2 * revolution);
        }
        if place.side == 1 && bytes[SIDES] < 2 {
            bytes[SIDES] = 2;
            (0..bytes[CYLINDERS]).for_each(|cylinder| {
                store(bytes, Place { cylinder, side: 1 }, std::iter::repeat(UNFORMATTED))
            });
        }
        if revolution == EIGHT_INCH && !fast {
            make_eight_inch(bytes);
        }
        if let Some(first) = sectors.first() {
            note_encoding(bytes, place, first.id.density);
        }
        let length = offsets(bytes, place).count();
        // The spare bytes take the last gap byte's overhang, which would otherwise wrap round.
        let (mut cells, mut at) = (Cells::new(vec![0; length + 8]), 0);
        for recorded in recording::lay_out(sectors, revolution, length.div_ceil(2)) {
            at = cells.record(Encoding::of(recorded.density), at, recorded.byte, recorded.role);
        }
        store(bytes, place, cells.packed);
        Ok(())
    }
}

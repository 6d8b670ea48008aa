//! The file control block: the 32 bytes that are the whole state of an open file.

use crate::{
    Attribute, Dec, DosError, Drive, Entry, Extent, Geometry, Granule, Password, Protection,
};

const FLAGS: usize = 0x01;
const ATTRIBUTES: usize = 0x02;
const BUFFER: usize = 0x03;
const NEXT_BYTE: usize = 0x05;
const DRIVE: usize = 0x06;
const DEC: usize = 0x07;
const EOF_BYTE: usize = 0x08;
const RECORD_LENGTH: usize = 0x09;
const NEXT_SECTOR: usize = 0x0A;
const EOF_SECTOR: usize = 0x0C;
const EXTENTS: usize = 0x0E;
const GRANULES_BEFORE: usize = 0x16;
const MORE_EXTENTS: usize = 0x18;

/// In byte 0.
const UNDEFINED_FLAG: u8 = 0x04;

/// One bit of an FCB's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FcbFlag {
    /// The block is an open file, not a filespec.
    Open,
    /// Positions are relative sectors of the whole disk.
    WholeDisk,
    /// Sectors are written with the directory's mark.
    WritesMark,
    /// Reads and writes move records or bytes, not sectors.
    Records,
    /// Writes only ever raise EOF. Otherwise each one puts EOF where it ends.
    KeepsEof,
    /// The buffer does not hold the current sector.
    Stale,
    /// The buffer has changes to write.
    Dirty,
    /// The block has its full length of 32 bytes.
    Long,
}

impl FcbFlag {
    const fn place(self) -> (usize, u8) {
        match self {
            Self::Open => (0, 0x80),
            Self::WholeDisk => (0, 0x02),
            Self::WritesMark => (0, 0x01),
            Self::Records => (FLAGS, 0x80),
            Self::KeepsEof => (FLAGS, 0x40),
            Self::Stale => (FLAGS, 0x20),
            Self::Dirty => (FLAGS, 0x10),
            Self::Long => (FLAGS, 0x08),
        }
    }
}

/// An FCB in the original's layout. Programs read and poke these bytes, so any values are possible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fcb(pub [u8; 32]);

impl Fcb {
    /// Opens the file whose primary entry is `entry`, at its start. A `record_length` of 0 means sectors.
    ///
    /// `password` is `None` where passwords are not enforced.
    ///
    /// # Errors
    /// FILE ACCESS DENIED; BAD DIRECTORY DATA for an entry with an EOF byte but no sectors.
    pub fn open(
        drive: Drive,
        dec: Dec,
        entry: &Entry,
        password: Option<Password>,
        record_length: u8,
    ) -> Result<Self, DosError> {
        let access = match password {
            Some(given) if given != entry.update_password() && given != entry.access_password() => {
                return Err(DosError::ACCESS_DENIED);
            }
            Some(given) if given != entry.update_password() => entry.protection(),
            _ => Protection::FULL,
        };
        if entry.sectors() == 0 && entry.eof_byte() != 0 {
            return Err(DosError::BAD_DIRECTORY_DATA);
        }
        let mut fcb = Self([0; 32]);
        fcb.0[GRANULES_BEFORE..].fill(0xFF);
        (fcb.0[ATTRIBUTES], fcb.0[DRIVE], fcb.0[DEC], fcb.0[RECORD_LENGTH]) =
            (entry.0[1], drive.0, dec.0, record_length);
        fcb.set_access(access);
        for flag in [FcbFlag::Open, FcbFlag::Stale, FcbFlag::Long] {
            fcb.set(flag, true);
        }
        fcb.set(FcbFlag::Records, record_length != 0);
        fcb.set_eof(entry.size());
        fcb.cache(0, entry);
        Ok(fcb)
    }

    /// Whether a flag is on.
    pub fn has(&self, flag: FcbFlag) -> bool {
        let (at, mask) = flag.place();
        self.0[at] & mask != 0
    }

    /// Turns a flag on or off.
    pub fn set(&mut self, flag: FcbFlag, on: bool) {
        let (at, mask) = flag.place();
        self.0[at] = if on { self.0[at] | mask } else { self.0[at] & !mask };
    }

    /// The level that was granted at open.
    pub fn access(&self) -> Protection {
        Protection::from_bits(self.0[FLAGS])
    }

    /// Changes the granted level.
    pub fn set_access(&mut self, access: Protection) {
        self.0[FLAGS] = self.0[FLAGS] & !7 | access.level();
    }

    /// Makes this opening ignore the file's ASE and ASC attributes, and mark it as updated afresh.
    pub fn forget_attributes(&mut self) {
        self.0[ATTRIBUTES] = 0;
    }

    /// The address of the sector buffer in the Z80's memory.
    pub fn buffer_address(&self) -> u16 {
        self.word(BUFFER)
    }

    /// Changes the address of the sector buffer.
    pub fn set_buffer_address(&mut self, address: u16) {
        self.set_word(BUFFER, address);
    }

    /// The drive.
    pub fn drive(&self) -> Drive {
        Drive(self.0[DRIVE])
    }

    /// The slot of the file's primary entry.
    pub fn dec(&self) -> Dec {
        Dec(self.0[DEC])
    }

    /// The record length, 1 to 256.
    pub fn record_length(&self) -> u16 {
        u16::from(self.0[RECORD_LENGTH].wrapping_sub(1)) + 1
    }

    /// The current position in bytes. Positions have 24 bits.
    pub fn position(&self) -> u32 {
        u32::from(self.word(NEXT_SECTOR)) << 8 | u32::from(self.0[NEXT_BYTE])
    }

    /// The file's length in bytes.
    pub fn eof(&self) -> u32 {
        u32::from(self.word(EOF_SECTOR)) << 8 | u32::from(self.0[EOF_BYTE])
    }

    /// Changes the length that closing will store.
    pub fn set_eof(&mut self, eof: u32) {
        self.0[EOF_BYTE] = eof as u8;
        self.set_word(EOF_SECTOR, (eof >> 8) as u16);
    }

    pub(super) fn set_position(&mut self, position: u32) {
        self.0[NEXT_BYTE] = position as u8;
        self.set_word(NEXT_SECTOR, (position >> 8) as u16);
    }

    /// The sector of the current position.
    pub(super) fn sector(&self) -> u16 {
        self.word(NEXT_SECTOR)
    }

    /// The offset of the current position within its sector.
    pub(super) fn offset(&self) -> u8 {
        self.0[NEXT_BYTE]
    }

    pub(super) fn set_offset(&mut self, offset: u8) {
        self.0[NEXT_BYTE] = offset;
    }

    /// An attribute from byte 1 of the entry, as it was at open.
    pub(super) fn has_attribute(&self, attribute: Attribute) -> bool {
        self.0[ATTRIBUTES] & attribute.place().1 != 0
    }

    pub(super) fn note_updated(&mut self) {
        self.0[ATTRIBUTES] |= Attribute::Updated.place().1;
    }

    /// Whether `entry` can still be this file's: live, and beginning in the same lump.
    pub(super) fn matches(&self, entry: &Entry) -> bool {
        entry.is_file()
            && (self.0[EXTENTS] == 0xFF || entry.extent_bytes().first() == Some(&self.0[EXTENTS]))
    }

    /// Whether the DOS would look for the file's granule number `index`. It refuses a block with an undefined flag, and
    /// takes a short block no further than its first extent.
    pub(super) fn reaches(&self, index: u16) -> bool {
        let first = Extent::list(&self.0[EXTENTS..GRANULES_BEFORE]).next();
        self.0[0] & UNDEFINED_FLAG == 0
            && (self.has(FcbFlag::Long) || first.is_none_or(|first| index < first.count.into()))
    }

    /// Remembers the extents of an entry that has `before` granules before it.
    pub(super) fn cache(&mut self, before: u16, entry: &Entry) {
        let at = if before == 0 { EXTENTS } else { MORE_EXTENTS };
        self.0[at..at + 8].copy_from_slice(entry.extent_bytes());
        if before != 0 {
            self.set_word(GRANULES_BEFORE, before);
        }
    }

    /// The file's granule number `index`, if the remembered extents cover it.
    pub(super) fn cached_granule(&self, geometry: &Geometry, index: u16) -> Option<Granule> {
        let nth = |bytes, index: u16| {
            Extent::list(bytes).flat_map(|run| run.granules(geometry)).nth(index.into())
        };
        nth(&self.0[EXTENTS..GRANULES_BEFORE], index).or_else(|| {
            nth(&self.0[MORE_EXTENTS..], index.checked_sub(self.word(GRANULES_BEFORE))?)
        })
    }

    fn word(&self, at: usize) -> u16 {
        u16::from_le_bytes([self.0[at], self.0[at + 1]])
    }

    fn set_word(&mut self, at: usize, value: u16) {
        self.0[at..at + 2].copy_from_slice(&value.to_le_bytes());
    }
}

//! The 32-byte directory entry: a file's primary entry, or an extension that holds more extents.

use super::extent::{END, LINK};
use crate::{Dec, Extent, FileName, Password, Protection, SectorData};

const EOF_BYTE: usize = 0x03;
const RECORD_LENGTH: usize = 0x04;
const NAME: usize = 0x05;
const UPDATE_PASSWORD: usize = 0x10;
const ACCESS_PASSWORD: usize = 0x12;
const SECTORS: usize = 0x14;
const EXTENTS: usize = 0x16;
const TAIL: usize = 0x1E;

/// A one-bit attribute of an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attribute {
    /// The entry continues another.
    Extension,
    /// A system file.
    System,
    /// The slot is taken. Deleting a file clears only this.
    InUse,
    /// DIR leaves the file out unless asked.
    Invisible,
    /// ASE=N: the file may not grow.
    FixedSize,
    /// ASC=N: closing frees no granules.
    KeepsSpace,
    /// The file has been written to.
    Updated,
}

impl Attribute {
    /// The byte of the entry, and the bit in it.
    pub(crate) const fn place(self) -> (usize, u8) {
        match self {
            Self::Extension => (0, 0x80),
            Self::System => (0, 0x40),
            Self::InUse => (0, 0x10),
            Self::Invisible => (0, 0x08),
            Self::FixedSize => (1, 0x80),
            Self::KeepsSpace => (1, 0x40),
            Self::Updated => (1, 0x20),
        }
    }
}

/// A directory entry's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry(pub [u8; 32]);

impl Entry {
    /// The extents that one entry has room for.
    pub const MAX_EXTENTS: usize = 4;

    /// What a slot holds when it has just been taken: zeros, and no extents.
    pub const BLANK: Self = {
        let (mut bytes, mut at) = ([0; 32], EXTENTS);
        while at < bytes.len() {
            bytes[at] = 0xFF;
            at += 1;
        }
        Self(bytes)
    };

    /// The primary entry of a new, empty file.
    pub fn primary(name: FileName, password: Password, record_length: u8) -> Self {
        let mut entry = Self::vacant();
        entry.set_name(name);
        entry.set_update_password(password);
        entry.set_access_password(password);
        entry.set_record_length(record_length);
        entry
    }

    /// An empty extension of the entry in slot `previous`.
    pub fn extension(previous: Dec) -> Self {
        let mut entry = Self::vacant();
        entry.set(Attribute::Extension, true);
        entry.0[1] = previous.0;
        entry
    }

    /// The entry in slot `dec` of its sector.
    pub(crate) fn in_sector(sector: &SectorData, dec: Dec) -> Self {
        Self(sector.as_chunks().0[dec.offset() / size_of::<Self>()])
    }

    fn vacant() -> Self {
        let mut entry = Self::BLANK;
        entry.set(Attribute::InUse, true);
        entry
    }

    /// Whether an attribute is on.
    pub fn has(&self, attribute: Attribute) -> bool {
        let (at, mask) = attribute.place();
        self.0[at] & mask != 0
    }

    /// Turns an attribute on or off.
    pub fn set(&mut self, attribute: Attribute, on: bool) {
        let (at, mask) = attribute.place();
        self.0[at] = if on { self.0[at] | mask } else { self.0[at] & !mask };
    }

    /// Whether this is the primary entry of a live file.
    pub fn is_file(&self) -> bool {
        self.has(Attribute::InUse) && !self.has(Attribute::Extension)
    }

    /// Whether this passes for a live file's entry. Text can pass for a name, but has no byte that ends the extents.
    pub(crate) fn is_named_file(&self) -> bool {
        let ended = self.extents().count() < Self::MAX_EXTENTS || self.0[TAIL] >= LINK;
        self.is_file() && ended && self.name().is_plausible()
    }

    /// Whether the file is neither a system file nor invisible.
    pub fn is_user_file(&self) -> bool {
        !self.has(Attribute::System) && !self.has(Attribute::Invisible)
    }

    /// What the access password permits.
    pub fn protection(&self) -> Protection {
        Protection::from_bits(self.0[0])
    }

    /// Changes what the access password permits.
    pub fn set_protection(&mut self, protection: Protection) {
        self.0[0] = self.0[0] & !7 | protection.level();
    }

    /// The file's name.
    pub fn name(&self) -> FileName {
        FileName(std::array::from_fn(|index| self.0[NAME + index]))
    }

    /// Changes the name, here only: the HIT is the caller's to update.
    pub fn set_name(&mut self, name: FileName) {
        self.0[NAME..UPDATE_PASSWORD].copy_from_slice(&name.0);
    }

    /// The record length, 1 to 256. It only informs: whoever opens the file chooses their own.
    pub fn record_length(&self) -> u16 {
        u16::from(self.0[RECORD_LENGTH].wrapping_sub(1)) + 1
    }

    /// Changes the record length; 0 means 256.
    pub fn set_record_length(&mut self, length: u8) {
        self.0[RECORD_LENGTH] = length;
    }

    /// The password that grants everything.
    pub fn update_password(&self) -> Password {
        Password(self.word(UPDATE_PASSWORD))
    }

    /// Changes the password that grants everything.
    pub fn set_update_password(&mut self, password: Password) {
        self.set_word(UPDATE_PASSWORD, password.0);
    }

    /// The password that grants the file's protection level.
    pub fn access_password(&self) -> Password {
        Password(self.word(ACCESS_PASSWORD))
    }

    /// Changes the password that grants the file's protection level.
    pub fn set_access_password(&mut self, password: Password) {
        self.set_word(ACCESS_PASSWORD, password.0);
    }

    /// The sectors in use, a partial last one included.
    pub fn sectors(&self) -> u16 {
        self.word(SECTORS)
    }

    /// The bytes used in a partial last sector, or 0.
    pub fn eof_byte(&self) -> u8 {
        self.0[EOF_BYTE]
    }

    /// The file's length in bytes. An entry with an EOF byte but no sectors is empty.
    pub fn size(&self) -> u32 {
        (u32::from(self.sectors()) * 256).saturating_sub(self.eof_byte().wrapping_neg().into())
    }

    /// Changes the length, and nothing about the allocation.
    pub fn set_size(&mut self, size: u32) {
        self.0[EOF_BYTE] = size as u8;
        self.set_word(SECTORS, size.div_ceil(256) as u16);
    }

    /// This entry's own extents.
    pub fn extents(&self) -> impl Iterator<Item = Extent> {
        Extent::list(&self.0[EXTENTS..TAIL])
    }

    /// Stores the extent at `index` (below [`Self::MAX_EXTENTS`]), or with `None` ends the list there.
    pub fn set_extent(&mut self, index: usize, extent: Option<Extent>) {
        if let Some(pair) = self.0[EXTENTS..TAIL].as_chunks_mut().0.get_mut(index) {
            *pair = extent.map_or(END, Extent::bytes);
        }
    }

    /// The slot of the extension that follows this entry.
    pub fn next(&self) -> Option<Dec> {
        let at = EXTENTS + 2 * self.extents().count();
        (self.0[at] == LINK).then(|| Dec(self.0[at + 1]))
    }

    /// Links a full entry to an extension, or with `None` makes it the last.
    pub fn set_next(&mut self, next: Option<Dec>) {
        if self.next().is_some() {
            self.set_extent(self.extents().count(), None);
        }
        self.0[TAIL..].copy_from_slice(&next.map_or(END, |dec| [LINK, dec.0]));
    }

    /// For an extension: the slot of the entry before it.
    pub fn previous(&self) -> Dec {
        Dec(self.0[1])
    }

    /// The four extents as bytes, which is how an FCB keeps them.
    pub(crate) fn extent_bytes(&self) -> &[u8] {
        &self.0[EXTENTS..TAIL]
    }

    fn word(&self, at: usize) -> u16 {
        u16::from_le_bytes([self.0[at], self.0[at + 1]])
    }

    fn set_word(&mut self, at: usize, value: u16) {
        self.0[at..at + 2].copy_from_slice(&value.to_le_bytes());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sector_count_includes_a_partial_sector() {
        let mut entry = Entry([0; 32]);
        for (size, sectors, eof_byte) in [(0, 0, 0), (1, 1, 1), (256, 1, 0), (1031, 5, 7)] {
            entry.set_size(size);
            assert_eq!(
                (entry.sectors(), entry.eof_byte(), entry.size()),
                (sectors, eof_byte, size)
            );
        }
    }

    #[test]
    fn an_eof_byte_without_sectors_is_an_empty_file() {
        let mut entry = Entry([0; 32]);
        entry.0[EOF_BYTE] = 9;
        assert_eq!(entry.size(), 0);
    }
}

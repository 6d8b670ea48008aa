//! The granule allocation table, which also holds the disk's name, date, password and AUTO command.

use crate::{Geometry, Granule, Password, SectorData};

const LOCKOUT: usize = 0x60;
/// The byte for the version of the DOS that formatted the disk.
pub(crate) const VERSION: usize = 0xCB;
const PASSWORD: usize = 0xCE;
const NAME: usize = 0xD0;
const DATE: usize = 0xD8;
const AUTO: usize = 0xE0;

/// The first sector of the directory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gat {
    /// The sector itself.
    pub bytes: SectorData,
    geometry: Geometry,
}

impl Gat {
    /// Reads `bytes` as the GAT of a disk with this geometry.
    pub fn new(bytes: SectorData, geometry: Geometry) -> Self {
        Self { bytes, geometry }
    }

    /// Whether a granule is allocated or locked out. One that does not exist counts as taken.
    pub fn is_taken(&self, granule: Granule) -> bool {
        self.bit(granule).is_none_or(|(at, mask)| self.bytes[at] & mask != 0)
    }

    /// Allocates or frees a granule, if it exists.
    pub fn set_taken(&mut self, granule: Granule, taken: bool) {
        self.put(self.bit(granule), taken);
    }

    /// Whether formatting found the granule flawed.
    pub fn is_locked_out(&self, granule: Granule) -> bool {
        self.lockout_bit(granule).is_some_and(|(at, mask)| self.bytes[at] & mask != 0)
    }

    /// Locks a granule out or lets it back in, if the disk has a table for that.
    pub fn set_locked_out(&mut self, granule: Granule, locked_out: bool) {
        self.put(self.lockout_bit(granule), locked_out);
    }

    /// A disk of over 96 lumps has no room for the table. One that locks out all of lump 0 has none either.
    pub(crate) fn has_lockout_table(&self) -> bool {
        usize::from(self.geometry.lumps()) <= LOCKOUT && self.bytes[LOCKOUT] != 0xFF
    }

    /// Shows the granules from `first` to the disk's end as free, and as not locked out.
    pub(crate) fn open_from(&mut self, first: Granule) {
        // Not `set_locked_out`, which takes a table that is still all FFH for none.
        let has_table = usize::from(self.geometry.lumps()) <= LOCKOUT;
        for granule in (first.0..self.geometry.granules()).map(Granule) {
            let bit = self.bit(granule);
            self.put(bit, false);
            self.put(bit.filter(|_| has_table).map(|(at, mask)| (LOCKOUT + at, mask)), false);
        }
    }

    /// The number of free granules.
    pub fn free_granules(&self) -> u16 {
        (0..self.geometry.granules())
            .map(|granule| u16::from(!self.is_taken(Granule(granule))))
            .sum()
    }

    /// The disk's password.
    pub fn password(&self) -> Password {
        Password(u16::from_le_bytes(self.field(PASSWORD)))
    }

    /// Changes the disk's password.
    pub fn set_password(&mut self, password: Password) {
        self.bytes[PASSWORD..NAME].copy_from_slice(&password.0.to_le_bytes());
    }

    /// The disk's name, padded with spaces.
    pub fn name(&self) -> [u8; 8] {
        self.field(NAME)
    }

    /// Changes the disk's name.
    pub fn set_name(&mut self, name: [u8; 8]) {
        self.bytes[NAME..DATE].copy_from_slice(&name);
    }

    /// The disk's date, by custom `mm/dd/yy`.
    pub fn date(&self) -> [u8; 8] {
        self.field(DATE)
    }

    /// Changes the disk's date.
    pub fn set_date(&mut self, date: [u8; 8]) {
        self.bytes[DATE..AUTO].copy_from_slice(&date);
    }

    /// The command to run at a reset; empty if there is none, or if it lacks its closing 0DH.
    pub fn auto_command(&self) -> &[u8] {
        let field = &self.bytes[AUTO..];
        &field[..field.iter().position(|&byte| byte == b'\r').unwrap_or(0)]
    }

    /// Stores the command to run at a reset. False if it is longer than the 31 bytes that fit.
    #[must_use]
    pub fn set_auto_command(&mut self, command: &[u8]) -> bool {
        let line = [command, b"\r"].concat();
        self.bytes
            .get_mut(AUTO..AUTO + line.len())
            .map(|field| field.copy_from_slice(&line))
            .is_some()
    }

    /// Stores no command, and fills the rest of its place.
    pub(crate) fn clear_auto_command(&mut self, filler: u8) {
        self.bytes[AUTO..].fill(filler);
        self.bytes[AUTO] = b'\r';
    }

    fn bit(&self, granule: Granule) -> Option<(usize, u8)> {
        let (lump, index) = self.geometry.lump_of(granule);
        (granule.0 < self.geometry.granules()).then(|| (lump.0.into(), 1 << index))
    }

    fn lockout_bit(&self, granule: Granule) -> Option<(usize, u8)> {
        self.bit(granule)
            .filter(|_| self.has_lockout_table())
            .map(|(at, mask)| (LOCKOUT + at, mask))
    }

    fn put(&mut self, bit: Option<(usize, u8)>, on: bool) {
        if let Some((at, mask)) = bit {
            self.bytes[at] = if on { self.bytes[at] | mask } else { self.bytes[at] & !mask };
        }
    }

    fn field<const N: usize>(&self, at: usize) -> [u8; N] {
        std::array::from_fn(|index| self.bytes[at + index])
    }
}

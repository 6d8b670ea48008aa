//! What each container must do for an `Image`.

use std::any::Any;
use std::borrow::Cow;
use std::sync::Arc;

use crate::{Address, Container, DataMark, ImageError, Sector, SectorId};

/// A controller's table of a track has room for this many sectors, and so has DMK's.
pub(crate) const MAX_SECTORS: usize = 64;

/// One side of one cylinder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub(crate) cylinder: u8,
    pub(crate) side: u8,
}

impl Place {
    pub(crate) fn of(address: Address) -> Self {
        Self { cylinder: address.cylinder, side: address.side }
    }

    pub(crate) fn sector(self, sector: u8) -> Address {
        Address { cylinder: self.cylinder, side: self.side, sector }
    }
}

/// A sector, and where the container keeps it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub(crate) id: SectorId,
    pub(crate) mark: DataMark,
    /// Where the container describes the sector, in its own terms.
    pub(crate) header: usize,
    /// Where the container has the data, in its own terms.
    pub(crate) data: usize,
}

impl Slot {
    /// The sector with this data, in a container that cannot record a bad ID.
    pub(crate) fn with_data<'a>(&self, data: impl Into<Cow<'a, [u8]>>, crc_ok: bool) -> Sector<'a> {
        Sector { id: self.id, data: data.into(), mark: self.mark, crc_ok, id_crc_ok: true }
    }

    /// The data in a container that keeps it as plain bytes at the file offset `self.data`.
    pub(crate) fn plain<'a>(&self, bytes: &'a [u8]) -> &'a [u8] {
        &bytes[self.data..][..self.id.size.into()]
    }

    /// Replaces what [`Slot::plain`] returns.
    pub(crate) fn set_plain(&self, bytes: &mut [u8], data: &[u8]) {
        bytes[self.data..][..data.len()].copy_from_slice(data);
    }
}

/// The sectors of one track, in rotational order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Track {
    pub(crate) slots: Vec<Slot>,
    /// The track in the form that the slots refer to, if that is not the file itself.
    pub(crate) unpacked: Vec<u8>,
}

impl FromIterator<Slot> for Track {
    fn from_iter<I: IntoIterator<Item = Slot>>(slots: I) -> Self {
        Self { slots: slots.into_iter().collect(), unpacked: Vec::new() }
    }
}

/// One container's rules, with whatever index it needs of `bytes`, the whole file.
///
/// A slot handed back to a codec came from its `scan` of the same bytes, so it is in range. A method that fails has
/// changed nothing.
pub(crate) trait Codec: Any + Send + Sync {
    fn container(&self) -> Container;

    fn duplicate(&self) -> Box<dyn Codec>;

    /// No sector lies on this cylinder or beyond. At most 256.
    fn cylinders(&self, bytes: &[u8]) -> usize;

    fn is_write_protected(&self, _bytes: &[u8]) -> bool {
        false
    }

    /// Whether this is a version of the container that is not written.
    fn is_only_read(&self) -> bool {
        false
    }

    /// Sets or clears the write-protect flag, if the container has one.
    fn protect(&self, _bytes: &mut [u8], _on: bool) {}

    /// The contents of the image file.
    fn file<'a>(&'a self, bytes: &'a Arc<Vec<u8>>) -> &'a Arc<Vec<u8>> {
        bytes
    }

    /// Whether writing `data` and `mark` over `old` would leave the file as it is.
    fn holds(&self, old: &Sector, data: &[u8], mark: DataMark) -> bool {
        old.crc_ok && old.mark == mark && *old.data == *data
    }

    /// Finds the sectors that have all their data in the file.
    fn scan(&self, bytes: &[u8], place: Place) -> Track;

    fn read<'a>(&'a self, bytes: &'a [u8], track: &'a Track, slot: &Slot) -> Sector<'a>;

    /// Replaces the data and the mark of a sector. `data` has the sector's size.
    fn write(
        &mut self,
        bytes: &mut Vec<u8>,
        slot: &Slot,
        data: &[u8],
        mark: DataMark,
    ) -> Result<(), ImageError>;

    /// Replaces a track by at most [`MAX_SECTORS`] sectors of 128 to 1,024 bytes.
    fn format(
        &mut self,
        bytes: &mut Vec<u8>,
        place: Place,
        sectors: &[Sector],
    ) -> Result<(), ImageError>;

    /// The error for something that `instead` can hold.
    fn cannot_hold(&self, what: &'static str, instead: Container) -> ImageError {
        ImageError::CannotHold { container: self.container(), what, instead }
    }
}

/// The little-endian word at `at`, or 0 past the end.
pub(crate) fn word(bytes: &[u8], at: usize) -> usize {
    bytes.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |&pair| u16::from_le_bytes(pair).into())
}

/// Stores the low 16 bits of `value` at `at`, which is in range.
pub(crate) fn set_word(bytes: &mut [u8], at: usize, value: usize) {
    bytes[at..at + 2].copy_from_slice(&(value as u16).to_le_bytes());
}

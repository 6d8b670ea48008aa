//! A run of granules, as two bytes of a directory entry or an FCB hold it.

use crate::{Geometry, Granule, Lump};

/// The two bytes that end a list of extents.
pub(crate) const END: [u8; 2] = [0xFF; 2];

/// In place of a lump: the other byte is the slot where the list goes on.
pub(crate) const LINK: u8 = 0xFE;

/// Up to 32 consecutive granules. They may cross lumps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    /// The lump of the first granule.
    pub lump: Lump,
    /// The first granule's index within that lump, 0 to 7.
    pub index: u8,
    /// The number of granules, 1 to 32.
    pub count: u8,
}

impl Extent {
    /// The most granules that one extent holds.
    pub const MAX: u8 = 32;

    /// The extent of `count` granules from `first`.
    pub fn new(geometry: &Geometry, first: Granule, count: u8) -> Self {
        let (lump, index) = geometry.lump_of(first);
        Self { lump, index, count }
    }

    /// The granules, in order. On a damaged disk they may lie past its end.
    pub fn granules(self, geometry: &Geometry) -> impl DoubleEndedIterator<Item = Granule> + use<> {
        let first = geometry.granule(self.lump, self.index).0;
        (first..first + u16::from(self.count)).map(Granule)
    }

    /// The extents in `bytes`, up to the first end mark or link.
    pub(crate) fn list(bytes: &[u8]) -> impl Iterator<Item = Self> {
        let pairs = bytes.as_chunks().0.iter().take_while(|[lump, _]| *lump < LINK);
        pairs.map(|&[lump, run]| Self {
            lump: Lump(lump),
            index: run >> 5,
            count: (run & 0x1F) + 1,
        })
    }

    pub(crate) fn bytes(self) -> [u8; 2] {
        [self.lump.0, self.index << 5 | self.count.wrapping_sub(1) & 0x1F]
    }
}

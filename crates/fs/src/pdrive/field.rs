//! The fields of a PDRIVE entry that a user sets.

use std::fmt;

/// A field of a PDRIVE entry. It displays as its keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// TI: a set of letters, with bit 0 for A.
    Interface,
    /// TD: one letter, with 0 for A.
    DriveType,
    /// TC.
    Tracks,
    /// SPT.
    SectorsPerTrack,
    /// TSR.
    StepRate,
    /// GPL.
    GranulesPerLump,
    /// DDSL.
    DirectoryLump,
    /// DDGA.
    DirectoryGranules,
}

impl Field {
    /// Every field, in the order of the listing.
    pub const ALL: [Self; 8] = [
        Self::Interface,
        Self::DriveType,
        Self::Tracks,
        Self::SectorsPerTrack,
        Self::StepRate,
        Self::GranulesPerLump,
        Self::DirectoryLump,
        Self::DirectoryGranules,
    ];

    /// The word before the equals sign.
    pub const fn keyword(self) -> &'static str {
        self.layout().0
    }

    pub(super) const fn offset(self) -> usize {
        self.layout().1
    }

    const fn layout(self) -> (&'static str, usize) {
        match self {
            Self::Interface => ("TI", 13),
            Self::DriveType => ("TD", 15),
            Self::Tracks => ("TC", 3),
            Self::SectorsPerTrack => ("SPT", 4),
            Self::StepRate => ("TSR", 12),
            Self::GranulesPerLump => ("GPL", 5),
            Self::DirectoryLump => ("DDSL", 8),
            Self::DirectoryGranules => ("DDGA", 9),
        }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.keyword())
    }
}

/// The value of TI: a set of the letters A to P.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Letters(pub(super) u16);

impl Letters {
    pub(super) fn of(letters: &str) -> Self {
        Self(letters.bytes().fold(0, |set, letter| set | Self::bit(letter)))
    }

    pub(super) fn has(self, letter: u8) -> bool {
        self.0 & Self::bit(letter) != 0
    }

    pub(super) fn iter(self) -> impl Iterator<Item = u8> {
        (b'A'..=b'P').filter(move |&letter| self.has(letter))
    }

    fn bit(letter: u8) -> u16 {
        1_u16.checked_shl(letter.wrapping_sub(b'A').into()).unwrap_or(0)
    }
}

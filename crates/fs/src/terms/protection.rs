//! Protection levels.

use std::fmt;

/// What may be done to a file. Each level permits all that the greater ones permit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Protection(u8);

impl Protection {
    /// Everything, ATTRIB included.
    pub const FULL: Self = Self(0);
    /// Killing.
    pub const KILL: Self = Self(1);
    /// Renaming.
    pub const RENAME: Self = Self(2);
    /// Writing.
    pub const WRITE: Self = Self(4);
    /// Reading.
    pub const READ: Self = Self(5);
    /// Running.
    pub const EXEC: Self = Self(6);
    /// Nothing.
    pub const LOCK: Self = Self(7);

    /// The words that ATTRIB accepts.
    pub const NAMES: [(&str, Self); 8] = [
        ("FULL", Self::FULL),
        ("KILL", Self::KILL),
        ("RENAME", Self::RENAME),
        ("NAME", Self::RENAME),
        ("WRITE", Self::WRITE),
        ("READ", Self::READ),
        ("EXEC", Self::EXEC),
        ("LOCK", Self::LOCK),
    ];

    /// The level in the low three bits of `byte`.
    pub const fn from_bits(byte: u8) -> Self {
        Self(byte & 7)
    }

    /// The level's number, 0 to 7.
    pub const fn level(self) -> u8 {
        self.0
    }

    /// Whether this level permits what `needed` stands for.
    pub fn permits(self, needed: Self) -> bool {
        self <= needed
    }
}

impl fmt::Display for Protection {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .pad(Self::NAMES.iter().find(|(_, level)| level == self).map_or("3", |(name, _)| name))
    }
}

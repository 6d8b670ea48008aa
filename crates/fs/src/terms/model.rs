//! The two computers that the DOS runs on.

/// A TRS-80 model. It decides the directory's address mark and much of the DOS's memory layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Model {
    /// The Model I.
    One,
    /// The Model III.
    Three,
}

impl Model {
    /// 1 or 3.
    pub const fn number(self) -> u8 {
        match self {
            Self::One => 1,
            Self::Three => 3,
        }
    }
}

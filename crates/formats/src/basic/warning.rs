//! What is doubtful in a listing that can be stored all the same.

use std::fmt;

/// A doubtful line of a listing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The line of the host file, counted from 1.
    pub line: usize,
    /// Its BASIC line number.
    pub number: u16,
    /// What is doubtful there.
    pub doubt: Doubt,
}

/// Why a line may not do what its author meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Doubt {
    /// An earlier line has the same number. Both are kept.
    Repeated,
    /// The line came after one with this higher number, and has been moved.
    Falling(u16),
    /// The line is marked to stay where it is, after one with this higher number.
    LeftOutOfOrder(u16),
    /// The line has this many characters, which is more than BASIC can list or edit.
    TooLong(usize),
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "line {}: BASIC line {} ", self.line, self.number)?;
        match self.doubt {
            Doubt::Repeated => write!(out, "is repeated; both are kept, and GOTO finds the first"),
            Doubt::Falling(after) => write!(out, "comes after {after}; it is moved to its place"),
            Doubt::LeftOutOfOrder(after) => {
                write!(out, "comes after {after}; it stays there, where GOTO may not find it")
            }
            Doubt::TooLong(length) => {
                write!(out, "has {length} characters; LIST and EDIT cut it at 255, so split it")
            }
        }
    }
}

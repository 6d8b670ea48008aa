//! The commands that steer the DOS itself: its clock, its memory, chaining, and leaving a level.

pub(super) mod chain;
pub(super) mod clear;
pub(crate) mod date_time;
pub(super) mod error;
pub(super) mod himem;
pub(super) mod leave;
pub(super) mod statement;

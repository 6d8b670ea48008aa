//! Disk BASIC's files. Every byte goes through the DOS's calls on an FCB in the machine's memory.
//!
//! - `area` is a file area's state, and `channel` the DOS's calls on its FCB.
//! - `open`, `text`, `field`, `transfer`, `query` and `programs` are the statements and functions.
//! - `position`, `item_list`, `items` and `marks` are the parts of GET and PUT.
//!
//! A statement that fails leaves its file as it found it. PRINT# and PUT work out all their bytes
//! before they write any.

mod area;
mod channel;
mod dos_errors;
mod field;
mod item_list;
mod items;
mod marks;
mod open;
mod overlay;
mod position;
mod programs;
mod query;
mod text;
mod transfer;

pub(crate) use dos_errors::{from_dos, last_dos_error};
pub(crate) use field::{field, lset, rset};
pub(crate) use item_list::continue_on_next_line;
pub(crate) use open::{close, close_all, kill, open, unsaved_files};
pub(crate) use overlay::{Program, next_line, overlay};
pub(crate) use programs::{load, merge, run, save};
pub(crate) use query::query;
pub(crate) use text::{input, line_input, print};
pub(crate) use transfer::{get, put};

/// The state of these statements that is in no file area. The original has its code here.
mod at {
    /// The code of the DOS's last error, for CMD"E".
    pub(super) const DOS_ERROR: u16 = 0x5200;
    /// Nonzero while a statement is using a file.
    pub(super) const BUSY: u16 = 0x5201;
    /// The FCB of LOAD, SAVE and KILL.
    pub(super) const FCB: u16 = 0x5220;
    pub(super) const FILESPEC: u16 = 0x5240;
    /// That FCB's buffer.
    pub(super) const BUFFER: u16 = 0x5300;
}

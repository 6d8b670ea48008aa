//! The DOS's vocabulary: names, passwords, protection levels, dates and error codes. Nothing here knows of sectors.

mod date;
mod error;
mod filespec;
mod model;
mod name;
mod protection;

pub use date::FileDate;
pub use error::DosError;
pub use filespec::{Drive, Filespec};
pub use model::Model;
pub use name::{FileName, Password, printable};
pub use protection::Protection;

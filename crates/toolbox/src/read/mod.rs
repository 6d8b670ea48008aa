//! Listing files, showing them, and getting them out.

mod contents;
mod dump;
mod extract;
mod host_name;
mod list;
mod salvage;
mod view;

pub use dump::{Sectors, file_bytes, hex, sectors_at, sectors_numbered};
pub(crate) use extract::mention_hidden;
pub use extract::{Extracted, Extraction, Origin, extract};
pub(crate) use host_name::HostNames;
pub use list::{Listed, Listing, list};
pub use view::{Body, Shown, Style, view};

//! Listing files, showing them, and getting them out.

mod contents;
mod dump;
mod extract;
mod geometry;
mod host_name;
mod list;
mod salvage;
mod view;

pub use dump::{file_bytes, hex, relative_sector, sectors_at};
pub use extract::{Extracted, Extraction, Origin, extract};
pub use list::{Listed, Listing, list};
pub use view::{Body, Shown, Style, view};
#[cfg(not(target_family = "wasm"))]
pub(crate) use {extract::mention_hidden, host_name::HostNames};

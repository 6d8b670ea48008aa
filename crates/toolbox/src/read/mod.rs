//! Listing files, showing them, and getting them out.

mod dump;
mod extract;
mod host_name;
mod list;
mod view;

pub use dump::{file_bytes, relative_sector, sectors_at};
pub use extract::{Extracted, Extraction, Origin, extract};
pub use list::{Listed, Listing, list};
pub use view::{Body, Shown, Style, view};

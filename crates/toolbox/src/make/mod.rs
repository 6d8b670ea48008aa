//! New images: an empty disk, or a disk in another container.

mod blank;
mod convert;
mod preset;

pub use blank::{Blank, Formatted};
pub use convert::convert;
pub use preset::Preset;

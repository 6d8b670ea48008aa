//! The host's files and folders: the one part of the toolbox that is not in memory.

mod collection;
mod folder;
mod reading;
mod sources;
mod writing;

pub use collection::{Collection, Survey, Visited, Written, names_a_source};
pub use folder::Folder;
pub use reading::{contents, open, open_if_single, unpack};
pub use sources::{expand_wildcards, read_source};
pub use writing::{check_distinct, create_image, edit, repair};

//! The host's files and folders: the one part of the toolbox that is not in memory.

mod collection;
mod folder;
mod image_file;
mod sources;

pub use collection::catalog;
pub use folder::Folder;
pub use image_file::{check_distinct, create_image, edit, open, repair};
pub use sources::{expand_wildcards, read_source};

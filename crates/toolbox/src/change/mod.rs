//! Changing a disk's files, all or nothing.

mod attributes;
mod delete;
mod draft;
mod rename;
mod store;

pub use attributes::Attributes;
pub use delete::Undeleted;
pub use draft::{Draft, apply};
pub use rename::Template;
pub use store::{Form, NewFile, Stored};

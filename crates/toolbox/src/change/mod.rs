//! Changing a disk's files, all or nothing.

mod attributes;
mod delete;
mod draft;
mod new_file;
mod rename;
mod store;

pub use attributes::Attributes;
pub use delete::Undeleted;
pub use draft::{Draft, apply};
pub use new_file::{Form, NewFile};
pub use rename::Template;
pub use store::Stored;

//! Host files, read and replaced safely. Nothing here knows what they hold.

mod displaced;
mod error;
mod host_file;
mod large_file;
mod lock;
mod new_file;
mod paths;
mod platform;
pub(crate) mod staged;

pub(crate) use displaced::Displaced;
pub use error::StoreError;
pub use host_file::HostFile;
pub(crate) use large_file::{LargeFile, Reader};
pub(crate) use lock::EarlyLock;
pub(crate) use new_file::write_beside;
pub use new_file::write_whole;
pub(crate) use paths::{Stamp, is_read_only, is_same_file};

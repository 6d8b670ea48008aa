//! Making an empty disk, and the system sector that every disk gets.

mod options;
mod system_sector;

pub use options::{Flag, Number};
pub use system_sector::SystemSector;

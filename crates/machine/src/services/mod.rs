//! The native code behind the entry points of the ROM and the DOS.
//!
//! Each folder has its own tables, and imports only from the folders before it: `rom`, `dos`, `basic`.

pub(crate) mod basic;
pub(crate) mod dos;
pub(crate) mod rom;
#[cfg(test)]
mod tests;

use crate::runtime::Service;

/// Every row of every table.
pub(crate) fn all() -> impl Iterator<Item = &'static Service> {
    [rom::TABLES, dos::TABLES, basic::TABLES].into_iter().flatten().copied().flatten()
}

//! The native code behind the entry points of the ROM and the DOS.
//!
//! Each folder has its own tables, and imports only from the folders before it: `rom`, then `dos`.

pub(crate) mod dos;
pub(crate) mod rom;
#[cfg(test)]
mod tests;

use crate::runtime::Service;

/// Every row of every table.
pub(crate) fn all() -> impl Iterator<Item = &'static Service> {
    [rom::TABLES, dos::TABLES].into_iter().flatten().copied().flatten()
}

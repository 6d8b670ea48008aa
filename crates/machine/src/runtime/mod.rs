//! Runs the hardware, and hands over to native code wherever a table has a row.
//!
//! A service is given as little as it needs. Most get the [`Board`], with which they can change
//! registers, memory and disks, and can run nothing. One that waits for a key or calls back into
//! the Z80 or the DOS's interpreter gets the [`Machine`].
//!
//! Nothing here knows any service. All that leads back up to them is in `reentry`.

mod board;
mod fault;
mod keyboard;
mod machine;
#[cfg(test)]
pub(crate) mod manual;
mod nesting;
mod printer;
mod reentry;
mod routing;
mod run;
mod saving;
mod service;
mod trace;
mod traps;
mod typist;

pub(crate) use board::Board;
pub(crate) use fault::{caller, fault};
pub use machine::Machine;
pub(crate) use reentry::{At, Software};
#[cfg(test)]
pub(crate) use service::Door;
pub(crate) use service::{Handler, Next, Operand, Served, Service, nothing};

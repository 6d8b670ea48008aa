//! Small Z80 programs run on both models. Expected registers and flags are the original's.
#![allow(clippy::unwrap_used)]

mod devices;
mod dos_calls;
mod files;
mod keys;
mod live;
mod program;
mod rig;
mod rom_calls;
mod stops;

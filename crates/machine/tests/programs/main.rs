//! Small Z80 programs run on both models. Expected registers and flags are the original's.
#![allow(clippy::unwrap_used)]

mod bare;
mod dos;
mod hardware;
mod keys;
mod live;
mod program;
mod rig;
mod rom;
mod stops;

//! Whole runs of the interpreter on a scripted computer. The expected transcripts are the original's.
#![allow(clippy::unwrap_used)]

mod basic;
mod chaining;
mod devices;
mod files;
mod hard_disks;
mod listings;
mod other_systems;
mod programs;
mod safety;
mod script;
mod start_up;
mod storage;

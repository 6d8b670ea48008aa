//! COPY, FORMAT, APPEND, PDRIVE and SYSTEM, through the binary. Unless a test says otherwise, the expected
//! messages and bytes are the original's.
#![allow(clippy::unwrap_used)]

mod by_file;
mod by_sector;
mod desk;
mod file;
mod format;
mod settings;
mod swaps;

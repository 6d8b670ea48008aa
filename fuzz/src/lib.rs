//! The fuzz targets' bodies and their seeds. `fuzz/run` runs them all.
//!
//! Beyond not panicking, hanging or swelling, each target asserts what must hold for any input.

pub mod archives;
pub mod disks;
pub mod files;
pub mod hard_disks;
pub mod images;
pub mod interpreter;
pub mod sessions;

use std::path::Path;

/// Writes a target's seeds to the folder that `NEWDOS_FUZZ_CORPUS` names, before the fuzzer reads it.
pub fn plant(seeds: impl FnOnce() -> Vec<Vec<u8>>) {
    let Some(corpus) = std::env::var_os("NEWDOS_FUZZ_CORPUS") else { return };
    for (n, seed) in seeds().into_iter().enumerate() {
        std::fs::write(Path::new(&corpus).join(format!("seed{n}")), seed).unwrap();
    }
}

#![no_main]

use newdos_fuzz::{plant, sessions};

libfuzzer_sys::fuzz_target!(init: plant(sessions::chain_seeds), |data| sessions::chain(data));

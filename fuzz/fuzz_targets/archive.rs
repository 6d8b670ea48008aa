#![no_main]

use newdos_fuzz::{archives, plant};

libfuzzer_sys::fuzz_target!(init: plant(archives::archive_seeds), |data| archives::archive(data));

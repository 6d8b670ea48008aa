#![no_main]

use newdos_fuzz::{files, plant};

libfuzzer_sys::fuzz_target!(init: plant(files::basic_seeds), |data| files::basic(data));

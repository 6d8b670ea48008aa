#![no_main]

use newdos_fuzz::{files, plant};

libfuzzer_sys::fuzz_target!(init: plant(files::load_module_seeds), |data| files::load_module(data));

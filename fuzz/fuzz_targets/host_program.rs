#![no_main]

use newdos_fuzz::{files, plant};

libfuzzer_sys::fuzz_target!(init: plant(files::host_program_seeds), |data| files::host_program(data));

#![no_main]

use newdos_fuzz::{plant, sessions};

libfuzzer_sys::fuzz_target!(init: plant(sessions::command_seeds), |data| sessions::command(data));

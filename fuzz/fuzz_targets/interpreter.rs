#![no_main]

use newdos_fuzz::{interpreter, plant};

libfuzzer_sys::fuzz_target!(init: plant(interpreter::program_seeds), |data| interpreter::program(data));

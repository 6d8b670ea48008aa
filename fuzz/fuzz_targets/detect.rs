#![no_main]

use newdos_fuzz::{disks, plant};

libfuzzer_sys::fuzz_target!(init: plant(disks::detect_seeds), |data| disks::detect(data));

#![no_main]

use newdos_fuzz::{disks, plant};

libfuzzer_sys::fuzz_target!(init: plant(disks::directory_seeds), |data| disks::directory(data));

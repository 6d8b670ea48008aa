#![no_main]

use newdos_fuzz::{hard_disks, plant};

libfuzzer_sys::fuzz_target!(init: plant(hard_disks::seeds), |data| hard_disks::hard_disk(data));

#![no_main]

use newdos_fuzz::{images, plant};
use newdos_image::Container::Dmk;

libfuzzer_sys::fuzz_target!(init: plant(|| images::seeds(Dmk)), |data| images::exercise(Dmk, data));

#![no_main]

use newdos_fuzz::{images, plant};
use newdos_image::Container::Imd;

libfuzzer_sys::fuzz_target!(init: plant(|| images::seeds(Imd)), |data| images::exercise(Imd, data));

#![no_main]

use newdos_fuzz::{images, plant};
use newdos_image::Container::Jv3;

libfuzzer_sys::fuzz_target!(init: plant(|| images::seeds(Jv3)), |data| images::exercise(Jv3, data));

#![no_main]

use newdos_fuzz::{images, plant};
use newdos_image::Container::Jv1;

libfuzzer_sys::fuzz_target!(init: plant(|| images::seeds(Jv1)), |data| images::exercise(Jv1, data));

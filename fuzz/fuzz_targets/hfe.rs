#![no_main]

use newdos_fuzz::{images, plant};
use newdos_image::Container::Hfe;

libfuzzer_sys::fuzz_target!(init: plant(|| images::seeds(Hfe)), |data| images::exercise(Hfe, data));

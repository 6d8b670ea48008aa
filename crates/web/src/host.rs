//! What the browser provides: see `page/src/host.ts`.

use std::time::Duration;

use newdos_dos::DateTime;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(raw_module = "../src/host.ts")]
extern "C" {
    #[wasm_bindgen(js_name = now)]
    fn milliseconds() -> f64;
    #[wasm_bindgen(js_name = pause)]
    fn pause_for(milliseconds: f64);
    #[wasm_bindgen(js_name = local_time)]
    fn time_fields() -> Vec<u8>;
}

/// The time since the page was loaded.
pub(crate) fn now() -> Duration {
    Duration::try_from_secs_f64(milliseconds() / 1e3).unwrap_or_default()
}

/// Lets the browser run for at least `time`. The script calls into the page meanwhile, so the
/// caller must hold no borrow of what they share.
pub(crate) fn pause(time: Duration) {
    pause_for(time.as_secs_f64() * 1e3);
}

pub(crate) fn local_time() -> DateTime {
    match *time_fields() {
        [year, month, day, hour, minute, second] => {
            DateTime { year, month, day, hour, minute, second }
        }
        _ => DateTime::default(),
    }
}

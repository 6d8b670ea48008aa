//! What the browser's keys mean.

use newdos_machine::Request;
use newdos_machine::live::{Key, Stroke};

/// The stroke for a key, as `KeyboardEvent.key` names it. Tab has none: it moves the focus.
pub(super) fn stroke(name: &str, shifted: bool) -> Option<Stroke> {
    let key = match name {
        "Enter" => Key::ENTER,
        "Escape" | "Pause" => Key::BREAK,
        "Home" | "F2" => Key::CLEAR,
        "ArrowUp" => Key::UP,
        "ArrowDown" => Key::DOWN,
        "ArrowLeft" => Key::LEFT,
        "ArrowRight" => Key::RIGHT,
        "Backspace" | "Delete" => return Some(Stroke::of(Key::LEFT, false)),
        "F8" => return Some(Stroke::SWITCH_CASE),
        _ => return Stroke::typing(name.parse().ok()?),
    };
    Some(Stroke::of(key, shifted))
}

/// The chord that a key stands for. F5 stays the browser's.
pub(super) fn request(name: &str) -> Option<Request> {
    match name {
        "F3" => Some(Request::Debug),
        "F4" => Some(Request::MiniDos),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_give_the_codes_of_the_keyboard_driver() {
        let code = |name, shifted| stroke(name, shifted).map(Stroke::code);
        assert_eq!(
            [code("Escape", false), code("Home", false), code("\"", true)],
            [1, 0x1F, 0x22].map(Some)
        );
        assert_eq!([code("ArrowLeft", true), code("Backspace", true)], [0x18, 0x08].map(Some));
        assert_eq!(["Tab", "Shift", "F5", "é", ""].map(|name| code(name, false)), [None; 5]);
    }
}

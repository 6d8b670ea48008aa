//! Guesses that two keys are held together, on a host that reports no releases.
//!
//! Such a terminal repeats only the key pressed last. So when two steering keys go down at the
//! same moment and the second then repeats, the first is taken to be held as well.

use crate::console::live::stroke::Key;

/// Presses this close are one movement of two fingers.
const TOGETHER_TICKS: u64 = 2;
/// The longest that a terminal waits before the first repeat.
const REPEAT_DELAY_TICKS: u64 = 30;

#[derive(Default)]
pub(super) struct Companion {
    /// The key sent last, and the tick in which it was.
    latest: Option<(Key, u64)>,
    is_repeating: bool,
    other: Option<Key>,
}

impl Companion {
    /// Notes a key that the terminal sent, and gives the key that is held with it if it `repeats`.
    pub(super) fn of(&mut self, key: Key, tick: u64, repeats: bool) -> Option<Key> {
        self.other = match self.latest.replace((key, tick)) {
            _ if repeats => self.other,
            _ if self.is_repeating || !key.steers() => None,
            Some((same, then)) if same == key && tick - then <= REPEAT_DELAY_TICKS => self.other,
            Some((other, then)) if other.steers() && tick - then <= TOGETHER_TICKS => Some(other),
            _ => None,
        };
        self.is_repeating = repeats;
        self.other.filter(|_| repeats)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The companion of RIGHT when it is held from tick 100, after the `earlier` events of UP.
    fn after(earlier: &[(u64, bool)]) -> Option<Key> {
        let mut companion = Companion::default();
        for &(tick, repeats) in earlier {
            companion.of(Key::UP, tick, repeats);
        }
        companion.of(Key::RIGHT, 100, false);
        companion.of(Key::RIGHT, 120, false);
        companion.of(Key::RIGHT, 121, true)
    }

    #[test]
    fn only_keys_pressed_together_are_held_together() {
        assert_eq!(after(&[(99, false)]), Some(Key::UP));
        assert_eq!(after(&[(90, false)]), None);
        assert_eq!(after(&[(98, false), (99, true)]), None);
    }
}

//! Delivers each stroke to whichever reads it first: the keyboard driver or the matrix.
//!
//! A stroke waits in two queues. The driver takes codes from one at any rate. From the other, keys
//! go down on the matrix in order, and each stays down until the program has scanned its row, so
//! that neither a slow program nor a fast typist loses any. Time is counted in the machine's ticks.

use std::collections::VecDeque;

use newdos_machine::{Matrix, Request};

use super::companion::Companion;
use super::keymap::{self, Key, Stroke};

/// How long a key stays down when its release will not be reported. This outlasts the gap between
/// a terminal's repeats, but not the gap between two presses of a letter.
const TAP_TICKS: u8 = 2;
/// The same for an arrow, or for a key that has begun to repeat.
const HOLD_TICKS: u8 = 4;
/// How long a key waits for a program that scans only other rows.
const PATIENCE_TICKS: u8 = 8;
/// How long three keys must be held to be a chord and not fast typing.
const CHORD_TICKS: u8 = 6;

/// A stroke's place in the order of typing.
type Serial = u64;

/// A key on its way through the matrix.
struct Press {
    serial: Serial,
    key: Key,
    with: u64,
    phase: Phase,
    /// The host's key is known to be down still.
    held: bool,
    /// Ticks until the key may come up.
    remaining: u8,
    /// Ticks for which the present phase still waits to be seen; 0 once it has been.
    unseen: u8,
    /// The program has scanned the key while it was down.
    scanned: bool,
    /// The tick in which the terminal last sent the key.
    sent: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// Only the keys that go with it are down.
    Leading,
    Down,
    /// Up again; the same key must wait until that has been seen.
    Up,
}

impl Press {
    /// Whether a later key may go down while this one is.
    fn admits(&self, next: &Self) -> bool {
        let steers = self.key.steers() && self.with == next.with;
        self.key != next.key
            && match self.phase {
                Phase::Leading => false,
                Phase::Down => self.unseen == 0 && (self.held || steers),
                Phase::Up => true,
            }
    }

    fn enter(&mut self, phase: Phase) {
        self.phase = phase;
        self.unseen = PATIENCE_TICKS;
    }

    fn mask(&self) -> u64 {
        match self.phase {
            Phase::Leading => self.with,
            Phase::Down => self.with | self.key.mask(),
            Phase::Up => 0,
        }
    }
}

#[derive(Default)]
pub(super) struct Keyboard {
    codes: VecDeque<(Serial, Stroke)>,
    waiting: VecDeque<Press>,
    pressed: Vec<Press>,
    last: Serial,
    /// Strokes up to here were typed ahead at the driver, and a scan does not take them from it.
    claimed: Serial,
    ticks: u64,
    reports_releases: bool,
    /// The keys that are known to be down on the host, as [`Key::mask`]s.
    fingers: u64,
    chord_ticks: u8,
    companion: Companion,
    /// The mask of a key that is only guessed to be down, and the last tick for which it is.
    also_held: (u64, u64),
}

impl Keyboard {
    /// A key went down, or the terminal repeated it. `releasable` is false for the keys whose
    /// release no terminal reports.
    pub(super) fn press(&mut self, stroke: Stroke, releasable: bool) {
        let held = self.reports_releases && releasable;
        if held {
            self.fingers |= stroke.key.map_or(0, Key::mask);
        }
        let ticks = self.ticks;
        let repeated = self.pressed.iter_mut().find(|press| {
            let soon_after = !held && self.waiting.is_empty() && press.sent != ticks;
            (Some(press.key), press.phase) == (stroke.key, Phase::Down)
                && (press.held || soon_after && press.with == stroke.with)
        });
        let repeats = repeated.is_some();
        if let Some(press) = repeated {
            press.sent = ticks;
            press.remaining = if press.held { 0 } else { HOLD_TICKS };
            self.codes.push_back((press.serial, stroke));
        } else {
            self.queue(stroke, held);
        }
        let guessed = stroke.key.filter(|_| !held);
        if let Some(other) = guessed.and_then(|key| self.companion.of(key, ticks, repeats)) {
            self.also_held = (other.mask(), ticks + u64::from(HOLD_TICKS));
        }
    }

    /// A stroke that no finger holds.
    pub(super) fn paste(&mut self, stroke: Stroke) {
        self.queue(stroke, false);
    }

    fn queue(&mut self, stroke: Stroke, held: bool) {
        self.last += 1;
        self.codes.push_back((self.last, stroke));
        let Some(key) = stroke.key else { return };
        let leads = stroke.with & !Key::SHIFT.mask() != 0;
        self.waiting.push_back(Press {
            serial: self.last,
            key,
            with: stroke.with,
            phase: if leads { Phase::Leading } else { Phase::Down },
            held,
            remaining: if key.is_arrow() && !held { HOLD_TICKS } else { TAP_TICKS },
            unseen: PATIENCE_TICKS,
            scanned: false,
            sent: self.ticks,
        });
    }

    /// A key came up. If Shift came up first, a symbol's key is reported under its other symbol,
    /// so a release that matches nothing lets go of every symbol.
    pub(super) fn release(&mut self, key: Option<Key>) {
        self.reports_releases = true;
        let known = key.map(Key::mask).filter(|mask| self.fingers & mask != 0);
        self.let_go(known.unwrap_or(Key::SYMBOLS));
    }

    /// Releases will go to another window.
    pub(super) fn release_all(&mut self) {
        self.let_go(u64::MAX);
    }

    fn let_go(&mut self, keys: u64) {
        self.fingers &= !keys;
        for press in self.pressed.iter_mut().chain(&mut self.waiting) {
            press.held &= press.key.mask() & keys == 0;
        }
    }

    /// Forgets everything typed.
    pub(super) fn clear(&mut self) {
        self.codes.clear();
        self.waiting.clear();
        self.pressed.clear();
    }

    /// Takes off the matrix the keys that the driver has taken, so that a program does not start
    /// with the ENTER of its own command line down.
    pub(super) fn lift(&mut self) {
        let next = self.codes.front().map_or(Serial::MAX, |&(serial, _)| serial);
        self.pressed.retain(|press| press.serial >= next);
    }

    /// The next stroke, for the driver.
    pub(super) fn take(&mut self) -> Option<Stroke> {
        self.claimed = self.last;
        let (serial, stroke) = self.codes.pop_front()?;
        while self.waiting.front().is_some_and(|press| press.serial <= serial) {
            self.waiting.pop_front();
        }
        self.pressed.retain(|press| press.serial > serial || press.phase != Phase::Leading);
        for press in self.pressed.iter_mut().filter(|press| press.serial <= serial) {
            press.unseen = 0;
        }
        Some(stroke)
    }

    /// Ends a tick in which the program scanned the `rows` of the matrix.
    pub(super) fn note_scan(&mut self, rows: u8) {
        for press in &mut self.pressed {
            let scanned = rows & press.key.row() != 0;
            press.scanned |= scanned && press.phase == Phase::Down;
            if scanned {
                press.unseen = 0;
            } else if rows != 0 {
                press.unseen = press.unseen.saturating_sub(1);
            }
            if press.scanned && press.serial > self.claimed {
                self.codes.retain(|&(serial, _)| serial != press.serial);
            }
            // A key that was first seen late stays for one more tick, to outlast debouncing.
            if press.phase == Phase::Down && (press.unseen == 0 || press.remaining > TAP_TICKS) {
                press.remaining = press.remaining.saturating_sub(1);
            }
        }
    }

    /// Begins a tick: the keys that are down during it.
    pub(super) fn matrix(&mut self) -> Matrix {
        self.ticks += 1;
        self.pressed.retain(|press| press.phase != Phase::Up || press.scanned && press.unseen > 0);
        for press in self.pressed.iter_mut().filter(|press| press.unseen == 0) {
            match press.phase {
                Phase::Leading => press.enter(Phase::Down),
                Phase::Down if press.remaining == 0 && !press.held => press.enter(Phase::Up),
                _ => {}
            }
        }
        let admitted = |next: &Press| self.pressed.iter().all(|press| press.admits(next));
        if self.waiting.front().is_some_and(admitted) {
            self.pressed.extend(self.waiting.pop_front());
        }
        let guessed = if self.ticks <= self.also_held.1 { self.also_held.0 } else { 0 };
        Matrix(self.pressed.iter().fold(guessed, |keys, press| keys | press.mask()).to_le_bytes())
    }

    /// The request made by holding JKL, DFG or 123. Call once a tick.
    pub(super) fn chord(&mut self) -> Option<Request> {
        let request = keymap::chord(self.fingers);
        self.chord_ticks = if request.is_some() { self.chord_ticks.saturating_add(1) } else { 0 };
        request.filter(|_| self.chord_ticks == CHORD_TICKS)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LEFT: Stroke = Stroke { code: 8, key: Some(Key::LEFT), with: 0 };

    fn stroke(character: char) -> Stroke {
        Stroke::typing(character).unwrap()
    }

    fn mask(character: char) -> u64 {
        stroke(character).key.unwrap().mask()
    }

    /// The matrix during each of `ticks` ticks of a program that scans `rows`.
    fn run(keyboard: &mut Keyboard, ticks: usize, rows: u8) -> Vec<u64> {
        let tick = |_| {
            let keys = u64::from_le_bytes(keyboard.matrix().0);
            keyboard.note_scan(rows);
            keys
        };
        (0..ticks).map(tick).collect()
    }

    fn codes(keyboard: &mut Keyboard) -> Vec<u8> {
        std::iter::from_fn(|| keyboard.take()).map(|stroke| stroke.code).collect()
    }

    #[test]
    fn a_burst_reaches_the_matrix_in_order_and_only_once() {
        let mut keyboard = Keyboard::default();
        "llA".chars().for_each(|character| keyboard.press(stroke(character), true));
        let (l, a) = (mask('l'), mask('a') | Key::SHIFT.mask());
        assert_eq!(run(&mut keyboard, 9, 0xFF), [l, l, 0, l, l, a, a, 0, 0]);
        assert_eq!(codes(&mut keyboard), b"");
    }

    #[test]
    fn a_key_waits_for_a_busy_program() {
        let mut keyboard = Keyboard::default();
        keyboard.press(stroke('x'), true);
        assert_eq!(run(&mut keyboard, 50, 0), [mask('x'); 50]);
        assert_eq!(run(&mut keyboard, 3, 0xFF), [mask('x'), mask('x'), 0]);
    }

    #[test]
    fn a_check_for_break_eats_no_type_ahead() {
        let mut keyboard = Keyboard::default();
        "a\rb\r".chars().for_each(|character| keyboard.paste(stroke(character)));
        keyboard.take();
        run(&mut keyboard, 100, Key::BREAK.row());
        assert_eq!(codes(&mut keyboard), b"\rb\r");
    }

    #[test]
    fn repeats_hold_a_key_and_fire_does_not_release_it() {
        let mut keyboard = Keyboard::default();
        for _ in 0..10 {
            keyboard.press(LEFT, true);
            assert_eq!(run(&mut keyboard, 2, 0x40), [Key::LEFT.mask(); 2]);
        }
        keyboard.press(stroke(' '), true);
        let both = Key::LEFT.mask() | Key::SPACE.mask();
        assert_eq!(run(&mut keyboard, 3, 0x40), [both, both, 0]);
    }

    #[test]
    fn reported_releases_are_obeyed() {
        let mut keyboard = Keyboard::default();
        keyboard.release(None);
        keyboard.press(LEFT, true);
        keyboard.press(stroke('!'), true);
        let all = Key::LEFT.mask() | mask('1') | Key::SHIFT.mask();
        assert_eq!(run(&mut keyboard, 100, 0xFF)[99], all);
        keyboard.release(stroke('&').key);
        assert_eq!(run(&mut keyboard, 1, 0xFF), [Key::LEFT.mask()]);
        keyboard.release(LEFT.key);
        assert_eq!(run(&mut keyboard, 1, 0xFF), [0]);
    }

    #[test]
    fn a_chord_must_be_held_not_typed() {
        let requests = |reports_releases| {
            let mut keyboard = Keyboard { reports_releases, ..Keyboard::default() };
            "dfg".chars().for_each(|character| keyboard.press(stroke(character), true));
            (0..300).filter_map(|_| keyboard.chord()).collect::<Vec<_>>()
        };
        assert_eq!(requests(true), [Request::MiniDos]);
        assert_eq!(requests(false), []);
    }
}

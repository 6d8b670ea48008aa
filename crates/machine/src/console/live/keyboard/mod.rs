//! Delivers each stroke to whichever reads it first: the keyboard driver or the matrix.
//!
//! A stroke waits in two queues. The driver takes codes from one at any rate. From the other, keys
//! go down on the matrix in order, and each stays down until the program has scanned its row, so
//! that neither a slow program nor a fast typist loses any. Time is counted in the machine's ticks.

mod companion;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::time::Duration;

use companion::Companion;

use super::stroke::{self, Key, Stroke};
use crate::console::{Input, Request};
use crate::hardware::Matrix;

/// How long a key stays down when its release will not be reported. This outlasts the gap between
/// a terminal's repeats, but not the gap between two presses of a letter.
const TAP_TICKS: u8 = 2;
/// The same for an arrow, or for a key that has begun to repeat.
const HOLD_TICKS: u8 = 4;
/// How long a key waits for a program that scans only other rows.
const PATIENCE_TICKS: u8 = 8;
/// How long three keys must be held to be a chord and not fast typing.
const CHORD_TICKS: u8 = 6;

/// About how long a tick lasts, on either model.
const TICK_MILLISECONDS: u128 = 30;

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
    /// The tick in which it first did.
    began: u64,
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

/// A live keyboard. At each tick, call [`Self::note_scan`], pass on the host's events, and give the
/// machine [`Self::input`].
#[derive(Default)]
pub struct Keyboard {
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
    /// Ticks for which a held key's repeats are dropped.
    repeat_delay: u64,
    chord_ticks: u8,
    companion: Companion,
    /// The mask of a key that is only guessed to be down, and the last tick for which it is.
    also_held: (u64, u64),
}

impl Keyboard {
    /// A key went down, or the terminal repeated it. `releasable` is false for the keys whose
    /// release no terminal reports.
    pub fn press(&mut self, stroke: Stroke, releasable: bool) {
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
            // Without reports of releases, what looks like a repeat may be a second press.
            if !press.held || ticks - press.began >= self.repeat_delay {
                self.codes.push_back((press.serial, stroke));
            }
        } else {
            self.queue(stroke, held);
        }
        let guessed = stroke.key.filter(|_| !held);
        if let Some(other) = guessed.and_then(|key| self.companion.of(key, ticks, repeats)) {
            self.also_held = (other.mask(), ticks + u64::from(HOLD_TICKS));
        }
    }

    /// Answers [`Console::set_key_repeat`](crate::Console::set_key_repeat).
    pub fn set_repeat(&mut self, delay: Option<Duration>) {
        let ticks = |delay: Duration| (delay.as_millis() / TICK_MILLISECONDS).try_into().ok();
        self.repeat_delay = delay.and_then(ticks).unwrap_or(u64::MAX);
    }

    /// A stroke that no finger holds.
    pub fn paste(&mut self, stroke: Stroke) {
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
            began: self.ticks,
        });
    }

    /// A key came up. If Shift came up first, a symbol's key is reported under its other symbol,
    /// so a release that matches nothing lets go of every symbol.
    pub fn release(&mut self, key: Option<Key>) {
        self.reports_releases = true;
        let known = key.map(Key::mask).filter(|mask| self.fingers & mask != 0);
        self.let_go(known.unwrap_or(Key::SYMBOLS));
    }

    /// Releases will go to another window.
    pub fn release_all(&mut self) {
        self.let_go(u64::MAX);
    }

    fn let_go(&mut self, keys: u64) {
        self.fingers &= !keys;
        for press in self.pressed.iter_mut().chain(&mut self.waiting) {
            press.held &= press.key.mask() & keys == 0;
        }
    }

    /// Forgets everything typed.
    fn clear(&mut self) {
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
    pub fn take(&mut self) -> Option<Stroke> {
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
    pub fn note_scan(&mut self, rows: u8) {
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

    /// Begins a tick: the keys that are down during it, and the `request` made by a button or else
    /// by holding a chord.
    pub fn input(&mut self, request: Option<Request>) -> Input {
        let chord = self.chord();
        if chord.is_some() || request == Some(Request::Reset) {
            self.clear();
        }
        Input { matrix: self.matrix(), request: request.or(chord) }
    }

    fn matrix(&mut self) -> Matrix {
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
    fn chord(&mut self) -> Option<Request> {
        let request = stroke::chord(self.fingers);
        self.chord_ticks = if request.is_some() { self.chord_ticks.saturating_add(1) } else { 0 };
        request.filter(|_| self.chord_ticks == CHORD_TICKS)
    }
}

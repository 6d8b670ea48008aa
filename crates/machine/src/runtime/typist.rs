//! Types a stream of keys at a machine, but only when it is waiting for one.
//!
//! A call of 0049H is plainly a wait. A program that polls is taken to be waiting once it has
//! polled for a while and done no work, so a BREAK check inside real work is handed no key. Output
//! is work if it scrolls on and on. If it stays on the screen it is only a redrawing, of a clock or
//! a title page, and just makes the wait longer.

use newdos_dos::Halt;

use crate::console::Console;
use crate::hardware::{Matrix, Scans};

/// When polling counts as waiting.
#[derive(Clone, Copy)]
struct Terms {
    /// After this many seconds, if it is busy.
    seconds: u64,
    /// Reads of the matrix in a second that count as busy.
    busy_reads: u64,
    /// After this many seconds, the end of the input ends the run.
    last_seconds: u64,
}

const WHILE_QUIET: Terms = Terms { seconds: 3, busy_reads: 280, last_seconds: PATIENT_SECONDS };
const WHILE_REDRAWING: Terms = Terms { seconds: 10, busy_reads: 20, last_seconds: 3600 };
/// Seconds after which any polling counts as waiting, however slow and whichever rows it reads.
const PATIENT_SECONDS: u64 = 300;
/// Seconds with no polling that end a spell.
const GAP_SECONDS: u64 = 3;
/// The screen's cells, and the first of its last row.
const CELLS: usize = 1024;
const LAST_ROW: usize = CELLS - 64;
/// A redrawing may scroll by this many lines between two clearings of the screen.
const SCROLLS_IN_A_REDRAWING: u8 = 16;
/// A key stays down for this fraction of a second, and then up for as long.
const STROKES_A_SECOND: u64 = 8;

/// One press and release.
#[derive(Clone, Copy, Debug)]
struct Stroke {
    code: u8,
    began: u64,
}

/// A spell of polling.
#[derive(Clone, Copy, Debug)]
struct Spell {
    began: u64,
    last_read: u64,
    reads: u64,
    rows: u8,
}

/// A spell that counts as waiting. The greater of two is the surer.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Wait {
    is_last: bool,
    takes_any_key: bool,
    rows: u8,
}

impl Spell {
    /// Adds a tick's `scans` to a spell, which this may begin or end.
    fn extend(spell: &mut Option<Self>, now: u64, scans: Scans, hz: u64) -> Option<Self> {
        spell.take_if(|spell| now - spell.last_read > GAP_SECONDS * hz);
        if scans.reads > 0 {
            let spell = spell.get_or_insert(Self { began: now, last_read: now, reads: 0, rows: 0 });
            spell.last_read = now;
            spell.reads += u64::from(scans.reads);
            spell.rows |= scans.rows;
        }
        *spell
    }

    fn as_wait(self, now: u64, hz: u64, terms: Terms) -> Option<Wait> {
        let seconds = (now - self.began) / hz;
        let is_busy = seconds >= terms.seconds && self.reads >= seconds * terms.busy_reads;
        let takes_any_key = seconds >= PATIENT_SECONDS;
        let is_last = seconds >= terms.last_seconds;
        (is_busy || takes_any_key).then_some(Wait { is_last, takes_any_key, rows: self.rows })
    }
}

#[derive(Debug)]
pub(super) struct Typist {
    hz: u64,
    /// Taken from the console to see which row it is in, and not typed yet.
    ahead: Option<u8>,
    stroke: Option<Stroke>,
    presses: u64,
    /// The polling since the last output or work.
    quiet: Option<Spell>,
    /// The polling since the last work.
    redrawing: Option<Spell>,
    /// Lines scrolled since the screen was last cleared.
    scrolls: u8,
    /// Cells that the cursor has backed over. Filling them again is a blinking cursor, not work.
    backed_over: u8,
}

impl Typist {
    pub(super) fn new(hz: u32) -> Self {
        Self {
            hz: hz.into(),
            ahead: None,
            stroke: None,
            presses: 0,
            quiet: None,
            redrawing: None,
            scrolls: 0,
            backed_over: 0,
        }
    }

    /// Notes that the program has done something other than wait.
    pub(super) fn saw_work(&mut self) {
        (self.quiet, self.redrawing) = (None, None);
    }

    /// Notes a byte sent to the display, with the cursor at cell `cursor`.
    pub(super) fn saw_output(&mut self, byte: u8, cursor: usize) {
        match byte {
            0x0E | 0x0F => {}
            0x08 | 0x18 => self.backed_over = self.backed_over.saturating_add(1),
            0x20..=0xBF if self.backed_over > 0 => self.backed_over -= 1,
            _ => self.saw_drawing(byte, cursor),
        }
    }

    fn saw_drawing(&mut self, byte: u8, cursor: usize) {
        match byte {
            0x1C => self.scrolls = 0,
            0x0A | 0x0D if cursor >= LAST_ROW => self.note_scroll(),
            0x20.. if cursor == CELLS - 1 => self.note_scroll(),
            _ => {}
        }
        self.backed_over = 0;
        self.quiet = None;
    }

    fn note_scroll(&mut self) {
        self.scrolls = self.scrolls.saturating_add(1);
        if self.scrolls > SCROLLS_IN_A_REDRAWING {
            self.saw_work();
        }
    }

    /// Whether the last key is over, so that another may be pressed.
    pub(super) fn is_ready(&self) -> bool {
        self.stroke.is_none()
    }

    /// The next key of the stream.
    pub(super) fn next_key(&mut self, console: &mut dyn Console) -> Result<Option<u8>, Halt> {
        self.ahead.take().map_or_else(|| console.key(), |code| Ok(Some(code)))
    }

    pub(super) fn presses(&self) -> u64 {
        self.presses
    }

    pub(super) fn press(&mut self, code: u8, now: u64) {
        self.presses += 1;
        self.stroke = Some(Stroke { code, began: now });
        self.saw_work();
    }

    /// Ends the stroke at once, and gives its key if that was still down.
    pub(super) fn take(&mut self, now: u64) -> Option<u8> {
        let stroke = self.stroke.take()?;
        (now - stroke.began < self.hz / STROKES_A_SECOND).then_some(stroke.code)
    }

    /// Takes account of the `scans` since the last tick, and gives the keys that are now down.
    pub(super) fn tick(
        &mut self,
        console: &mut dyn Console,
        now: u64,
        scans: Scans,
    ) -> Result<Matrix, Halt> {
        if let Some(Stroke { code, began }) = self.stroke {
            let strokes = (now - began) * STROKES_A_SECOND / self.hz;
            if strokes >= 2 {
                self.stroke = None;
            }
            return Ok(Matrix::of_key(code).filter(|_| strokes == 0).unwrap_or_default());
        }
        let spells = [(&mut self.quiet, WHILE_QUIET), (&mut self.redrawing, WHILE_REDRAWING)];
        let waits = spells.map(|(spell, terms)| {
            Spell::extend(spell, now, scans, self.hz)?.as_wait(now, self.hz, terms)
        });
        let Some(wait) = waits.into_iter().flatten().max() else { return Ok(Matrix::default()) };
        self.ahead = match self.next_key(console) {
            Err(Halt::EndOfInput) if !wait.is_last => None,
            key => key?,
        };
        let keys = self.ahead.and_then(Matrix::of_key);
        let is_wanted =
            wait.takes_any_key || keys.is_none_or(|keys| keys.read(wait.rows & 0x7F) != 0);
        let Some(code) = self.ahead.take_if(|_| is_wanted) else { return Ok(Matrix::default()) };
        self.press(code, now);
        // SHIFT goes down a tick ahead, as under a real finger.
        Ok(keys.unwrap_or_default().shift_only())
    }
}

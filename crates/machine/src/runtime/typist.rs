//! Types a stream of keys at a machine, but only when it is waiting for one.
//!
//! A call of 0049H is plainly a wait. A program that polls is taken to be waiting once it has
//! polled busily for a few seconds and done nothing else, so a BREAK check inside real work is
//! handed no key.

use newdos_dos::Halt;

use crate::console::Console;
use crate::hardware::Matrix;

/// Seconds of nothing but busy polling that count as waiting.
const QUIET_SECONDS: u64 = 3;
/// Reads of the matrix in a second that count as busy polling.
const BUSY_READS: u64 = 280;
/// Seconds after which any polling counts as waiting, however slow and whichever rows it reads.
const PATIENT_SECONDS: u64 = 300;
/// A key stays down for this fraction of a second, and then up for as long.
const STROKES_A_SECOND: u64 = 8;

/// One press and release.
#[derive(Clone, Copy, Debug)]
struct Stroke {
    code: u8,
    began: u64,
}

/// A spell of polling during which nothing else has happened.
#[derive(Clone, Copy, Debug)]
struct Spell {
    began: u64,
    last_read: u64,
    reads: u64,
    rows: u8,
}

#[derive(Debug)]
pub(super) struct Typist {
    hz: u64,
    /// Taken from the console to see which row it is in, and not typed yet.
    ahead: Option<u8>,
    stroke: Option<Stroke>,
    spell: Option<Spell>,
    /// Cells that the cursor has backed over. Filling them again is a blinking cursor, not work.
    backed_over: u8,
}

impl Typist {
    pub(super) fn new(hz: u32) -> Self {
        Self { hz: hz.into(), ahead: None, stroke: None, spell: None, backed_over: 0 }
    }

    /// Notes that the program has done something other than wait.
    pub(super) fn saw_work(&mut self) {
        self.spell = None;
    }

    /// Notes a byte sent to the display.
    pub(super) fn saw_output(&mut self, byte: u8) {
        match byte {
            0x0E | 0x0F => {}
            0x08 | 0x18 => self.backed_over = self.backed_over.saturating_add(1),
            0x20..=0xBF if self.backed_over > 0 => self.backed_over -= 1,
            _ => {
                self.backed_over = 0;
                self.saw_work();
            }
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

    pub(super) fn press(&mut self, code: u8, now: u64) {
        self.stroke = Some(Stroke { code, began: now });
        self.spell = None;
    }

    /// Ends the stroke at once, and gives its key if that was still down.
    pub(super) fn take(&mut self, now: u64) -> Option<u8> {
        let stroke = self.stroke.take()?;
        (now - stroke.began < self.hz / STROKES_A_SECOND).then_some(stroke.code)
    }

    /// Takes account of the `reads` of the matrix since the last tick, which covered `rows`, and
    /// gives the keys that are now down.
    pub(super) fn tick(
        &mut self,
        console: &mut dyn Console,
        now: u64,
        reads: u32,
        rows: u8,
    ) -> Result<Matrix, Halt> {
        if let Some(Stroke { code, began }) = self.stroke {
            let strokes = (now - began) * STROKES_A_SECOND / self.hz;
            if strokes >= 2 {
                self.stroke = None;
            }
            return Ok(Matrix::of_key(code).filter(|_| strokes == 0).unwrap_or_default());
        }
        let Some(spell) = self.watch(now, reads, rows) else { return Ok(Matrix::default()) };
        let seconds = (now - spell.began) / self.hz;
        let patience_is_over = seconds >= PATIENT_SECONDS;
        if !patience_is_over && (seconds < QUIET_SECONDS || spell.reads < seconds * BUSY_READS) {
            return Ok(Matrix::default());
        }
        self.ahead = match self.next_key(console) {
            Err(Halt::EndOfInput) if !patience_is_over => None,
            key => key?,
        };
        let keys = self.ahead.and_then(Matrix::of_key);
        let is_wanted = keys.is_none_or(|keys| keys.read(spell.rows & 0x7F) != 0);
        let Some(code) = self.ahead.take_if(|_| is_wanted || patience_is_over) else {
            return Ok(Matrix::default());
        };
        self.press(code, now);
        // SHIFT goes down a tick ahead, as under a real finger.
        Ok(keys.unwrap_or_default().shift_only())
    }

    fn watch(&mut self, now: u64, reads: u32, rows: u8) -> Option<Spell> {
        self.spell.take_if(|spell| now - spell.last_read > QUIET_SECONDS * self.hz);
        if reads > 0 {
            let spell =
                self.spell.get_or_insert(Spell { began: now, last_read: now, reads: 0, rows: 0 });
            spell.last_read = now;
            spell.reads += u64::from(reads);
            spell.rows |= rows;
        }
        self.spell
    }
}

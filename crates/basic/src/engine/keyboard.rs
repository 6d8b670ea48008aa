//! The keyboard, and the look for BREAK with which time is let pass.

use super::Basic;
use crate::error::{Exit, Outcome};
use crate::exits::{Vector, back};
use crate::host::{Host, Registers};
use crate::memory::at;

pub(crate) const BREAK: u8 = 0x01;
/// Shifted `@`.
const PAUSE: u8 = 0x60;
const LINE_LIMIT: u8 = 240;
/// The ROM's routines that poll the keyboard, wait for a key and read a line, each by way of a hook.
const POLL: u16 = 0x0358;
const WAIT: u16 = 0x0384;
pub(crate) const READ_LINE: u16 = 0x0361;
/// The cycles after a line of input in which the look for BREAK would only eat the start of the next
/// line of a paste. A quarter of a second.
const GRACE: u64 = 450_000;

impl Basic<'_> {
    /// Leaves the inner loop if it was to run one statement, and else keeps time.
    #[cold]
    #[inline(never)]
    pub(super) fn attend(&mut self) -> Outcome {
        if self.is_single {
            return Err(Exit::Prompt.into());
        }
        if !self.is_hooked(Vector::POLL) {
            return self.keep_time();
        }
        self.budget = 0;
        if std::mem::take(&mut self.has_polled) {
            return Ok(());
        }
        let hl = self.memory.word(at::STATEMENT);
        Err(self.hand_over(POLL, &[back::POLLED], Registers { hl, ..<_>::default() }))
    }

    /// Lets the next statement start with no look for BREAK.
    pub(crate) fn note_poll(&mut self) {
        self.has_polled = true;
    }

    /// Lets the time that has been spent pass, and looks for BREAK.
    pub(super) fn keep_time(&mut self) -> Outcome {
        self.look_for_break()?;
        let budget = self.in_time(|host| host.pass_time(0))?;
        self.budget = if self.is_single { 0 } else { budget };
        Ok(())
    }

    /// Stops at BREAK, waits after a shifted `@`, and keeps any other key for INKEY$.
    pub(crate) fn look_for_break(&mut self) -> Outcome {
        self.in_time(|_| Ok(()))?;
        if self.grace > 0 {
            return Ok(());
        }
        let key = self.in_time(|host| host.glance_at_keys())?;
        self.heed(key)
    }

    /// Acts on the key that a look for BREAK has found, or on 0.
    pub(crate) fn heed(&mut self, mut key: u8) -> Outcome {
        if key == PAUSE {
            key = self.wait_key()?;
        }
        if key != 0 {
            self.memory.set_byte(at::KEY, key);
        }
        if key == BREAK { Err(Exit::Break.into()) } else { Ok(()) }
    }

    /// The key that has been typed since INKEY$ was last used, or 0.
    pub(super) fn inkey(&mut self) -> Outcome<u8> {
        let kept = self.memory.byte(at::KEY);
        self.memory.set_byte(at::KEY, 0);
        match if kept == 0 { self.poll_key()? } else { kept } {
            // In the original the look before each statement nearly always finds these first.
            BREAK if kept == 0 => Err(Exit::Break.into()),
            key => Ok(key),
        }
    }

    pub(crate) fn poll_key(&mut self) -> Outcome<u8> {
        if self.is_hooked(Vector::POLL) {
            let poll =
                |host: &mut dyn Host| host.call_code_under(POLL, <_>::default(), &[back::INKEY]);
            return Ok(self.in_time(poll)?.a);
        }
        self.in_time(|host| host.poll_key())
    }

    pub(crate) fn wait_key(&mut self) -> Outcome<u8> {
        if self.is_hooked(Vector::POLL) {
            return Ok(self.call_code(WAIT, <_>::default())?.a);
        }
        self.in_time(|host| host.wait_key())
    }

    /// Reads a line into BASIC's buffer. Gives nothing after BREAK.
    pub(crate) fn read_line(&mut self) -> Outcome<Option<Vec<u8>>> {
        if !self.is_hooked(Vector::LINE_INPUT) {
            return self.read_line_from(None);
        }
        let read = self.call_code(READ_LINE, Registers { hl: self.cursor, ..<_>::default() })?;
        Ok((!read.carry).then(|| self.line_after(read.hl)))
    }

    /// The text from after `before` up to a zero, which machine code has just read.
    pub(crate) fn line_after(&mut self, before: u16) -> Vec<u8> {
        self.grace = GRACE;
        self.memory.until_zero(before.wrapping_add(1))
    }

    /// As [`read_line`](Self::read_line), with no hook. The first key may have been typed already.
    pub(crate) fn read_line_from(&mut self, first: Option<u8>) -> Outcome<Option<Vec<u8>>> {
        self.memory.set_byte(at::KEY, 0);
        self.memory.set_byte(at::COLUMN, 0);
        let buffer = self.memory.word(at::BUFFER);
        let length = self.in_time(|host| host.input_line(buffer, LINE_LIMIT, first))?;
        self.grace = GRACE;
        self.memory.set_byte(buffer.wrapping_add(length.unwrap_or(0).into()), 0);
        Ok(length.map(|length| self.memory.bytes(buffer, length.into())))
    }
}

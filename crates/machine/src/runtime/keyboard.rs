//! Keyboard input: from the console to the matrix, or to a native driver.

use std::collections::VecDeque;

use newdos_dos::Halt;

use super::board::Board;
use super::typist::Typist;
use crate::console::{Console, Input, Request, Words};
use crate::hardware::{Matrix, Scans};

/// How often the real driver reads the matrix to find no key.
const SCAN_READS: u32 = 11;
/// How long a chord is held for a system that looks for it itself.
const CHORD_TICKS: u8 = 8;
const KEYS_REMEMBERED: usize = 256;

/// The READY prompt of a live console: the line's buffer, and what can be completed in it.
pub(crate) type CommandLine = (u16, Words);

#[derive(Debug)]
pub(crate) struct Keyboard {
    typist: Typist,
    /// The latest keys from the console.
    typed: VecDeque<u8>,
    /// A chord that has yet to be served.
    request: Option<Request>,
    /// A chord that is being held down, and for how many more ticks.
    chord: (Matrix, u8),
    /// About when the keyboard was last read.
    read_at: u64,
    was_at_prompt: bool,
    wants_line: bool,
    command_line: Option<CommandLine>,
}

impl Keyboard {
    pub(super) fn new(hz: u32) -> Self {
        Self {
            typist: Typist::new(hz),
            typed: VecDeque::new(),
            request: None,
            chord: Default::default(),
            read_at: 0,
            was_at_prompt: false,
            wants_line: false,
            command_line: None,
        }
    }

    /// Notes that the program has done something other than wait.
    pub(crate) fn saw_work(&mut self) {
        self.typist.saw_work();
    }

    pub(super) fn saw_output(&mut self, byte: u8, cursor: usize) {
        self.typist.saw_output(byte, cursor);
    }

    /// Whether the latest wait for a key was the READY prompt's.
    pub(super) fn was_at_prompt(&self) -> bool {
        self.was_at_prompt
    }

    pub(super) fn set_at_prompt(&mut self, at_prompt: bool) {
        self.was_at_prompt = at_prompt;
    }

    /// Whether the key being polled for is one of a line's.
    pub(crate) fn wants_line(&self) -> bool {
        self.wants_line
    }

    pub(crate) fn set_wants_line(&mut self, wants_line: bool) {
        self.wants_line = wants_line;
    }

    /// Begins or ends the editing of a command, and gives the one that was being edited.
    pub(crate) fn edit(&mut self, line: Option<CommandLine>) -> Option<CommandLine> {
        std::mem::replace(&mut self.command_line, line)
    }

    /// Whether `text` is a subsequence, in either case, of the latest keys from the console.
    pub(crate) fn was_typed(&self, text: &[u8]) -> bool {
        let mut typed = self.typed.iter();
        text.iter().all(|wanted| typed.any(|key| key.eq_ignore_ascii_case(wanted)))
    }

    pub(crate) fn take_request(&mut self) -> Option<Request> {
        self.request.take()
    }

    /// Presses the keys of a chord.
    pub(crate) fn hold_chord(&mut self, request: Request) {
        self.chord = (request.chord(), CHORD_TICKS);
    }

    /// Whether the keyboard has been read, or a key pressed, since `cycle`.
    pub(crate) fn was_read_since(&self, cycle: u64) -> bool {
        self.read_at > cycle
    }

    /// How many of a stream's keys have been pressed.
    pub(crate) fn keys_pressed(&self) -> u64 {
        self.typist.presses()
    }

    /// Puts down the keys that are held until the next tick.
    pub(super) fn tick(
        &mut self,
        console: &mut dyn Console,
        board: &mut Board,
        input: Input,
        scans: Scans,
    ) -> Result<(), Halt> {
        if scans.reads > 0 {
            self.read_at = board.clock.now();
        }
        let keys = if console.is_live() {
            input.matrix
        } else {
            self.typist.tick(console, board.clock.now(), scans)?
        };
        self.chord.1 = self.chord.1.saturating_sub(1);
        board.devices.keys.hold(if self.chord.1 > 0 { keys.with(self.chord.0) } else { keys });
        self.request = input.request.or(self.request);
        Ok(())
    }

    /// The key that has just been typed, for a native driver. `line_end` is where the next
    /// character of a line would go. With `may_be_waiting`, enough such polls earn a stream's key.
    pub(crate) fn poll(
        &mut self,
        console: &mut dyn Console,
        board: &mut Board,
        line_end: u16,
        may_be_waiting: bool,
    ) -> Result<Option<u8>, Halt> {
        let key = if console.is_live() {
            board.devices.keys.scan(0, SCAN_READS);
            self.live_key(console, board, line_end)?
        } else if self.typist.is_ready() {
            if may_be_waiting {
                board.devices.keys.scan(0x7F, SCAN_READS);
            }
            None
        } else {
            self.release(console, board)
        };
        self.typed.extend(key);
        if self.typed.len() > KEYS_REMEMBERED {
            self.typed.pop_front();
        }
        Ok(key)
    }

    fn live_key(
        &self,
        console: &mut dyn Console,
        board: &Board,
        line_end: u16,
    ) -> Result<Option<u8>, Halt> {
        let Some((buffer, words)) = self.command_line.as_ref().filter(|_| self.wants_line) else {
            return console.key();
        };
        let line: Vec<u8> = (*buffer..line_end).take(0xFF).map(|at| board.peek(at)).collect();
        console.command_key(&line, &mut || words.clone())
    }

    /// Presses a stream's next key, unless the last is still down.
    pub(super) fn press_next(
        &mut self,
        console: &mut dyn Console,
        now: u64,
        line_is_begun: bool,
    ) -> Result<(), Halt> {
        if !self.typist.is_ready() {
            return Ok(());
        }
        let key = match self.typist.next_key(console) {
            // The input's last line counts even if it lacks its line end.
            Err(Halt::EndOfInput) if line_is_begun => Some(0x0D),
            key => key?,
        };
        self.read_at = now;
        key.into_iter().for_each(|code| self.typist.press(code, now));
        Ok(())
    }

    /// Ends a stream's keystroke, and gives its key if that was still down.
    pub(crate) fn release(&mut self, console: &dyn Console, board: &mut Board) -> Option<u8> {
        if !console.is_live() {
            board.devices.keys.hold(Matrix::default());
        }
        self.typist.take(board.clock.now())
    }
}

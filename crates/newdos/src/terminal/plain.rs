//! `--plain`: the display's bytes as scrolling text on a terminal in raw mode.

use std::io;

use super::glyph::{COLUMNS, Graphics};
use super::{status, tty};

#[derive(Default)]
pub(super) struct Plain {
    unsent: String,
    /// The unfinished line.
    line: Vec<char>,
}

impl Plain {
    /// Takes a byte sent to the display. Codes that move about the screen have no effect.
    pub(super) fn put(&mut self, byte: u8, graphics: Graphics) {
        match byte {
            0x08 if self.line.pop().is_some() => self.unsent.push_str("\x08 \x08"),
            0x0A | 0x0D => self.new_line(),
            0x1C | 0x1D => self.end_line(),
            0x20..=0x7E => self.print(char::from(byte)),
            0x80..=0xBF => self.print(graphics.block(byte)),
            0xC0..=0xFF => (0xC0..byte).for_each(|_| self.print(' ')),
            _ => {}
        }
    }

    fn print(&mut self, character: char) {
        self.unsent.push(character);
        self.line.push(character);
        if self.line.len() == COLUMNS {
            self.new_line();
        }
    }

    fn new_line(&mut self) {
        self.unsent.push_str("\r\n");
        self.line.clear();
    }

    /// Goes to the start of a line, unless already there.
    fn end_line(&mut self) {
        if !self.line.is_empty() {
            self.new_line();
        }
    }

    /// Prints lines that are not the machine's own, then takes up the unfinished line again.
    pub(super) fn interject(&mut self, text: &str) {
        let unfinished = self.line.clone();
        self.end_line();
        for line in text.lines() {
            self.unsent.extend(status::printable(line));
            self.new_line();
        }
        unfinished.into_iter().for_each(|character| self.print(character));
    }

    /// What is left to send at the end of the run.
    pub(super) fn finish(&mut self) -> String {
        self.end_line();
        std::mem::take(&mut self.unsent)
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        tty::send(std::mem::take(&mut self.unsent).as_bytes())
    }
}

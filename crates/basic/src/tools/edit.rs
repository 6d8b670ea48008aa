//! EDIT, the line editor.

use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::memory::{DIRECT, at};
use crate::statements::entry::spell;

const BACKSPACE: u8 = 0x08;
const ENTER: u8 = b'\r';
const CURSOR_ON: u8 = 0x0E;
/// Shifted up arrow.
const ESCAPE: u8 = 0x1B;
/// Is shown around deleted characters.
const DELETED: u8 = b'!';
const LONGEST_LINE: usize = 255;

/// Edits a line, and gives the text that is to be stored. Abandoning it goes to READY.
pub(crate) fn edit_line(basic: &mut Basic, number: u16) -> Outcome<Vec<u8>> {
    basic.memory.set_word(at::DOT_LINE, number);
    let line = basic.memory.find_line(number).ok_or(Error::UNDEFINED_LINE)?;
    basic.memory.set_word(at::LINE, DIRECT);
    let original = spell(basic, &basic.memory.line_text(line));
    let mut editor = Editor { basic, number, text: original.clone(), at: 0 };
    editor.start_line()?;
    loop {
        match editor.command()? {
            Next::Command => continue,
            Next::Restart => editor.text.clone_from(&original),
            Next::Redisplay => {}
            Next::Store => break,
        }
        editor.basic.new_line()?;
        editor.start_line()?;
    }
    let text = editor.text;
    basic.new_line().map(|()| text)
}

enum Next {
    Command,
    /// Show the line afresh.
    Redisplay,
    /// And undo every change first.
    Restart,
    Store,
}

struct Editor<'a, 'b> {
    basic: &'a mut Basic<'b>,
    number: u16,
    text: Vec<u8>,
    /// How many characters are left of the cursor. They are the only ones on the screen.
    at: usize,
}

impl Editor<'_, '_> {
    fn start_line(&mut self) -> Outcome {
        self.at = 0;
        self.basic.put_text(format!("{} ", self.number).as_bytes())?;
        self.basic.put(CURSOR_ON)
    }

    /// Reads a count, which wraps at 256, and a command.
    fn command(&mut self) -> Outcome<Next> {
        let (mut count, mut key) = (0u8, self.basic.wait_key()?);
        while key.is_ascii_digit() {
            (count, key) =
                (count.wrapping_mul(10).wrapping_add(key - b'0'), self.basic.wait_key()?);
        }
        let count = usize::from(count.max(1));
        match key.to_ascii_uppercase() {
            b' ' => self.pass(count)?,
            BACKSPACE => (0..count.min(self.at)).try_for_each(|_| self.back())?,
            b'C' => self.change(count)?,
            b'D' if self.at < self.text.len() => self.delete(count)?,
            b'S' => self.distance_to_key(count).and_then(|distance| self.pass(distance))?,
            b'K' => self.distance_to_key(count).and_then(|distance| self.delete(distance))?,
            b'I' => return self.insert(),
            b'X' => return self.pass(LONGEST_LINE).and_then(|()| self.insert()),
            b'H' => {
                self.text.truncate(self.at);
                return self.insert();
            }
            b'L' => return self.pass(LONGEST_LINE).map(|()| Next::Redisplay),
            b'A' => return Ok(Next::Restart),
            b'E' => return Ok(Next::Store),
            ENTER => return self.finish(),
            b'Q' => return self.basic.new_line().and(Err(Exit::Ready.into())),
            _ => {}
        }
        Ok(Next::Command)
    }

    fn finish(&mut self) -> Outcome<Next> {
        self.pass(LONGEST_LINE).map(|()| Next::Store)
    }

    fn ahead(&self, count: usize) -> std::ops::Range<usize> {
        self.at..self.text.len().min(self.at + count)
    }

    fn pass(&mut self, count: usize) -> Outcome {
        let passed = self.ahead(count);
        self.at = passed.end;
        self.basic.put_text(&self.text[passed])
    }

    fn back(&mut self) -> Outcome {
        self.at -= 1;
        self.basic.put(BACKSPACE)
    }

    fn delete(&mut self, count: usize) -> Outcome {
        let deleted: Vec<u8> = self.text.drain(self.ahead(count)).collect();
        self.basic.put_text(&[&[DELETED], &deleted[..], &[DELETED]].concat())
    }

    /// Any key at all takes a character's place.
    fn change(&mut self, count: usize) -> Outcome {
        for at in self.ahead(count) {
            self.text[at] = self.basic.wait_key()?;
            self.pass(1)?;
        }
        Ok(())
    }

    /// Reads a key, and finds how far away its `count`th occurrence after the cursor is, or else the line's end.
    fn distance_to_key(&mut self, count: usize) -> Outcome<usize> {
        let (key, rest) = (self.basic.wait_key()?, &self.text[self.at..]);
        let mut occurrences = (1..rest.len()).filter(|&distance| rest[distance] == key);
        Ok(occurrences.nth(count - 1).unwrap_or(rest.len()))
    }

    fn insert(&mut self) -> Outcome<Next> {
        loop {
            match self.basic.wait_key()? {
                ENTER => return self.finish(),
                ESCAPE => return Ok(Next::Command),
                BACKSPACE if self.at > 0 => {
                    self.back()?;
                    self.text.remove(self.at);
                }
                BACKSPACE => {}
                key if self.text.len() < LONGEST_LINE => {
                    self.text.insert(self.at, key);
                    self.pass(1)?;
                }
                _ => {}
            }
        }
    }
}

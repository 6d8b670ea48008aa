//! The program's text: lines that each begin with the address of the next, and their number.

use super::{Memory, at};
use crate::cost;
use crate::error::Error;

/// The line number of a statement that was typed at the prompt.
pub(crate) const DIRECT: u16 = 0xFFFF;
/// A line's link and number.
const HEADER: u16 = 4;
/// More lines than memory can hold. Links that lead further go round in a ring.
const MOST_LINES: usize = 0x4000;

/// A line of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Line {
    /// Where its link is.
    pub(crate) address: u16,
    pub(crate) number: u16,
}

impl Line {
    /// The address of its first statement.
    pub(crate) fn text(self) -> u16 {
        self.address.wrapping_add(HEADER)
    }

    /// The zero that ends the line before it, from which it is run.
    pub(crate) fn before(self) -> u16 {
        self.address.wrapping_sub(1)
    }
}

impl Memory {
    /// The zero before the first line.
    pub(crate) fn before_program(&self) -> u16 {
        self.word(at::PROGRAM).wrapping_sub(1)
    }

    /// The line at `address`, unless the program ends there.
    #[inline]
    pub(crate) fn line_at(&self, address: u16) -> Option<Line> {
        (self.word(address) != 0)
            .then(|| Line { address, number: self.word(address.wrapping_add(2)) })
    }

    pub(crate) fn lines(&self) -> impl Iterator<Item = Line> + '_ {
        self.lines_from(self.word(at::PROGRAM))
    }

    pub(crate) fn lines_from(&self, address: u16) -> impl Iterator<Item = Line> + '_ {
        std::iter::successors(self.line_at(address), |line| self.line_at(self.word(line.address)))
            .take(MOST_LINES)
    }

    /// The address of the first line whose number is at least `number`, or of the program's end.
    pub(crate) fn place_of_line(&self, number: u16) -> u16 {
        self.place_from(self.word(at::PROGRAM), number)
    }

    /// The same, looked for from the line at `start` on.
    pub(crate) fn place_from(&self, start: u16, number: u16) -> u16 {
        let before = self.lines_from(start).take_while(|line| line.number < number).last();
        before.map_or(start, |line| self.word(line.address))
    }

    pub(crate) fn find_line(&self, number: u16) -> Option<Line> {
        self.line_at(self.place_of_line(number)).filter(|line| line.number == number)
    }

    /// The line that a GOTO at `from` leads to, and the cycles that the search takes. A later line
    /// is looked for from there on.
    pub(crate) fn find_target(&self, number: u16, from: u16) -> Result<(Line, u32), Error> {
        let mut text = self.text(from);
        text.skip_line();
        let is_later = number > self.word(at::LINE);
        let start = if is_later { text.at.wrapping_add(1) } else { self.word(at::PROGRAM) };
        let found = (1..).zip(self.lines_from(start)).find(|(_, line)| line.number >= number);
        let (passed, line) =
            found.filter(|(_, line)| line.number == number).ok_or(Error::UNDEFINED_LINE)?;
        Ok((line, passed * cost::LINE_PASSED + u32::from(text.at - from) * cost::SKIPPED))
    }

    /// A line's tokens, without the zero that ends them.
    pub(crate) fn line_text(&self, line: Line) -> Vec<u8> {
        self.text(line.text()).rest().iter().copied().take_while(|&byte| byte != 0).collect()
    }

    /// Puts a line in the place of any other with its number. An empty one is left out.
    pub(crate) fn store_line(&mut self, number: u16, tokens: &[u8]) -> Result<(), Error> {
        let start = self.place_of_line(number);
        let end = self.find_line(number).map_or(start, |line| self.word(line.address));
        let line = [&[0xFF, 0xFF], &number.to_le_bytes(), tokens, &[0]].concat();
        self.splice(start, end, if tokens.is_empty() { &[] } else { &line })
    }

    /// Takes out the lines from the one at `start` up to the one at `end`.
    pub(crate) fn remove_lines(&mut self, start: u16, end: u16) -> Result<(), Error> {
        self.splice(start, end, &[])
    }

    fn splice(&mut self, start: u16, end: u16, new: &[u8]) -> Result<(), Error> {
        let rest = self.word(at::VARIABLES).saturating_sub(end);
        let new_end = usize::from(start) + new.len() + usize::from(rest);
        if usize::from(end.saturating_sub(start)) < new.len() {
            self.need_room_up_to(new_end)?;
        }
        self.copy(end, start.wrapping_add(new.len() as u16), rest);
        self.write(start, new);
        self.set_word(at::VARIABLES, new_end as u16);
        self.relink_from(start);
        Ok(())
    }

    /// Makes `lines`, which are as in a program's file after its first byte, the program.
    pub(crate) fn replace_program(&mut self, lines: &[u8]) -> Result<(), Error> {
        let start = self.word(at::PROGRAM);
        self.need_room_up_to(usize::from(start) + lines.len())?;
        // A file that has lost its end still has one in memory.
        self.write(start, &[lines, &[0, 0, 0]].concat());
        self.relink();
        Ok(())
    }

    /// Works every link out afresh, and puts the start of the variables after the program.
    pub(crate) fn relink(&mut self) {
        let end = self.relink_from(self.word(at::PROGRAM));
        self.set_word(at::VARIABLES, end.saturating_add(2));
    }

    /// Works out the links from the line at `address` on, and gives the address of the last, zero.
    pub(crate) fn relink_from(&mut self, mut address: u16) -> u16 {
        self.touch();
        while self.word(address) != 0 && address < u16::MAX {
            let mut text = self.text(address.saturating_add(HEADER));
            text.skip_line();
            let next = text.at.saturating_add(1);
            self.set_word(address, next);
            address = next;
        }
        address
    }

    /// Ends the program before its first line, whose text stays for RENEW.
    pub(crate) fn erase_program(&mut self) {
        let start = self.word(at::PROGRAM);
        self.set_word(start, 0);
        self.set_word(at::VARIABLES, start.wrapping_add(2));
        self.touch();
    }
}

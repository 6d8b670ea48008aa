//! A window's worth of characters, and the least output that turns one into the next.

use std::io::{self, Write};

use crossterm::style::{Attribute, SetAttribute};
use crossterm::{cursor, queue, terminal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Cell {
    character: char,
    style: Attribute,
}

const BLANK: Cell = Cell { character: ' ', style: Attribute::Reset };

/// A rectangle of the window. Every character is one column wide.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Frame {
    /// The window's column and row of the top left cell.
    origin: (u16, u16),
    width: usize,
    rows: Vec<Vec<Cell>>,
}

impl Frame {
    pub(super) fn new(origin: (u16, u16), width: usize, height: usize) -> Self {
        Self { origin, width, rows: vec![vec![BLANK; width]; height] }
    }

    /// Writes from a column of a row. What does not fit is dropped.
    pub(super) fn put(
        &mut self,
        (column, row): (usize, usize),
        style: Attribute,
        text: impl IntoIterator<Item = char>,
    ) {
        let cells = self.rows.get_mut(row).into_iter().flatten().skip(column);
        for (cell, character) in cells.zip(text) {
            *cell = Cell { character, style };
        }
    }

    /// Writes what changes a window that shows `old`, or anything at all, into this frame.
    pub(super) fn paint(&self, old: Option<&Self>, out: &mut impl Write) -> io::Result<()> {
        let shape = |frame: &Self| (frame.origin, frame.width, frame.rows.len());
        let old = old.filter(|old| shape(old) == shape(self));
        if old.is_none() {
            queue!(out, terminal::Clear(terminal::ClearType::All))?;
        }
        let mut style = Attribute::Reset;
        for (y, row) in (0..).zip(&self.rows) {
            let mut next = None;
            for (x, &cell) in (0..).zip(row) {
                if cell == old.map_or(BLANK, |old| old.rows[usize::from(y)][usize::from(x)]) {
                    continue;
                }
                if next != Some(x) {
                    queue!(out, cursor::MoveTo(self.origin.0 + x, self.origin.1 + y))?;
                }
                if cell.style != style {
                    style = cell.style;
                    queue!(out, SetAttribute(Attribute::Reset), SetAttribute(style))?;
                }
                write!(out, "{}", cell.character)?;
                next = Some(x + 1);
            }
        }
        if style != Attribute::Reset {
            queue!(out, SetAttribute(Attribute::Reset))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_changes_are_sent() {
        let mut old = Frame::new((7, 2), 64, 16);
        old.put((0, 3), Attribute::Reset, "NEWDOS/80 READY".chars());
        let mut new = old.clone();
        let mut out = Vec::new();
        new.paint(Some(&old), &mut out).unwrap();
        assert_eq!(out, b"");
        new.put((0, 3), Attribute::Reset, "NEWDOS/86 READY".chars());
        new.put((62, 15), Attribute::Reset, "clipped".chars());
        new.paint(Some(&old), &mut out).unwrap();
        assert_eq!(String::from_utf8(out).unwrap(), "\x1b[6;16H6\x1b[18;70Hcl");
    }
}

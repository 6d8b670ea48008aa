//! The commands that are one key, typed first on a line.

use super::Step;
use super::dispatch::edit;
use crate::engine::Basic;
use crate::error::Outcome;
use crate::memory::{Line, at};
use crate::statements::entry::{show_lines, spell};
use crate::statements::hardware::cls;

/// Cursor off, and then away with the prompt and the READY above it.
const ERASE_PROMPT: &[u8] = b"\x0F\x1D\x1B\x1F";
/// The rows of a page, which leave room for READY and the prompt.
const PAGE_ROWS: usize = 14;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Command {
    Current,
    Previous,
    Next,
    First,
    Last,
    PageBack,
    PageOn,
    Edit,
}

pub(super) fn command(key: u8) -> Option<Command> {
    Some(match key {
        b'.' => Command::Current,
        b'[' => Command::Previous,
        b'\n' => Command::Next,
        b';' => Command::First,
        b'/' => Command::Last,
        b':' => Command::PageBack,
        b'@' => Command::PageOn,
        b',' => Command::Edit,
        _ => return None,
    })
}

pub(super) fn obey(basic: &mut Basic, command: Command) -> Outcome<Step> {
    basic.put_text(ERASE_PROMPT)?;
    let lines: Vec<Line> = basic.memory.lines().collect();
    let Some(last) = lines.len().checked_sub(1) else { return Ok(Step::Ready) };
    let from = if command == Command::PageBack { at::PAGE_LINE } else { at::DOT_LINE };
    let (at, is_exact) = place(basic.memory.word(from), &lines);
    let shown = match command {
        Command::Edit => return edit(basic, lines[at.min(last)].number).map(|()| Step::Prompt),
        Command::PageOn | Command::PageBack => {
            let at = at.min(last);
            cls(basic)?;
            if command == Command::PageOn {
                &lines[at..at + fitting(basic, lines[at..].iter())]
            } else {
                &lines[at + 1 - fitting(basic, lines[..=at].iter().rev())..=at]
            }
        }
        Command::Current => &lines[at.min(last)..][..1],
        Command::Previous => &lines[at.saturating_sub(1)..][..1],
        Command::Next => &lines[(at + usize::from(is_exact)).min(last)..][..1],
        Command::First => &lines[..1],
        Command::Last => &lines[last..],
    };
    show_lines(basic, shown).map(|()| Step::Ready)
}

/// The place of a line, or of the first after it, and whether it is the line itself.
fn place(number: u16, lines: &[Line]) -> (usize, bool) {
    let at = lines.iter().take_while(|line| line.number < number).count();
    (at, lines.get(at).is_some_and(|line| line.number == number))
}

/// How many of `lines` fill a page: at least one.
fn fitting<'a>(basic: &Basic, lines: impl Iterator<Item = &'a Line>) -> usize {
    let mut rows = 0;
    let fits = |line: &&Line| {
        let length =
            line.number.to_string().len() + 1 + spell(basic, &basic.memory.line_text(**line)).len();
        rows += length / 64 + 1;
        rows <= PAGE_ROWS
    };
    lines.take_while(fits).count().max(1)
}

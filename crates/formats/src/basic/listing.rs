//! From a tokenised program to text.

use super::keywords::{APOSTROPHE, ELSE, REM, keyword};
use super::{Context, LINE_OVERHEAD, MARKER};
use crate::{Rendering, charset};

struct Line<'a> {
    link: u16,
    number: u16,
    text: &'a [u8],
}

struct Lines<'a> {
    rest: &'a [u8],
}

impl<'a> Lines<'a> {
    fn of(file: &'a [u8]) -> Self {
        Self { rest: file.strip_prefix(&[MARKER]).unwrap_or(file) }
    }

    fn at_end_mark(&self) -> bool {
        self.rest.starts_with(&[0, 0])
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        let (&[a, b, c, d], rest) =
            self.rest.split_first_chunk().filter(|_| !self.at_end_mark())?;
        let length = rest.iter().position(|&byte| byte == 0)?;
        self.rest = &rest[length + 1..];
        Some(Line {
            link: u16::from_le_bytes([a, b]),
            number: u16::from_le_bytes([c, d]),
            text: &rest[..length],
        })
    }
}

/// Whether `second` follows `first` as in a saved program.
fn is_linked(first: &Line, second: &Line) -> bool {
    usize::from(second.link.wrapping_sub(first.link)) == second.text.len() + LINE_OVERHEAD
}

/// Whether `file` begins as a program does. Other tools' tokenisers may leave the links meaningless.
pub(crate) fn is_program(file: &[u8]) -> bool {
    let mut lines = Lines::of(file);
    let first: Vec<_> = lines.by_ref().take(4).collect();
    let in_order = first.is_sorted_by(|a, b| a.number < b.number)
        && first.iter().all(|line| line.text.len() < 256);
    file.first() == Some(&MARKER)
        && match first.as_slice() {
            [] => lines.at_end_mark() && file.len() == 3,
            [one, two, ..] if is_linked(one, two) => true,
            _ => in_order && (first.len() == 4 || lines.at_end_mark()),
        }
}

/// The length of the whole program that `bytes` begin with, if all its links agree.
pub(crate) fn length(bytes: &[u8]) -> Option<usize> {
    const RAM: u16 = 0x4000;
    let mut lines = Lines::of(bytes);
    let first = (bytes.first() == Some(&MARKER)).then(|| lines.next())??;
    if !(RAM..u16::MAX).contains(&first.link) || first.text.is_empty() {
        return None;
    }
    lines.try_fold(first, |previous, line| is_linked(&previous, &line).then_some(line))?;
    lines.at_end_mark().then(|| bytes.len() - lines.rest.len() + 2)
}

/// The program as LIST shows it, except that bytes in strings and remarks never become keywords.
pub(crate) fn list(file: &[u8]) -> Rendering {
    let mut text = String::new();
    let mut lines = Lines::of(file);
    for line in &mut lines {
        text += &format!("{} ", line.number);
        spell(line.text, &mut text);
        text.push('\n');
    }
    let whole = lines.rest.iter().take(2).all(|&byte| byte == 0);
    let flaw = || {
        format!("the program is cut short in the line at byte {}", file.len() - lines.rest.len())
    };
    Rendering { text, flaw: (!whole).then(flaw) }
}

fn spell(mut line: &[u8], text: &mut String) {
    let mut context = Context::default();
    while let [byte, rest @ ..] = line {
        line = rest;
        match (*byte, rest, keyword(*byte)) {
            _ if !context.is_code() => text.push(charset::glyph(*byte)),
            (b':', [ELSE, ..], _) => {}
            (b':', [REM, APOSTROPHE, remark @ ..], _) => {
                text.push('\'');
                (line, context.remark) = (remark, true);
            }
            (_, _, Some(word)) => text.push_str(word),
            _ => text.push(charset::glyph(*byte)),
        }
        context.pass(*byte);
    }
}

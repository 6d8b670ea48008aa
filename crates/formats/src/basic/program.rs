//! The lines of a program's file, and whose BASIC wrote them.

use std::marker::PhantomData;

use super::dialect::Dialect;
use super::line::Context;
use super::model4::Model4;

pub(super) const MARKER: u8 = 0xFF;

/// The bytes of a line besides its text: the link, the number and the closing zero.
pub(super) const LINE_OVERHEAD: usize = 5;

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    link: u16,
    pub(super) number: u16,
    pub(super) text: &'a [u8],
}

impl Line<'_> {
    /// Where the line lay in memory.
    pub(super) fn address(self) -> u16 {
        self.link.wrapping_sub((self.text.len() + LINE_OVERHEAD) as u16)
    }

    /// Whether `next` follows as in a saved program.
    fn leads_to(self, next: Self) -> bool {
        self.link == next.address()
    }
}

pub(super) struct Lines<'a, D> {
    rest: &'a [u8],
    dialect: PhantomData<D>,
}

impl<'a, D> Lines<'a, D> {
    pub(super) fn of(file: &'a [u8]) -> Self {
        Self { rest: file.strip_prefix(&[MARKER]).unwrap_or(file), dialect: PhantomData }
    }

    /// What follows the lines that have been read.
    pub(super) fn rest(&self) -> &'a [u8] {
        self.rest
    }

    fn at_end_mark(&self) -> bool {
        self.rest.starts_with(&[0, 0])
    }
}

impl<'a, D: Dialect> Iterator for Lines<'a, D> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        let (&[a, b, c, d], rest) =
            self.rest.split_first_chunk().filter(|_| !self.at_end_mark())?;
        let mut place = D::default();
        let length = rest.iter().position(|&byte| {
            let ends = byte == 0 && !place.is_in_constant();
            place.pass(byte);
            ends
        })?;
        self.rest = &rest[length + 1..];
        Some(Line {
            link: u16::from_le_bytes([a, b]),
            number: u16::from_le_bytes([c, d]),
            text: &rest[..length],
        })
    }
}

/// Whether `file` is a tokenised program of the Model 4's BASIC, which Level II cannot run.
///
/// Nothing marks such a file. Its links must bear the reading out, and its text must make far more sense so.
pub fn is_model4(file: &[u8]) -> bool {
    fn oddities<D: Dialect>(file: &[u8]) -> usize {
        Lines::<D>::of(file).map(|line| D::oddities(line.text)).sum()
    }
    /// How many lines there are and what follows them, if their links agree.
    fn linked<D: Dialect>(file: &[u8]) -> Option<(usize, &[u8])> {
        let mut lines = Lines::<D>::of(file);
        let read: Vec<_> = lines.by_ref().collect();
        read.is_sorted_by(|line, next| line.leads_to(*next)).then_some((read.len(), lines.rest))
    }
    let borne_out = match (linked::<Model4>(file), linked::<Context>(file)) {
        (None, _) => false,
        (Some((_, [0, 0])), _) => true,
        (Some((_, rest)), Some((_, end @ [0, 0, ..]))) => rest.len() == end.len(),
        (Some((lines, rest)), _) => lines > 1 || rest.starts_with(&[0, 0]),
    };
    file.first() == Some(&MARKER)
        && borne_out
        && 2 * oddities::<Model4>(file) < oddities::<Context>(file)
}

/// Whether `file` begins as a program does. Other tools' tokenisers may leave the links meaningless.
pub(crate) fn is_program(file: &[u8]) -> bool {
    let mut lines = Lines::<Context>::of(file);
    let first: Vec<_> = lines.by_ref().take(4).collect();
    let in_order = first.is_sorted_by(|a, b| a.number < b.number)
        && first.iter().all(|line| line.text.len() < 256);
    let level2 = match first.as_slice() {
        [] => lines.at_end_mark() && file.len() == 3,
        [one, two, ..] if one.leads_to(*two) => true,
        _ => in_order && (first.len() == 4 || lines.at_end_mark()),
    };
    file.first() == Some(&MARKER) && (level2 || is_model4(file))
}

/// The length of the whole program that `bytes` begin with, if all its links agree.
pub(crate) fn length(bytes: &[u8]) -> Option<usize> {
    length_in::<Context>(bytes).or_else(|| length_in::<Model4>(bytes).filter(|_| is_model4(bytes)))
}

fn length_in<D: Dialect>(bytes: &[u8]) -> Option<usize> {
    const RAM: u16 = 0x4000;
    let mut lines = Lines::<D>::of(bytes);
    let first = (bytes.first() == Some(&MARKER)).then(|| lines.next())??;
    if !(RAM..u16::MAX).contains(&first.link) || first.text.is_empty() {
        return None;
    }
    lines.try_fold(first, |previous, line| previous.leads_to(line).then_some(line))?;
    lines.at_end_mark().then(|| bytes.len() - lines.rest.len() + 2)
}

//! The page's own font, of five by nine dots.
//!
//! `font.txt` is bands of ten lines: the characters, and under each its dots.

use std::collections::HashMap;
use std::sync::LazyLock;

const HEIGHT: usize = 9;
const PITCH: usize = 6;

/// Each row's dots, the leftmost in bit 0.
pub(super) type Rows = [u8; HEIGHT];

static FONT: LazyLock<HashMap<char, Rows>> = LazyLock::new(|| {
    let lines: Vec<_> = include_str!("font.txt").lines().collect();
    let bands = lines.chunks(1 + HEIGHT).filter_map(<[_]>::split_first);
    let characters = bands.flat_map(|(heading, rows)| {
        heading.chars().enumerate().step_by(PITCH).map(move |(column, character)| {
            let row = |y| rows.get(y).and_then(|row: &&str| row.get(column..)).unwrap_or_default();
            let dots =
                |y| row(y).bytes().zip(0..PITCH).map(|(dot, x)| u8::from(dot == b'#') << x).sum();
            (character, std::array::from_fn(dots))
        })
    });
    characters.collect()
});

/// The dots of `character`: none if the font lacks it, as it does the space.
pub(super) fn rows(character: char) -> Rows {
    FONT.get(&character).copied().unwrap_or_default()
}

//! Video memory as Unicode text.

use newdos_formats::charset;
use newdos_fs::Model;
use newdos_machine::View;
use newdos_machine::live::Glyph;

/// Cells in a row of the screen.
pub(super) const COLUMNS: usize = 64;
/// Rows on the screen.
pub(super) const ROWS: usize = 16;

/// The dots of a graphics cell, whose bits run left to right, then top to bottom.
const LEFT_DOTS: u8 = 0b01_01_01;
const RIGHT_DOTS: u8 = 0b10_10_10;
const ALL_DOTS: u8 = LEFT_DOTS | RIGHT_DOTS;

/// The characters that stand for the 2x3 dots of a graphics cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Graphics {
    /// Solid blocks, exactly as on the machine; the font needs Unicode 13
    Sextants,
    /// Every dot in its place, in nearly any font
    Braille,
    /// A rough likeness, on any terminal
    Ascii,
}

impl Graphics {
    /// The best style that the terminal described by these environment variables can show.
    pub(super) fn suited_to(variable: impl Fn(&str) -> Option<String>) -> Self {
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
            .into_iter()
            .find_map(|name| variable(name).filter(|value| !value.is_empty()));
        let other_encoding = locale.is_some_and(|locale| {
            locale.contains('.') && !locale.to_ascii_lowercase().replace('-', "").contains("utf8")
        });
        let term = variable("TERM").unwrap_or_default();
        if other_encoding || term == "linux" || term.starts_with("vt") {
            Self::Ascii
        } else if variable("TERM_PROGRAM").is_some_and(|name| name == "Apple_Terminal") {
            Self::Braille
        } else {
            Self::Sextants
        }
    }

    pub(super) fn next(self) -> Self {
        match self {
            Self::Sextants => Self::Braille,
            Self::Braille => Self::Ascii,
            Self::Ascii => Self::Sextants,
        }
    }

    /// The character for the low six bits of `cell`.
    pub(super) fn block(self, cell: u8) -> char {
        match (self, cell & ALL_DOTS) {
            (_, 0) => ' ',
            (Self::Sextants, dots) => charset::glyph(0x80 | dots),
            (Self::Braille, dots) => braille(dots),
            (Self::Ascii, dots) => ascii(dots),
        }
    }
}

/// Braille has four rows, so the bottom one is doubled to close the gap between lines.
fn braille(dots: u8) -> char {
    const RAISED: [u32; 6] = [0x01, 0x08, 0x02, 0x10, 0x44, 0xA0];
    let raised: u32 = (0..).zip(RAISED).filter(|(bit, _)| dots >> bit & 1 != 0).map(|d| d.1).sum();
    char::from_u32(0x2800 + raised).unwrap_or('#')
}

fn ascii(dots: u8) -> char {
    match dots {
        0b00_00_01 | 0b00_00_10 => '\'',
        0b00_00_11 => '"',
        0b00_01_00 | 0b00_10_00 | 0b00_11_00 => '-',
        0b01_00_00 | 0b10_00_00 => '.',
        0b11_00_00 => '_',
        _ if dots & LEFT_DOTS == 0 || dots & RIGHT_DOTS == 0 => '|',
        _ if dots.count_ones() > 3 => '#',
        _ => '+',
    }
}

/// The screen at one moment.
#[derive(PartialEq, Eq)]
pub(super) struct Picture {
    cells: Vec<u8>,
    wide: bool,
    model: Model,
}

impl Picture {
    pub(super) fn of(view: &View<'_>) -> Self {
        Self { cells: view.cells.to_vec(), wide: view.wide, model: view.model }
    }

    /// The rows, each of [`COLUMNS`] characters, none of them a control character.
    pub(super) fn rows(&self, graphics: Graphics) -> Vec<Vec<char>> {
        let row = |cells| (0..COLUMNS).map(|at| self.character(cells, at, graphics)).collect();
        self.cells.chunks_exact(COLUMNS).map(row).collect()
    }

    /// The rows as lines of text, without trailing spaces.
    pub(super) fn text(&self, graphics: Graphics) -> String {
        let line = |row| format!("{}\n", String::from_iter(row).trim_end());
        self.rows(graphics).into_iter().map(line).collect()
    }

    /// In 32-column mode a cell covers two columns: a letter and a space, or its dots stretched.
    fn character(&self, row: &[u8], column: usize, graphics: Graphics) -> char {
        let half = if self.wide { column % 2 } else { 0 };
        match Glyph::of(row[column - half], self.model) {
            Glyph::Text(_) if half == 1 => ' ',
            Glyph::Text(text) if graphics == Graphics::Ascii && !text.is_ascii() => '?',
            Glyph::Text(text) => text,
            Glyph::Dots(dots) if self.wide => graphics.block((dots >> half & LEFT_DOTS) * 0b11),
            Glyph::Dots(dots) => graphics.block(dots),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn wide_mode_shows_even_cells_at_double_width() {
        let mut cells = vec![b' '; COLUMNS];
        cells[..8].copy_from_slice(b"Hx\x09x\x95x\xAAx");
        let picture = |wide| Picture { cells: cells.clone(), wide, model: Model::One };
        assert_eq!(picture(false).text(Graphics::Sextants), "HxIx▌x▐x\n");
        assert_eq!(picture(true).text(Graphics::Sextants), "H I █  █\n");
    }

    #[test]
    fn sextants_and_braille_lose_no_dot() {
        for style in [Graphics::Sextants, Graphics::Braille] {
            let distinct: HashSet<_> = (0x80..=0xBF).map(|cell| style.block(cell)).collect();
            assert_eq!(distinct.len(), 64);
        }
    }

    #[test]
    fn the_style_follows_the_environment() {
        let style = |name: &str, value: &str| {
            Graphics::suited_to(|asked| (asked == name).then(|| value.to_owned()))
        };
        assert_eq!(style("LANG", "de_DE.utf8"), Graphics::Sextants);
        assert_eq!(style("LC_ALL", "de_DE.ISO-8859-1"), Graphics::Ascii);
        assert_eq!(style("TERM", "linux"), Graphics::Ascii);
        assert_eq!(style("TERM_PROGRAM", "Apple_Terminal"), Graphics::Braille);
    }
}

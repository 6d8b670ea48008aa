//! Video memory as dots, and as text.

mod font;

use newdos_formats::charset;
use newdos_fs::Model;
use newdos_machine::View;
use newdos_machine::live::Glyph;

const COLUMNS: usize = 64;
const CELL_WIDTH: usize = 6;
const CELL_HEIGHT: usize = 12;
const LIT: [u8; 4] = [0xE4, 0xEE, 0xFF, 0xFF];
const DARK: [u8; 4] = [0x0A, 0x0C, 0x0E, 0xFF];

/// The screen at one moment.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Screen {
    cells: Vec<u8>,
    wide: bool,
    model: Option<Model>,
}

/// A cell's rows of dots, the leftmost in bit 0.
fn dots_of(glyph: Glyph) -> [u8; CELL_HEIGHT] {
    match glyph {
        Glyph::Text(character) => {
            let rows = font::rows(character);
            std::array::from_fn(|y| {
                y.checked_sub(1).and_then(|y| rows.get(y).copied()).unwrap_or(0)
            })
        }
        Glyph::Dots(blocks) => {
            std::array::from_fn(|y| [0, 0o07, 0o70, 0o77][usize::from(blocks >> (y / 4 * 2) & 3)])
        }
    }
}

impl Screen {
    /// Takes what `view` shows, and says whether that is news.
    pub(crate) fn update(&mut self, view: &View<'_>) -> bool {
        let is_new =
            (&self.cells[..], self.wide, self.model) != (view.cells, view.wide, Some(view.model));
        if is_new {
            *self = Self { cells: view.cells.to_vec(), wide: view.wide, model: Some(view.model) };
        }
        is_new
    }

    /// How many columns a cell covers.
    fn stretch(&self) -> usize {
        1 + usize::from(self.wide)
    }

    fn rows(&self) -> impl Iterator<Item = impl Iterator<Item = Glyph>> {
        let (model, stretch) = (self.model.unwrap_or(Model::Three), self.stretch());
        let rows = self.cells.chunks(COLUMNS);
        rows.map(move |row| row.iter().step_by(stretch).map(move |&cell| Glyph::of(cell, model)))
    }

    /// 384 by 192 dots, as RGBA.
    pub(crate) fn dots(&self) -> Vec<u8> {
        let (mut dots, stretch) = (Vec::new(), self.stretch());
        for row in self.rows() {
            let cells: Vec<_> = row.map(dots_of).collect();
            for line in (0..CELL_HEIGHT).flat_map(|y| cells.iter().map(move |cell| cell[y])) {
                let is_lit = (0..CELL_WIDTH * stretch).map(|x| line >> (x / stretch) & 1 != 0);
                dots.extend(is_lit.map(|is_lit| if is_lit { LIT } else { DARK }));
            }
        }
        dots.into_flattened()
    }

    /// The rows as lines. In 32-column mode a space follows each character.
    pub(crate) fn text(&self) -> String {
        let character = |glyph| match glyph {
            Glyph::Text(character) => character,
            Glyph::Dots(0) => ' ',
            Glyph::Dots(blocks) => charset::glyph(0x80 | blocks),
        };
        let spaced = |glyph| [character(glyph), ' '].into_iter().take(self.stretch());
        let lines = self.rows().map(|row| row.flat_map(spaced).collect::<String>());
        lines.map(|line| format!("{}\n", line.trim_end())).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn screen(first: &[u8], wide: bool) -> Screen {
        let cells = first.iter().copied().chain([b' '; 1024]).take(1024).collect();
        Screen { cells, wide, model: Some(Model::One) }
    }

    #[test]
    fn every_character_of_both_models_has_dots() {
        for (model, cell) in
            [Model::One, Model::Three].into_iter().flat_map(|m| (0..=255).map(move |c| (m, c)))
        {
            let glyph = Glyph::of(cell, model);
            let is_blank = matches!(glyph, Glyph::Text(' ') | Glyph::Dots(0));
            assert_eq!(dots_of(glyph) == [0; CELL_HEIGHT], is_blank, "{glyph:?}");
        }
    }

    #[test]
    fn a_block_is_three_dots_by_four_and_twice_as_wide_in_32_columns() {
        for (wide, columns) in [(false, 3..6), (true, 6..12)] {
            let dots = screen(&[0x88], wide).dots();
            let lit = dots.chunks(4).enumerate().filter(|(_, dot)| *dot == LIT);
            let lit: Vec<_> = lit.map(|(at, _)| (at % 384, at / 384)).collect();
            let block: Vec<_> = (4..8).flat_map(|y| columns.clone().map(move |x| (x, y))).collect();
            assert_eq!((dots.len(), lit), (384 * 192 * 4, block));
        }
    }

    #[test]
    fn the_text_is_what_shows() {
        assert_eq!(screen(b"\x08I\xBF", false).text(), format!("HI█{}", "\n".repeat(16)));
        assert!(screen(b"HxIx", true).text().starts_with("H I\n"));
    }
}

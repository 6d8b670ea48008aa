//! The character generator.

use newdos_fs::Model;

/// The Model III's codes 00H-1FH and C0H-FFH. A few that Unicode lacks have look-alikes.
const MODEL_3_LETTERS: &str = " £|éÜÅ¬öØùñ`āʳÄÃÑÖØÕßüõæäàȧʲÉÆÇ˜";
const MODEL_3_SYMBOLS: &str = "♠♥♦♣☺☹≤≥αβγδεζηθικλμνξοπρστυφχψωΩ√÷Σ≈∆∫≠⌁%⍾∞✓§⌘©¤¶¢®▐═☞℞℅♂♀▣¿♙♟⌂";

/// What a cell of video memory shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Glyph {
    /// A character, which is never a control character.
    Text(char),
    /// Two by three dots. The six bits run left to right, then top to bottom.
    Dots(u8),
}

impl Glyph {
    /// What `model` makes of a cell's code.
    pub fn of(cell: u8, model: Model) -> Self {
        let from =
            |table: &str, index: u8| Self::Text(table.chars().nth(index.into()).unwrap_or('?'));
        match (cell, model) {
            (0x00..=0x1F, Model::One) => Self::Text(char::from(cell + 0x40)),
            (0x00..=0x1F, _) => from(MODEL_3_LETTERS, cell),
            (0x20..=0x7E, _) => Self::Text(char::from(cell)),
            (0x7F, Model::One) => Self::Text('▒'),
            (0x7F, _) => Self::Text('±'),
            (0x80..=0xBF, _) | (_, Model::One) => Self::Dots(cell & 0x3F),
            (0xC0..=0xFF, _) => from(MODEL_3_SYMBOLS, cell - 0xC0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_byte_becomes_a_control_character() {
        assert_eq!(MODEL_3_LETTERS.chars().count(), 32);
        assert_eq!(MODEL_3_SYMBOLS.chars().count(), 64);
        for model in [Model::One, Model::Three] {
            for cell in 0..=255 {
                assert!(!matches!(Glyph::of(cell, model), Glyph::Text(text) if text.is_control()));
            }
        }
    }
}

//! The TRS-80's keys, and the presses that type each character.

use crate::console::Request;
use crate::hardware::Matrix;

/// Key codes that are not their ASCII character.
pub(super) mod code {
    pub(crate) const BREAK: u8 = 0x01;
    pub(crate) const LEFT: u8 = 0x08;
    pub(crate) const RIGHT: u8 = 0x09;
    pub(crate) const DOWN: u8 = 0x0A;
    pub(crate) const ENTER: u8 = 0x0D;
    pub(crate) const ERASE_LINE: u8 = 0x18;
    pub(crate) const CLEAR: u8 = 0x1F;
    pub(crate) const UP: u8 = 0x5B;
}

/// A key of the TRS-80: its row in the matrix times eight, plus its bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key(u8);

impl Key {
    /// ENTER.
    pub const ENTER: Self = Self(48);
    /// CLEAR.
    pub const CLEAR: Self = Self(49);
    /// BREAK.
    pub const BREAK: Self = Self(50);
    /// The up arrow.
    pub const UP: Self = Self(51);
    /// The down arrow.
    pub const DOWN: Self = Self(52);
    /// The left arrow, which is also the backspace.
    pub const LEFT: Self = Self(53);
    /// The right arrow, which is also the tab.
    pub const RIGHT: Self = Self(54);
    pub(super) const SPACE: Self = Self(55);
    pub(super) const SHIFT: Self = Self(56);

    /// The masks of the digits and punctuation, which hosts lay out in their own ways.
    pub(super) const SYMBOLS: u64 = 0xFFFF << 32 | 1;

    /// The key's bit in the whole matrix, row 0 being the low byte.
    pub(super) const fn mask(self) -> u64 {
        1 << self.0
    }

    /// The address bit that selects the key's row.
    pub(super) const fn row(self) -> u8 {
        1 << (self.0 / 8)
    }

    /// Whether games are played with the key, so that it may be down along with others.
    pub(super) const fn steers(self) -> bool {
        self.is_arrow() || self.0 == Self::SPACE.0
    }

    pub(super) const fn is_arrow(self) -> bool {
        Self::UP.0 <= self.0 && self.0 <= Self::RIGHT.0
    }
}

/// One press: the code that the keyboard driver gives, and the keys that make it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stroke {
    pub(super) code: u8,
    /// `None` for a character that the keyboard lacks, which only the driver can deliver.
    pub(super) key: Option<Key>,
    /// The [`Key::mask`] of each key held with it.
    pub(super) with: u64,
}

impl Stroke {
    /// SHIFT and 0, by which the keyboard drivers switch between capitals and lower case.
    pub const SWITCH_CASE: Self =
        Self { code: Matrix::SWITCH_CASE, key: Some(Key(32)), with: Key::SHIFT.mask() };

    /// A press of one of the keys that [`Key`] names, with or without SHIFT.
    pub fn of(key: Key, shifted: bool) -> Self {
        let (plain, with_shift) = match key {
            Key::ENTER => (code::ENTER, code::ENTER),
            Key::CLEAR => (code::CLEAR, code::CLEAR),
            Key::BREAK => (code::BREAK, code::BREAK),
            Key::UP => (code::UP, 0x1B),
            Key::DOWN => (code::DOWN, 0x1A),
            Key::LEFT => (code::LEFT, code::ERASE_LINE),
            Key::RIGHT => (code::RIGHT, 0x19),
            _ => (0, 0),
        };
        let (code, with) = if shifted { (with_shift, Key::SHIFT.mask()) } else { (plain, 0) };
        Self { code, key: Some(key), with }
    }

    /// A letter's control code. The TRS-80 has no Ctrl key: SHIFT and the down arrow serve as one.
    pub fn control(letter: char) -> Option<Self> {
        let stroke = Self::typing(letter).filter(|_| letter.is_ascii_alphabetic())?;
        Some(Self {
            code: stroke.code & 0x1F,
            with: Key::SHIFT.mask() | Key::DOWN.mask(),
            ..stroke
        })
    }

    /// The same press with CLEAR held down.
    #[must_use]
    pub fn with_clear(self) -> Self {
        Self { with: self.with | Key::CLEAR.mask(), ..self }
    }

    /// The code that the keyboard driver gives.
    pub fn code(self) -> u8 {
        self.code
    }

    /// The key that is pressed, not counting those held with it.
    pub fn key(self) -> Option<Key> {
        self.key
    }

    /// All the keys that are down.
    pub fn matrix(self) -> Matrix {
        Matrix((self.key.map_or(0, Key::mask) | self.with).to_le_bytes())
    }

    /// The stroke that types `character`, if the TRS-80 has it.
    pub fn typing(character: char) -> Option<Self> {
        let code = u8::try_from(character).ok()?;
        let code = match code {
            b'\n' => code::ENTER,
            b'\r' | b'\t' | b' '..=b'~' => code,
            _ => return None,
        };
        let capital = if code.is_ascii_uppercase() { Key::SHIFT.mask() } else { 0 };
        let keys = Matrix::of_key(code).map_or(0, |keys| u64::from_le_bytes(keys.0));
        // `[` shares its code with the up arrow, but is not that key.
        let key = (keys != 0 && code != code::UP).then(|| Key(keys.trailing_zeros() as u8));
        Some(Self { code, key, with: keys & Key::SHIFT.mask() | capital })
    }

    /// The strokes that type pasted text, with a count of the characters that had to be left out.
    pub fn pasting(text: &str) -> (Vec<Self>, usize) {
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        let plain = |character| match character {
            '‘' | '’' => '\'',
            '“' | '”' => '"',
            '\u{A0}' => ' ',
            other => other,
        };
        let strokes: Vec<_> = text.chars().map(plain).filter_map(Self::typing).collect();
        let lacking = text.chars().count() - strokes.len();
        (strokes, lacking)
    }
}

/// The request that holding exactly these keys makes.
pub(super) fn chord(held: u64) -> Option<Request> {
    let chords = [Request::PrintScreen, Request::MiniDos, Request::Debug];
    chords.into_iter().find(|request| request.chord().0 == held.to_le_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn characters_sit_where_the_trs_80_has_them() {
        let at = |character| Stroke::typing(character).unwrap().matrix().0;
        assert_eq!(at('@'), [0x01, 0, 0, 0, 0, 0, 0, 0]);
        assert_eq!(at('z'), [0, 0, 0, 0x04, 0, 0, 0, 0]);
        assert_eq!(at('H'), [0, 0x01, 0, 0, 0, 0, 0, 1]);
        assert_eq!(at('"'), [0, 0, 0, 0, 0x04, 0, 0, 1]);
        assert_eq!(at(':'), [0, 0, 0, 0, 0, 0x04, 0, 0]);
        assert_eq!(at('='), [0, 0, 0, 0, 0, 0x20, 0, 1]);
        assert_eq!(at('/'), [0, 0, 0, 0, 0, 0x80, 0, 0]);
        assert_eq!(at(' '), [0, 0, 0, 0, 0, 0, 0x80, 0]);
    }

    #[test]
    fn pasted_text_is_cleaned_and_losses_are_counted() {
        let (strokes, lacking) = Stroke::pasting("\u{FEFF}“a”\r\né\x1b_\n");
        let codes: Vec<_> = strokes.iter().map(|stroke| stroke.code).collect();
        assert_eq!((codes.as_slice(), lacking), (&b"\"a\"\r_\r"[..], 2));
    }
}

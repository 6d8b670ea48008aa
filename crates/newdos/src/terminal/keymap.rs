//! What the host's keys mean.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use newdos_machine::{Matrix, Request};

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
pub(super) struct Key(u8);

impl Key {
    pub(super) const ENTER: Self = Self(48);
    pub(super) const CLEAR: Self = Self(49);
    pub(super) const BREAK: Self = Self(50);
    pub(super) const UP: Self = Self(51);
    pub(super) const DOWN: Self = Self(52);
    pub(super) const LEFT: Self = Self(53);
    pub(super) const RIGHT: Self = Self(54);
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
pub(super) struct Stroke {
    pub(super) code: u8,
    /// `None` for a character that the keyboard lacks, which only the driver can deliver.
    pub(super) key: Option<Key>,
    /// The [`Key::mask`] of each key held with it.
    pub(super) with: u64,
}

impl Stroke {
    const fn new(code: u8, key: Key, shifted: bool) -> Self {
        Self { code, key: Some(key), with: if shifted { Key::SHIFT.mask() } else { 0 } }
    }

    /// The stroke that types `character`, if the TRS-80 has it.
    pub(super) fn typing(character: char) -> Option<Self> {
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
    pub(super) fn pasting(text: &str) -> (Vec<Self>, usize) {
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

/// What a key asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Type(Stroke),
    Ask(Request),
    Help,
    NextSpeed,
    NextGraphics,
    Quit,
    Interrupt,
}

/// The meaning of a key event, be it a press or a release.
pub(super) fn action(event: &KeyEvent) -> Option<Action> {
    let shifted = event.modifiers.contains(KeyModifiers::SHIFT);
    // Windows reports AltGr, which only picks a character, as Ctrl with Alt.
    let (control, alt) = match event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT) {
        KeyModifiers::CONTROL => (true, false),
        KeyModifiers::ALT => (false, true),
        _ => (false, false),
    };
    let arrow = |code, shifted_code, key| {
        Stroke::new(if shifted { shifted_code } else { code }, key, shifted)
    };
    let mut stroke = match event.code {
        KeyCode::F(1) => return Some(Action::Help),
        KeyCode::F(3) => return Some(Action::Ask(Request::Debug)),
        KeyCode::F(4) => return Some(Action::Ask(Request::MiniDos)),
        KeyCode::F(5) => return Some(Action::Ask(Request::PrintScreen)),
        KeyCode::F(6) => return Some(Action::NextSpeed),
        KeyCode::F(7) => return Some(Action::NextGraphics),
        KeyCode::F(9) => return Some(Action::Ask(Request::Reset)),
        KeyCode::F(10) => return Some(Action::Quit),
        KeyCode::Char(letter) if control => return control_action(letter.to_ascii_lowercase()),
        KeyCode::Char(letter) if shifted => Stroke::typing(letter.to_ascii_uppercase())?,
        KeyCode::Char(character) => Stroke::typing(character)?,
        KeyCode::Enter => Stroke::new(code::ENTER, Key::ENTER, shifted),
        KeyCode::Esc | KeyCode::Pause => Stroke::new(code::BREAK, Key::BREAK, shifted),
        KeyCode::F(2) | KeyCode::Home => Stroke::new(code::CLEAR, Key::CLEAR, shifted),
        KeyCode::Backspace | KeyCode::Delete => Stroke::new(code::LEFT, Key::LEFT, false),
        KeyCode::Left => arrow(code::LEFT, code::ERASE_LINE, Key::LEFT),
        KeyCode::Right | KeyCode::Tab | KeyCode::BackTab => arrow(code::RIGHT, 0x19, Key::RIGHT),
        KeyCode::Down => arrow(code::DOWN, 0x1A, Key::DOWN),
        KeyCode::Up => arrow(code::UP, 0x1B, Key::UP),
        _ => return None,
    };
    if alt {
        stroke.with |= Key::CLEAR.mask();
    }
    Some(Action::Type(stroke))
}

/// The TRS-80 has no Ctrl key: SHIFT and the down arrow together serve as one.
fn control_action(letter: char) -> Option<Action> {
    Some(match letter {
        'c' => Action::Interrupt,
        'q' => Action::Quit,
        // A terminal sends these two for a line feed and for Backspace.
        'j' => Action::Type(Stroke::typing('\n')?),
        'h' => Action::Type(Stroke::new(code::LEFT, Key::LEFT, false)),
        'a'..='z' => {
            let stroke = Stroke::typing(letter)?;
            let with = Key::SHIFT.mask() | Key::DOWN.mask();
            Action::Type(Stroke { code: stroke.code & 0x1F, with, ..stroke })
        }
        _ => return None,
    })
}

/// Whether a terminal that reports releases can be relied on to report this key's, as the same key.
pub(super) fn is_releasable(event: &KeyEvent) -> bool {
    use KeyCode::{BackTab, Backspace, Enter, Tab};
    !matches!(event.code, Enter | Tab | BackTab | Backspace)
        && !event.modifiers.contains(KeyModifiers::CONTROL)
}

/// The request that holding exactly these keys makes.
pub(super) fn chord(held: u64) -> Option<Request> {
    let mask = |keys: &str| -> u64 {
        keys.chars().filter_map(|letter| Stroke::typing(letter)?.key).map(Key::mask).sum()
    };
    [("jkl", Request::PrintScreen), ("dfg", Request::MiniDos), ("123", Request::Debug)]
        .into_iter()
        .find_map(|(keys, request)| (held == mask(keys)).then_some(request))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matrix(stroke: Stroke) -> [u8; 8] {
        (stroke.key.unwrap().mask() | stroke.with).to_le_bytes()
    }

    fn stroke(code: KeyCode, modifiers: KeyModifiers) -> Stroke {
        match action(&KeyEvent::new(code, modifiers)) {
            Some(Action::Type(stroke)) => stroke,
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn characters_sit_where_the_trs_80_has_them() {
        let at = |character| matrix(Stroke::typing(character).unwrap());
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
    fn ctrl_and_alt_hold_the_trs_80s_own_modifiers() {
        let control = stroke(KeyCode::Char('b'), KeyModifiers::CONTROL);
        assert_eq!((control.code, matrix(control)), (2, [0x04, 0, 0, 0, 0, 0, 0x10, 1]));
        let alt = stroke(KeyCode::Char('b'), KeyModifiers::ALT);
        assert_eq!(matrix(alt), [0x04, 0, 0, 0, 0, 0, 0x02, 0]);
        let alt_gr = stroke(KeyCode::Char('@'), KeyModifiers::CONTROL | KeyModifiers::ALT);
        assert_eq!(Some(alt_gr), Stroke::typing('@'));
    }

    #[test]
    fn pasted_text_is_cleaned_and_losses_are_counted() {
        let (strokes, lacking) = Stroke::pasting("\u{FEFF}“a”\r\né\x1b_\n");
        let codes: Vec<_> = strokes.iter().map(|stroke| stroke.code).collect();
        assert_eq!((codes.as_slice(), lacking), (&b"\"a\"\r_\r"[..], 2));
    }
}

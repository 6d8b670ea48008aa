//! What the host's keys mean.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use newdos_machine::Request;
use newdos_machine::live::{Key, Stroke};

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
    let stroke = match event.code {
        KeyCode::F(1) => return Some(Action::Help),
        KeyCode::F(3) => return Some(Action::Ask(Request::Debug)),
        KeyCode::F(4) => return Some(Action::Ask(Request::MiniDos)),
        KeyCode::F(5) => return Some(Action::Ask(Request::PrintScreen)),
        KeyCode::F(6) => return Some(Action::NextSpeed),
        KeyCode::F(7) => return Some(Action::NextGraphics),
        KeyCode::F(9) => return Some(Action::Ask(Request::Reset)),
        KeyCode::F(10) => return Some(Action::Quit),
        KeyCode::Char(letter) if control => return control_action(letter),
        KeyCode::Char(letter) if shifted => Stroke::typing(letter.to_ascii_uppercase())?,
        KeyCode::Char(character) => Stroke::typing(character)?,
        KeyCode::F(8) => Stroke::SWITCH_CASE,
        KeyCode::Enter => Stroke::of(Key::ENTER, shifted),
        KeyCode::Esc | KeyCode::Pause => Stroke::of(Key::BREAK, shifted),
        KeyCode::F(2) | KeyCode::Home => Stroke::of(Key::CLEAR, shifted),
        KeyCode::Backspace | KeyCode::Delete => Stroke::of(Key::LEFT, false),
        KeyCode::Left => Stroke::of(Key::LEFT, shifted),
        KeyCode::Right | KeyCode::Tab | KeyCode::BackTab => Stroke::of(Key::RIGHT, shifted),
        KeyCode::Down => Stroke::of(Key::DOWN, shifted),
        KeyCode::Up => Stroke::of(Key::UP, shifted),
        _ => return None,
    };
    Some(Action::Type(if alt { stroke.with_clear() } else { stroke }))
}

fn control_action(letter: char) -> Option<Action> {
    Some(match latin(letter) {
        'c' => Action::Interrupt,
        'q' => Action::Quit,
        // A terminal sends these two for a line feed and for Backspace.
        'j' => Action::Type(Stroke::of(Key::ENTER, false)),
        'h' => Action::Type(Stroke::of(Key::LEFT, false)),
        letter => Action::Type(Stroke::control(letter)?),
    })
}

/// The small Latin letter on a key, for the terminals that name a key only by its Cyrillic one.
fn latin(letter: char) -> char {
    /// The usual Cyrillic layout's letters on the keys A to Z.
    const CYRILLIC: &str = "фисвуапршолдьтщзйкыегмцчня";
    let letter = letter.to_lowercase().next().unwrap_or(letter);
    CYRILLIC.chars().zip('a'..='z').find(|pair| pair.0 == letter).map_or(letter, |pair| pair.1)
}

/// Whether a terminal that reports releases can be relied on to report this key's, as the same key.
pub(super) fn is_releasable(event: &KeyEvent) -> bool {
    use KeyCode::{BackTab, Backspace, Enter, Tab};
    !matches!(event.code, Enter | Tab | BackTab | Backspace)
        && !event.modifiers.contains(KeyModifiers::CONTROL)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matrix(stroke: Stroke) -> [u8; 8] {
        stroke.matrix().0
    }

    fn stroke(code: KeyCode, modifiers: KeyModifiers) -> Stroke {
        match action(&KeyEvent::new(code, modifiers)) {
            Some(Action::Type(stroke)) => stroke,
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn ctrl_and_alt_hold_the_trs_80s_own_modifiers() {
        let control = stroke(KeyCode::Char('b'), KeyModifiers::CONTROL);
        assert_eq!((control.code(), matrix(control)), (2, [0x04, 0, 0, 0, 0, 0, 0x10, 1]));
        let alt = stroke(KeyCode::Char('b'), KeyModifiers::ALT);
        assert_eq!(matrix(alt), [0x04, 0, 0, 0, 0, 0, 0x02, 0]);
        let alt_gr = stroke(KeyCode::Char('@'), KeyModifiers::CONTROL | KeyModifiers::ALT);
        assert_eq!(Some(alt_gr), Stroke::typing('@'));
    }

    #[test]
    fn ctrl_with_a_cyrillic_letter_goes_by_its_key() {
        let control = |letter| action(&KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL));
        assert_eq!(['с', 'Й', 'г'].map(control), ['c', 'q', 'u'].map(control));
        assert_eq!(control('с'), Some(Action::Interrupt));
    }
}

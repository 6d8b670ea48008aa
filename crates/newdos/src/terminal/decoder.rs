//! The bytes that a Unix terminal sends, as events.
//!
//! Under the kitty keyboard protocol, Ctrl-C in a Greek or Cyrillic layout is reported as Ctrl with
//! that layout's letter, followed by the key's name in the standard layout. Crossterm's reader drops
//! that name, so the bytes are read here, and the name is put in the letter's place.

use crossterm::event::Event;

const ESCAPE: u8 = 0x1B;
/// Ctrl's bit in the protocol's modifiers, which are sent with 1 added.
const CONTROL: u32 = 4;

#[derive(Default)]
pub(super) struct Decoder {
    /// The start of a sequence.
    pending: Vec<u8>,
}

impl Decoder {
    /// The events that one read completes. An escape with nothing after it is the Esc key.
    pub(super) fn events(&mut self, bytes: &[u8]) -> Vec<Event> {
        let mut events = Vec::new();
        for (at, &byte) in bytes.iter().enumerate() {
            self.pending.push(byte);
            if self.pending == [ESCAPE] && bytes.get(at + 1).is_some_and(|&next| next != ESCAPE) {
                continue;
            }
            let renamed = by_standard_key(&self.pending);
            let sequence = renamed.as_ref().map_or(&self.pending[..], String::as_bytes);
            match terminput::Event::parse_from(sequence) {
                Ok(None) => continue,
                Ok(Some(event)) => events.extend(terminput_crossterm::to_crossterm(event).ok()),
                Err(_) => {}
            }
            self.pending.clear();
        }
        events
    }
}

/// `CSI key:shifted:standard;modifiers u` by its standard key, if that is Ctrl in a non-Latin layout.
fn by_standard_key(sequence: &[u8]) -> Option<String> {
    let fields = sequence.strip_prefix(b"\x1B[")?.strip_suffix(b"u")?;
    if fields.starts_with(b"200~") {
        return None;
    }
    let (keys, rest) = str::from_utf8(fields).ok()?.split_once(';')?;
    let modifiers: u32 = rest.split([':', ';']).next()?.parse().ok()?;
    let mut keys = keys.split(':').map(|code| code.parse().ok().and_then(char::from_u32));
    let (own, standard) = (keys.next()??, keys.nth(1)??);
    // The Greek and Hebrew layouts have punctuation where Q is.
    let is_foreign = !own.is_ascii() || standard == 'q' && matches!(own, ';' | '/');
    (is_foreign && modifiers.saturating_sub(1) & CONTROL != 0)
        .then(|| format!("\x1B[{};{rest}u", u32::from(standard)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::terminal::keymap::{Action, action};

    fn actions(bytes: &str) -> Vec<Option<Action>> {
        let events = Decoder::default().events(bytes.as_bytes());
        events.iter().map(|event| action(&event.as_key_event().unwrap())).collect()
    }

    #[test]
    fn ctrl_c_and_ctrl_q_work_in_any_script() {
        for [c, q] in [['с', 'й'], ['ъ', 'я'], ['ψ', ';'], ['ב', '/'], ['ؤ', 'ض'], ['แ', 'ๆ']]
        {
            let sent = format!("\x1B[{}::99;5u\x1B[{}::113;69:1u", u32::from(c), u32::from(q));
            assert_eq!(actions(&sent), [Some(Action::Interrupt), Some(Action::Quit)], "{c}");
        }
    }

    #[test]
    fn a_latin_layout_goes_by_its_own_letters() {
        // Dvorak has J where C is, and an apostrophe where Q is.
        assert_eq!(actions("\x1B[106::99;5u\x1B[39::113;5u"), [actions("\r")[0], None]);
        assert_eq!(actions("\x1B[1089::99;1u"), [None]);
    }

    #[test]
    fn escapes_are_keys_or_sequences_and_a_paste_may_come_in_pieces() {
        assert_eq!(
            actions("\x1B\x1B\x1B[A"),
            [actions("\x1B"), actions("\x1B"), actions("\x1BOA")].concat()
        );
        let mut decoder = Decoder::default();
        assert_eq!(decoder.events(b"\x1B[200~a;5u\x1B"), []);
        assert_eq!(decoder.events(b"[201~"), [Event::Paste("a;5u".into())]);
    }
}

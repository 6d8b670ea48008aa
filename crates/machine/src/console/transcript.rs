//! What is sent to the display, as plain text.

/// Turns the bytes sent to the display into lines of ASCII.
///
/// A backspace takes its character back, the codes from C0H become their spaces, a graphics block
/// becomes `#`, and the other control codes are dropped.
#[derive(Clone, Debug, Default)]
pub struct Transcript {
    text: String,
}

impl Transcript {
    /// Adds a byte.
    pub fn push(&mut self, byte: u8) {
        match byte {
            0x0A | 0x0D => self.text.push('\n'),
            0x08 if !self.text.ends_with('\n') => drop(self.text.pop()),
            0x00..=0x1F => {}
            0x20..=0x7E => self.text.push(byte.into()),
            0x80 => self.text.push(' '),
            0x7F..=0xBF => self.text.push('#'),
            0xC0..=0xFF => self.text.extend(std::iter::repeat_n(' ', usize::from(byte - 0xC0))),
        }
    }

    /// The text so far.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Removes the text so far and returns it. It is then out of a backspace's reach.
    pub fn take(&mut self) -> String {
        std::mem::take(&mut self.text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_become_plain_text() {
        let mut transcript = Transcript::default();
        b"\x1c\x1fAX\x08B\xc3\x80\xbf\x1b\r\x08C".iter().for_each(|&byte| transcript.push(byte));
        assert_eq!(transcript.take(), "AB    #\nC");
        assert_eq!(transcript.text(), "");
    }
}

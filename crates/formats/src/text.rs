//! Plain text, whose lines end in CR.
//!
//! ```
//! use newdos_formats::text;
//!
//! assert_eq!(text::encode("ONE\r\nTWO")?, b"ONE\rTWO\r");
//! assert_eq!(text::decode(b"ONE\rTWO\r"), "ONE\nTWO\n");
//! # Ok::<(), newdos_formats::TextError>(())
//! ```

use crate::{TextError, charset, host_text};

/// The display turns a code from here up into that many more spaces.
const FIRST_SPACE_CODE: u8 = 0xC0;

/// Scripsit and its kin end a paragraph with a CR that has bit 7 set.
const PARAGRAPH_END: u8 = 0x8D;

/// `file` as readable text with LF line ends and no control character but tab.
pub fn decode(file: &[u8]) -> String {
    let file = without_padding(file);
    let paragraphs = !file.contains(&b'\r');
    let mut text = String::with_capacity(file.len());
    let mut previous = 0;
    for &byte in file {
        match byte {
            b'\n' if previous == b'\r' => {}
            b'\r' | b'\n' => text.push('\n'),
            PARAGRAPH_END if paragraphs => text.push('\n'),
            FIRST_SPACE_CODE.. => {
                text.extend(std::iter::repeat_n(' ', usize::from(byte - FIRST_SPACE_CODE)))
            }
            _ => text.push(charset::glyph(byte)),
        }
        previous = byte;
    }
    text
}

/// `text` as a TRS-80 file. The last line too ends in CR, without which the DOS would not act on it.
///
/// # Errors
/// If the TRS-80 lacks one of the characters.
pub fn encode(text: &str) -> Result<Vec<u8>, TextError> {
    let mut file = Vec::with_capacity(text.len() + 1);
    for (number, line) in host_text::lines(text) {
        for character in line.chars() {
            file.push(host_text::code(character).map_err(|fault| fault.on_line(number))?);
        }
        file.push(b'\r');
    }
    Ok(file)
}

/// Whether nine bytes in ten are such as text holds, printer codes included.
pub(crate) fn is_text(file: &[u8]) -> bool {
    let body = without_padding(file);
    let is_plain = |byte: u8| matches!(byte, b' '..=b'~' | 0x07..=0x0F | 0x1B | PARAGRAPH_END);
    let plain = body.iter().filter(|&&byte| is_plain(byte)).count();
    let graphic =
        body.iter().filter(|&&byte| matches!(byte, 0x80..=0xBF) && !is_plain(byte)).count();
    let pictures = if body.ends_with(b"\r") && !body.contains(&0) { graphic } else { 0 };
    (plain + pictures) * 10 >= body.len() * 9 && body.is_empty() == file.is_empty()
}

/// `file` without the zeros, ETX or SUB with which editors mark its end.
fn without_padding(mut file: &[u8]) -> &[u8] {
    while let [body @ .., 0x00 | 0x03 | 0x1A] = file {
        file = body;
    }
    file
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::TextFault;

    #[test]
    fn line_ends_padding_and_space_codes_read_as_the_display_shows_them() {
        assert_eq!(decode(b"A\r\nB\xC3C\rD\n\0\0"), "A\nB   C\nD\n");
        assert_eq!(decode(b"ONE\x8DTWO\x8D\0"), "ONE\nTWO\n");
    }

    #[test]
    fn controls_and_graphics_are_shown_and_come_back() {
        let file = b"\x1B[2J\x07\t\xBF\x8D\r";
        assert_eq!(decode(file), "␛[2J␇\t█\u{1FB0C}\n");
        assert_eq!(encode(&decode(file)).unwrap(), file);
    }

    #[test]
    fn a_missing_character_is_named_with_its_line() {
        let error = encode("FINE\ncafé\n").unwrap_err();
        assert_eq!(error, TextFault::NoSuchCharacter('é').on_line(2));
        assert!(error.to_string().starts_with("line 2: the TRS-80 has no character 'é' (U+00E9)"));
    }

    #[test]
    fn an_empty_file_stays_empty() {
        assert_eq!(encode("").unwrap(), b"");
    }
}

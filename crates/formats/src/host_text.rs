//! Text as modern editors save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark,
//! with LF, CRLF or CR at the ends of lines.
//!
//! ```
//! let text = newdos_formats::host_text::decode(b"\xFF\xFEH\0I\0")?;
//! assert_eq!(text, "HI");
//! # Ok::<(), newdos_formats::TextError>(())
//! ```

use crate::{TextError, TextFault, charset};

const BYTE_ORDER_MARK: char = '\u{FEFF}';
const MSDOS_END_OF_FILE: char = '\x1A';

/// The text in `file`, whichever Unicode encoding it has.
///
/// # Errors
/// If `file` is in a legacy code page and uses more than ASCII, or is not text.
pub fn decode(file: &[u8]) -> Result<String, TextError> {
    let mut text = String::with_capacity(file.len());
    let fault = match *file {
        [0xFF, 0xFE, 0, 0, ..] => read_utf32(file, u32::from_le_bytes, &mut text),
        [0, 0, 0xFE, 0xFF, ..] => read_utf32(file, u32::from_be_bytes, &mut text),
        [0xFF, 0xFE, ..] => read_utf16(file, u16::from_le_bytes, &mut text),
        [0xFE, 0xFF, ..] => read_utf16(file, u16::from_be_bytes, &mut text),
        _ if mostly_zero_from(1, file) => read_utf16(file, u16::from_le_bytes, &mut text),
        _ if mostly_zero_from(0, file) => read_utf16(file, u16::from_be_bytes, &mut text),
        _ => read_utf8(file, &mut text),
    };
    let (good, fault) = match text.split_once('\0') {
        Some((before, _)) => (before, Some(TextFault::ZeroByte)),
        None => (text.as_str(), fault),
    };
    match fault {
        // The added character stands for the faulty one, which may be the first of its line.
        Some(fault) => Err(fault.on_line(lines(&format!("{good}?")).count())),
        None => Ok(text.trim_end_matches(MSDOS_END_OF_FILE).replace(BYTE_ORDER_MARK, "")),
    }
}

/// Whether every other byte is zero as a rule, which marks UTF-16 that has no byte-order mark.
fn mostly_zero_from(first: usize, file: &[u8]) -> bool {
    file.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() > file.len() / 4
}

fn read_utf8(file: &[u8], text: &mut String) -> Option<TextFault> {
    let chunk = file.utf8_chunks().next()?;
    text.push_str(chunk.valid());
    chunk.invalid().first().map(|&byte| TextFault::NotUtf8(byte))
}

fn read_utf16(file: &[u8], unit: fn([u8; 2]) -> u16, text: &mut String) -> Option<TextFault> {
    let (units, rest) = file.as_chunks();
    read_wide(char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok), rest, text)
}

fn read_utf32(file: &[u8], unit: fn([u8; 4]) -> u32, text: &mut String) -> Option<TextFault> {
    let (units, rest) = file.as_chunks();
    read_wide(units.iter().copied().map(unit).map(char::from_u32), rest, text)
}

fn read_wide(
    characters: impl Iterator<Item = Option<char>>,
    rest: &[u8],
    text: &mut String,
) -> Option<TextFault> {
    for character in characters {
        let Some(character) = character else { return Some(TextFault::BadUnicode) };
        text.push(character);
    }
    (!rest.is_empty()).then_some(TextFault::BadUnicode)
}

/// The lines of `text`, without their ends, each with its number counted from 1.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    // Line ends converted twice leave several CRs before the LF.
    let lines =
        text.split_terminator('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    let blank_at_end =
        text.chars().rev().take_while(|&character| character == '\r').count().saturating_sub(1);
    (1..).zip(lines.chain(std::iter::repeat_n("", blank_at_end)))
}

/// The TRS-80 code for `character`.
pub(crate) fn code(character: char) -> Result<u8, TextFault> {
    charset::code(character).ok_or(TextFault::NoSuchCharacter(character))
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = "ONE █\nTWO\n";

    #[test]
    fn every_unicode_encoding_gives_the_same_text() {
        for text in [SAMPLE.to_owned(), format!("\u{FEFF}{SAMPLE}"), format!("{SAMPLE}\x1A")] {
            assert_eq!(decode(text.as_bytes()).unwrap(), SAMPLE);
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(
                    decode(&text.encode_utf16().flat_map(order).collect::<Vec<_>>()).unwrap(),
                    SAMPLE
                );
            }
        }
        for order in [u32::to_le_bytes, u32::to_be_bytes] {
            let file: Vec<_> =
                format!("\u{FEFF}{SAMPLE}").chars().map(u32::from).flat_map(order).collect();
            assert_eq!(decode(&file).unwrap(), SAMPLE);
        }
    }

    #[test]
    fn faults_name_their_line() {
        assert_eq!(decode(b"A\r\nB\r\n\xE9"), Err(TextFault::NotUtf8(0xE9).on_line(3)));
        assert_eq!(decode(b"AB\rC\0"), Err(TextFault::ZeroByte.on_line(2)));
        assert_eq!(decode(b"\xFF\xFEA\0B"), Err(TextFault::BadUnicode.on_line(1)));
    }

    #[test]
    fn every_line_end_gives_the_same_lines() {
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            let text = "A\n\nB\n\n".replace('\n', end);
            assert_eq!(
                lines(&text).collect::<Vec<_>>(),
                [(1, "A"), (2, ""), (3, "B"), (4, "")],
                "{end:?}"
            );
        }
    }
}

//! Documents of Scripsit and its kin.
//!
//! They have no header. The marks that end a page, a line and a paragraph have bit 7 set, as has
//! every character in some versions. 00H is the end.

use crate::charset;

const PAGE_END: u8 = 0x8C;
const LINE_END: u8 = 0x8D;
const PARAGRAPH_START: u8 = 0x8E;
/// Where the editor has broken a word. A space follows it.
const SOFT_HYPHEN: u8 = 0xAD;
const HIGH_BIT: u8 = 0x80;

fn body(mut file: &[u8]) -> &[u8] {
    while let [body @ .., 0x00 | HIGH_BIT] = file {
        file = body;
    }
    file
}

fn is_mark(byte: u8) -> bool {
    matches!(byte, PAGE_END | LINE_END | PARAGRAPH_START)
}

/// The bit that the document's letters have set: bit 7, or none.
fn letter_bit(body: &[u8]) -> u8 {
    if body.iter().filter(|&&byte| byte >= HIGH_BIT).count() * 2 > body.len() {
        HIGH_BIT
    } else {
        0
    }
}

/// Whether `file` is words and marks, with no plain line end.
pub(crate) fn is_document(file: &[u8]) -> bool {
    let body = body(file);
    let bit = letter_bit(body);
    let count = |wanted: fn(u8) -> bool| body.iter().filter(|&&byte| wanted(byte ^ bit)).count();
    let marks = body.iter().filter(|&&byte| is_mark(byte) || byte == SOFT_HYPHEN).count();
    // Block graphics have bit 7 set too, but are not letters when it is cleared.
    let is_prose = bit == 0 || count(|byte| byte.is_ascii_alphabetic()) * 2 > body.len();
    body.iter().copied().any(is_mark)
        && !body.contains(&b'\r')
        && is_prose
        && (count(|byte| matches!(byte, b' '..=b'~')) + marks) * 20 >= body.len() * 19
}

/// The text, with a line for each paragraph.
pub(crate) fn text(file: &[u8]) -> String {
    let (mut text, mut rest) = (String::new(), body(file));
    let bit = letter_bit(rest);
    while let [byte, after @ ..] = rest {
        rest = after;
        match *byte {
            SOFT_HYPHEN if bit == 0 => rest = rest.strip_prefix(b" ").unwrap_or(rest),
            LINE_END => text.push('\n'),
            PAGE_END | PARAGRAPH_START => {
                text.push_str(if text.is_empty() || text.ends_with('\n') { "\n" } else { "\n\n" })
            }
            byte => text.push(charset::glyph(byte & !bit)),
        }
    }
    if !text.ends_with('\n') {
        text.push('\n');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_end_lines_and_broken_words_are_joined() {
        let file = b">LM=12\x8DThis ver\xAD sion is new.\x8ENext\x8D\x8CLast\0";
        assert!(is_document(file));
        assert_eq!(text(file), ">LM=12\nThis version is new.\n\nNext\n\nLast\n");
    }

    #[test]
    fn bit_7_may_be_set_throughout() {
        let file = b"Dear Sir,\rWell-met.\r".map(|byte| byte | HIGH_BIT);
        assert!(is_document(&file));
        assert_eq!(text(&file), "Dear Sir,\nWell-met.\n");
    }

    #[test]
    fn pictures_and_plain_text_are_no_documents() {
        for file in [&b"\xBF\xB0\x8C\xBF\x8D\xAA"[..], b"A \x8D IN A LINE\r", b"NO MARK", b""] {
            assert!(!is_document(file), "{file:?}");
        }
    }
}

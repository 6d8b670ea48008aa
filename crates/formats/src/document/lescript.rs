//! LeScript documents.
//!
//! D5H and three characters, the screen's width, come first. Each line on the screen ends in a
//! ruler of four bytes: its justification (F0H-F7H), two margins, and the justification again. A
//! character in a type style stands between FEH and the style, and the style and FEH. 00H is the end.

use crate::charset;

const SIGNATURE: u8 = 0xD5;
const PRINTER_LINE: u8 = 0x8A;
/// A space that justification may widen, and one that it may not.
const SPACES: [u8; 2] = [0x8C, 0x7F];
/// The other half of a character of double width.
const WIDENER: u8 = b'|';

fn body(file: &[u8]) -> Option<&[u8]> {
    let ([SIGNATURE, width @ ..], body) = file.split_first_chunk::<4>()? else { return None };
    width.iter().all(|&byte| byte == b' ' || byte.is_ascii_digit()).then_some(body)
}

fn is_ruler(bytes: &[u8]) -> bool {
    matches!(*bytes, [open @ 0xF0..=0xF7, _, _, close, ..] if open == close)
}

/// Whether `file` has the signature, and a ruler to end its first line.
pub(crate) fn is_document(file: &[u8]) -> bool {
    body(file).is_some_and(|body| body.windows(4).take(1024).any(is_ruler))
}

/// The text, in the lines of the editor's screen.
pub(crate) fn text(file: &[u8]) -> String {
    let (mut text, mut rest) = (String::new(), body(file).unwrap_or(file));
    loop {
        let (byte, length) = match *rest {
            _ if is_ruler(rest) => ((!text.ends_with('\n')).then_some(b'\r'), 4),
            [0xFE, _, byte, _, 0xFE, ..] => (Some(byte), 5),
            [0, ..] if rest.iter().all(|&byte| byte == 0) => return text,
            [byte, ..] => (Some(byte), 1),
            [] => return text,
        };
        rest = &rest[length..];
        text.extend(byte.and_then(|byte| match byte {
            b'\r' => Some('\n'),
            PRINTER_LINE => Some('>'),
            WIDENER => None,
            _ if SPACES.contains(&byte) => Some(' '),
            _ => Some(charset::glyph(byte)),
        }));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rulers_end_lines_and_styles_are_dropped() {
        let file = b"\xD564 \x8Ajb\r\xF2\x01@\xF2|H|I\x7Fone.\x8C Two\xF2\x0D@\xF2\
            \xFE\x08g\x08\xFE\xFE\x08o\x08\xFE\r\xF3\x01@\xF3\r\xF0\x01P\xF0\0\0";
        assert!(is_document(file));
        assert_eq!(text(file), ">jb\nHI one.  Two\ngo\n\n");
    }

    #[test]
    fn the_signature_alone_is_not_enough() {
        assert!(!is_document(b"\xD564 PLAIN TEXT\r"));
    }
}

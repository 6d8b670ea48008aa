//! Source files of the EDTASM assembler.
//!
//! After an optional header (D3H and a six-letter name), each line is five digits with bit 7 set, a
//! space or tab, the text and CR. 1AH ends the file.
//!
//! ```
//! use newdos_formats::{Content, edtasm};
//!
//! let file = edtasm::encode("DEMO", "START\tRET\n\tEND\tSTART\n")?;
//! assert_eq!(Content::Edtasm.render(&file).unwrap().text, "00100 START\tRET\n00110 \tEND\tSTART\n");
//! # Ok::<(), newdos_formats::TextError>(())
//! ```

use crate::{Rendering, TextError, TextFault, charset, host_text};

const HEADER: u8 = 0xD3;
const NAME_LENGTH: usize = 6;
const END: u8 = 0x1A;
const DIGITS: usize = 5;
const HIGHEST_NUMBER: usize = 65529;

/// The lines of a source file: the digits of each one's number, and its text.
struct Lines<'a> {
    rest: &'a [u8],
}

impl<'a> Lines<'a> {
    fn of(file: &'a [u8]) -> Self {
        let header = if file.first() == Some(&HEADER) { 1 + NAME_LENGTH } else { 0 };
        Self { rest: file.get(header..).unwrap_or(file) }
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = (&'a [u8; DIGITS], &'a [u8]);

    fn next(&mut self) -> Option<Self::Item> {
        let is_number =
            |digits: &[u8; DIGITS]| digits.iter().all(|digit| matches!(digit, 0xB0..=0xB9));
        let (digits, rest) =
            self.rest.split_first_chunk().filter(|(digits, _)| is_number(digits))?;
        let length = rest.iter().position(|&byte| byte == b'\r')?;
        self.rest = &rest[length + 1..];
        Some((digits, &rest[..length]))
    }
}

/// Whether `file` begins with a numbered line.
pub(crate) fn is_source(file: &[u8]) -> bool {
    Lines::of(file)
        .next()
        .is_some_and(|(_, text)| matches!(text.first().map(|byte| byte & 0x7F), Some(b' ' | b'\t')))
}

/// The length of the whole source file that `bytes` begin with.
pub(crate) fn length(bytes: &[u8]) -> Option<usize> {
    let mut lines = Lines::of(bytes);
    lines.by_ref().last()?;
    (lines.rest.first() == Some(&END)).then(|| bytes.len() - lines.rest.len() + 1)
}

/// The source as EDTASM lists it, line numbers included.
pub(crate) fn list(file: &[u8]) -> Rendering {
    let mut text = String::new();
    let mut lines = Lines::of(file);
    for (digits, line) in &mut lines {
        // Some editors set bit 7 of the separator too.
        let (separator, line) = line.split_at(line.len().min(1));
        text.extend(
            digits
                .iter()
                .chain(separator)
                .map(|byte| byte & 0x7F)
                .chain(line.iter().copied())
                .map(charset::glyph),
        );
        text.push('\n');
    }
    let whole = matches!(lines.rest, [] | [END, ..]);
    let flaw = || {
        format!("the source has no whole numbered line at byte {}", file.len() - lines.rest.len())
    };
    Rendering { text, flaw: (!whole).then(flaw) }
}

/// `source` as an EDTASM file whose header holds the first six characters of `name`.
///
/// If every line begins with a five-digit number, the numbers are kept. Otherwise the lines are
/// numbered from 100, by 10 where that fits.
///
/// # Errors
/// If the TRS-80 lacks one of the characters, or there are too many lines to number.
pub fn encode(name: &str, source: &str) -> Result<Vec<u8>, TextError> {
    let mut file = vec![HEADER];
    file.extend(name.bytes().chain([b' '; NAME_LENGTH]).take(NAME_LENGTH));
    let lines: Vec<_> = host_text::lines(source).collect();
    let numbered =
        lines.iter().all(|(_, line)| line.trim().is_empty() || own_number(line).is_some());
    let step = if 100 + 10 * lines.len() <= HIGHEST_NUMBER { 10 } else { 1 };
    for (at, line) in lines {
        let (number, text) = match own_number(line) {
            Some(parts) if numbered => parts,
            None if numbered => continue,
            _ => (100 + step * (at - 1), line),
        };
        if number > HIGHEST_NUMBER {
            return Err(TextFault::LineNumberTooLarge.on_line(at));
        }
        file.extend(format!("{number:05}").bytes().map(|digit| digit | 0x80));
        file.push(b' ');
        for character in text.chars() {
            match host_text::code(character).map_err(|fault| fault.on_line(at))? {
                b'\r' | END => return Err(TextFault::Misplaced(character).on_line(at)),
                code => file.push(code),
            }
        }
        file.push(b'\r');
    }
    file.push(END);
    Ok(file)
}

/// The number that `line` begins with, and the text after it.
fn own_number(line: &str) -> Option<(usize, &str)> {
    let (digits, text) = line.split_at_checked(DIGITS)?;
    let number =
        digits.parse().ok().filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit()))?;
    Some((number, text.strip_prefix(' ').unwrap_or(text)))
}

#[cfg(test)]
mod tests {
    use super::*;

    const FILE: &[u8] = b"\xD3DEMO  \xB0\xB0\xB0\xB0\xB7 ;HI\r\xB0\xB0\xB0\xB1\xB4 \tEND\r\x1A";

    #[test]
    fn a_listing_keeps_its_numbers_both_ways() {
        let listing = list(FILE);
        assert_eq!((listing.text.as_str(), listing.flaw), ("00007 ;HI\n00014 \tEND\n", None));
        assert_eq!(encode("DEMO", &listing.text).unwrap(), FILE);
    }

    #[test]
    fn the_header_is_optional() {
        assert!(is_source(&FILE[7..]));
        assert_eq!(list(&FILE[7..]).text, list(FILE).text);
    }

    #[test]
    fn a_cut_file_lists_its_whole_lines_and_says_so() {
        let listing = list(&FILE[..24]);
        assert_eq!(listing.text, "00007 ;HI\n");
        assert!(listing.flaw.unwrap().contains("byte 17"));
        assert_eq!(
            (length(&FILE[..24]), length(&[FILE, b"JUNK"].concat())),
            (None, Some(FILE.len()))
        );
    }
}

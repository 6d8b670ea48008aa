//! Finding the variables and whole numbers in a line's tokens.

use crate::tools::scan::Scan;

/// The highest number that is cross-referenced.
pub(super) const HIGHEST_NUMBER: u32 = 99_999;

/// What has an entry of its own. The order is that of the listing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Symbol {
    Number(u32),
    /// The second character may be a blank.
    Name([u8; 2]),
}

/// How a name is used. The order is that of an entry's references to one line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Usage {
    pub(super) is_array: bool,
    /// A place in [`SUFFIXES`].
    pub(super) suffix: Option<usize>,
}

pub(super) const SUFFIXES: &[u8] = b"%$!#";

/// The symbols outside the strings, DATA and remark of `tokens`.
pub(super) fn symbols(tokens: &[u8]) -> Vec<(Symbol, Usage)> {
    let (mut scan, mut found, mut is_field) = (Scan::new(tokens), Vec::new(), false);
    while let Some(byte) = scan.peek() {
        match byte {
            b'0'..=b'9' | b'.' => {
                found.extend(whole_number(&mut scan).map(|number| (number, Usage::default())))
            }
            b'A' if is_field && scan.eat_word("AS") => {}
            b'A'..=b'Z' => found.extend(name(&mut scan)),
            b'&' => {
                scan.next_code();
                let is_hexadecimal = scan.eat(b'H') || scan.eat(b'O');
                while scan
                    .take_if(|byte| {
                        byte.is_ascii_digit() || is_hexadecimal && byte.is_ascii_hexdigit()
                    })
                    .is_some()
                {}
            }
            _ => {
                is_field = byte == newdos_formats::basic::token::FIELD || is_field && byte != b':';
                scan.next_code();
            }
        }
    }
    found
}

/// Moves past a number, and gives it unless it has a point or is too large.
fn whole_number(scan: &mut Scan) -> Option<Symbol> {
    let number = scan.digits();
    if scan.eat(b'.') {
        scan.digits();
        return None;
    }
    number.filter(|&number| number <= HIGHEST_NUMBER).map(Symbol::Number)
}

fn name(scan: &mut Scan) -> Option<(Symbol, Usage)> {
    let mut part = || scan.take_if(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit());
    let letters = [part()?, part().unwrap_or(b' ')];
    while part().is_some() {}
    let suffix = scan.take_if(|byte| SUFFIXES.contains(&byte));
    let suffix = SUFFIXES.iter().position(|&known| Some(known) == suffix);
    Some((Symbol::Name(letters), Usage { is_array: scan.eat(b'('), suffix }))
}

//! One line of Level II BASIC, from the bytes typed to the bytes stored and back.

use super::token::{self, APOSTROPHE, DATA, ELSE, GOTO, PRINT, REM};

/// The highest number that a typed line may have.
pub const HIGHEST_LINE_NUMBER: u16 = 65529;

/// The most characters that BASIC makes of one line's tokens.
pub(super) const LONGEST_LISTED: usize = 255;

/// Whether BASIC skips `byte` between the parts of a statement.
pub fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n')
}

fn after_blanks(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|&&byte| is_blank(byte)).count()..]
}

/// Where in a line a byte stands, which decides whether keywords are tokens there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Context {
    quoted: bool,
    data: bool,
    remark: bool,
}

impl Context {
    /// Whether the next byte is outside strings, DATA and remarks.
    pub fn is_code(self) -> bool {
        !(self.quoted || self.data || self.remark)
    }

    /// Whether the next byte is in a remark.
    pub fn is_remark(self) -> bool {
        self.remark
    }

    /// Moves past one stored byte.
    pub fn pass(&mut self, byte: u8) {
        self.pass_among(byte, DATA, REM);
    }

    /// Moves past one byte of a dialect that has these tokens for DATA and REM.
    pub(super) fn pass_among(&mut self, byte: u8, data: u8, remark: u8) {
        match byte {
            b'"' => self.quoted = !self.quoted,
            b':' if !self.quoted => self.data = false,
            _ if byte == data && self.is_code() => self.data = true,
            _ if byte == remark && self.is_code() => self.remark = true,
            _ => {}
        }
    }
}

/// The number that `line` begins with, and the text after it less one blank. `None` if it begins with no digit.
///
/// Blanks may come between the digits. A number that is too large for the type comes back as `u32::MAX`.
pub fn split_line_number(line: &[u8]) -> Option<(u32, &[u8])> {
    let (mut number, mut rest) = (None, line);
    while let [digit @ b'0'..=b'9', after @ ..] = after_blanks(rest) {
        let tens = u32::saturating_mul(number.unwrap_or(0), 10);
        (number, rest) = (Some(tens.saturating_add(u32::from(digit - b'0'))), after);
    }
    Some((number?, if let [b' ' | b'\t', text @ ..] = rest { text } else { rest }))
}

/// The text of a typed line, without its number, as BASIC stores it. No zero is added.
///
/// ```
/// assert_eq!(newdos_formats::basic::tokenise_line(b"?a else 5"), b"\xB2A :\x95 5");
/// ```
pub fn tokenise_line(mut typed: &[u8]) -> Vec<u8> {
    let mut stored = Vec::with_capacity(typed.len());
    let mut context = Context::default();
    while !typed.is_empty() {
        let start = stored.len();
        typed = append_next(typed, context, &mut stored);
        stored[start..].iter().for_each(|&byte| context.pass(byte));
    }
    stored
}

/// Stores the keyword or character that `typed` begins with, and gives the rest.
pub(super) fn append_next<'a>(typed: &'a [u8], context: Context, stored: &mut Vec<u8>) -> &'a [u8] {
    let [first, rest @ ..] = typed else { return typed };
    if !context.is_code() {
        stored.push(*first);
        return rest;
    }
    let (byte, rest) = recognise(typed).unwrap_or((first.to_ascii_uppercase(), rest));
    match byte {
        _ if !first.is_ascii() => stored.push(byte),
        ELSE => stored.extend([b':', ELSE]),
        APOSTROPHE => stored.extend([b':', REM, APOSTROPHE]),
        _ => stored.push(byte),
    }
    rest
}

/// The token of the keyword that `text` begins with, in any case, and the text after that keyword.
fn recognise(text: &[u8]) -> Option<(u8, &[u8])> {
    let initial = text.first()?.to_ascii_uppercase();
    let mut candidates = token::all()
        .chain([(PRINT, "?")])
        .filter(|(_, keyword)| keyword.as_bytes().first() == Some(&initial));
    candidates.find_map(|(token, keyword)| {
        let rest = keyword.bytes().skip(1).try_fold(&text[1..], |rest, letter| {
            // GOTO alone may have blanks between its letters.
            let rest = if token == GOTO { after_blanks(rest) } else { rest };
            let (found, rest) = rest.split_first()?;
            found.eq_ignore_ascii_case(&letter).then_some(rest)
        })?;
        Some((token, rest))
    })
}

/// Where LIST takes a byte from 80H up for a keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// Anywhere, as on the Model I, which so garbles the graphics in a string.
    Everywhere,
    /// Outside strings, DATA and remarks, as on the Model III.
    InCode,
}

/// The stored text of a line as LIST, EDIT and `SAVE ,A` spell it: at most 255 characters.
///
/// ```
/// use newdos_formats::basic::{Spelling, list_line};
///
/// assert_eq!(list_line(b"\xB2\"\x80\"", Spelling::Everywhere), b"PRINT\"END\"");
/// ```
pub fn list_line(stored: &[u8], spelling: Spelling) -> Vec<u8> {
    const HIDDEN_REMARK: &[u8] = b":REM";
    let mut text = Vec::with_capacity(2 * stored.len());
    let mut context = Context::default();
    for &byte in stored {
        let everywhere = spelling == Spelling::Everywhere;
        let after_remark = context.remark && text.ends_with(HIDDEN_REMARK);
        if byte == APOSTROPHE && (everywhere || after_remark) {
            text.truncate(text.len().saturating_sub(HIDDEN_REMARK.len()));
            text.push(b'\'');
        } else if !byte.is_ascii() && (everywhere || context.is_code()) {
            // Past the last keyword the original finds the end of its table, which ends the line.
            let Some(keyword) = token::keyword(byte) else { break };
            text.truncate(text.len().saturating_sub(usize::from(byte == ELSE)));
            text.extend(keyword.bytes());
        } else {
            text.push(byte);
        }
        context.pass(byte);
    }
    text.truncate(LONGEST_LISTED);
    text
}

//! From a tokenised program to text that gives the same lines back.

use super::dialect::{CLOSE, Dialect, OPEN};
use super::line::{Context, HIGHEST_LINE_NUMBER, split_line_number};
use super::model4::{self, Model4};
use super::program::{Lines, is_model4};
use super::tokeniser::read_next;
use crate::{Rendering, charset};

/// The program as LIST shows it, except that bytes in strings and remarks never become keywords, and
/// that whatever would not be read back the same is marked.
pub(crate) fn list(file: &[u8]) -> Rendering {
    match Lines::<Model4>::of(file).next().filter(|_| is_model4(file)) {
        Some(first) => list_in::<Model4>(file, model4::heading(first.address()) + "\n"),
        None => list_in::<Context>(file, String::new()),
    }
}

fn list_in<D: Dialect>(file: &[u8], mut text: String) -> Rendering {
    let mut lines = Lines::<D>::of(file);
    let mut highest = 0;
    for line in &mut lines {
        if (highest..=HIGHEST_LINE_NUMBER).contains(&line.number) {
            highest = line.number;
            text += &format!("{} ", line.number);
        } else {
            text += &format!("{OPEN}{}{CLOSE} ", line.number);
        }
        let spelled = spell::<D>(line.text);
        if split_line_number(spelled.as_bytes()).is_some() {
            text.extend([OPEN, CLOSE]);
        }
        text += &spelled;
        text.push('\n');
    }
    let rest = lines.rest();
    let whole = rest.iter().take(2).all(|&byte| byte == 0);
    let flaw =
        || format!("the program is cut short in the line at byte {}", file.len() - rest.len());
    Rendering { text, flaw: (!whole).then(flaw) }
}

/// A keyword, a constant or a character, and the place before it.
struct Word<'a, D> {
    place: D,
    stored: &'a [u8],
    text: String,
}

impl<D: Dialect> Word<'_, D> {
    /// Whether the word is read back as itself when `following` comes after it.
    fn survives(&self, following: &str) -> bool {
        if !self.place.is_code() {
            return true;
        }
        let (mut stored, text) = (Vec::new(), format!("{}{following}", self.text));
        read_next(&text, self.place, &mut stored) == Ok(following) && stored == self.stored
    }
}

fn words<D: Dialect>(mut line: &[u8]) -> Vec<Word<'_, D>> {
    let (mut words, mut place) = (Vec::new(), D::default());
    while let Some(&byte) = line.first() {
        let spelled = place.is_code().then(|| place.spell(line)).flatten();
        let (text, length) = spelled.unwrap_or_else(|| (charset::glyph(byte).into(), 1));
        let (stored, rest) = line.split_at(length);
        words.push(Word { place, stored, text });
        stored.iter().for_each(|&byte| place.pass(byte));
        line = rest;
    }
    words
}

/// Works from the right, since how a word is read depends on the text after it.
fn spell<D: Dialect>(line: &[u8]) -> String {
    let mut text = String::new();
    let mut code_follows = true;
    for word in words::<D>(line).iter().rev() {
        if word.survives(&text) {
            text.insert_str(0, &word.text);
        } else if code_follows && word.survives("") {
            text.insert_str(0, &format!("{}{OPEN}{CLOSE}", word.text));
        } else {
            let glyphs: String = word.stored.iter().copied().map(charset::glyph).collect();
            text = match text.strip_prefix(OPEN) {
                Some(marked) => format!("{OPEN}{glyphs}{marked}"),
                None => format!("{OPEN}{glyphs}{CLOSE}{text}"),
            };
        }
        code_follows = word.place.is_code();
    }
    text
}

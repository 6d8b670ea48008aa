//! Level II and Disk BASIC as a dialect of listings.

use super::dialect::Dialect;
use super::line::{Context, append_next, is_blank};
use super::token::{APOSTROPHE, ELSE, GOSUB, GOTO, MID, NEW, POWER, REM, keyword};

impl Dialect for Context {
    fn pass(&mut self, byte: u8) {
        Context::pass(self, byte);
    }

    fn is_code(self) -> bool {
        Context::is_code(self)
    }

    fn is_token(self, byte: u8) -> bool {
        self.is_code() && keyword(byte).is_some()
    }

    fn spell(self, stored: &[u8]) -> Option<(String, usize)> {
        let (token, length) = match *stored {
            [b':', ELSE, ..] => (ELSE, 2),
            [b':', REM, APOSTROPHE, ..] => (APOSTROPHE, 3),
            _ => (*stored.first()?, 1),
        };
        Some((keyword(token)?.into(), length))
    }

    fn read<'a>(self, text: &'a [u8], stored: &mut Vec<u8>) -> &'a [u8] {
        if let [b'^', rest @ ..] = text {
            stored.push(POWER);
            return rest;
        }
        append_next(text, self, stored)
    }

    fn oddities(stored: &[u8]) -> usize {
        let (mut place, mut previous, mut count) = (Self::default(), b':', 0);
        for &byte in stored.iter().filter(|&&byte| !is_blank(byte)) {
            let odd = match previous {
                b':' => !matches!(byte, b':' | b'A'..=b'Z' | 0x80..=NEW | MID),
                GOTO | GOSUB => !byte.is_ascii_digit(),
                _ => byte.is_ascii_control() || byte > APOSTROPHE,
            };
            count += usize::from(odd && place.is_code());
            place.pass(byte);
            previous = byte;
        }
        count
    }
}

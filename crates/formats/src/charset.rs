//! TRS-80 character codes as Unicode, one character each, so that text survives a round trip.
//!
//! | Codes | Unicode |
//! |---|---|
//! | 00H-1FH, 7FH | Control pictures, such as `␛`. A tab stays a tab |
//! | 20H-7EH | ASCII |
//! | 80H-BFH | Sextants and half blocks; the blank 80H is U+2800 |
//! | C0H-FFH | U+E0C0-U+E0FF, in the private use area |
//!
//! ```
//! use newdos_formats::charset::{code, glyph};
//!
//! assert_eq!(glyph(0xBF), '█');
//! assert_eq!(code('␛'), Some(0x1B));
//! ```

const CONTROL_PICTURES: u32 = 0x2400;
const SEXTANTS: u32 = 0x1FB00;
const PRIVATE_USE: u32 = 0xE000;

/// The character that stands for `code`. It is never a control character other than tab.
pub fn glyph(code: u8) -> char {
    let wide = u32::from(code);
    let scalar = match code {
        b'\t' | b' '..=b'~' => wide,
        0x00..=0x1F => CONTROL_PICTURES + wide,
        0x7F => '␡'.into(),
        0x80 => '\u{2800}'.into(),
        0x95 => '▌'.into(),
        0xAA => '▐'.into(),
        0xBF => '█'.into(),
        // Unicode's sextants are in the TRS-80's order, less the shapes that it already had.
        0x81..=0xBE => SEXTANTS + wide - 0x81 - u32::from(code > 0x95) - u32::from(code > 0xAA),
        0xC0.. => PRIVATE_USE + wide,
    };
    char::from_u32(scalar).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// The code for `character`: the reverse of [`glyph`], plus ASCII's controls and the Model I's arrows.
pub fn code(character: char) -> Option<u8> {
    match character {
        '↑' => Some(0x5B),
        '↓' => Some(0x5C),
        '←' => Some(0x5D),
        '→' => Some(0x5E),
        _ if character.is_ascii() => Some(character as u8),
        _ => (0..=u8::MAX).find(|&code| glyph(code) == character),
    }
}

/// What a machine shows for the codes that national character sets redefine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Charset {
    /// ASCII.
    #[default]
    Ascii,
    /// That of German machines: `[\]{|}~` are `ÄÖÜäöüß`. `@` stays, as it does on most of them.
    German,
}

impl Charset {
    /// `text`, which was rendered as ASCII, as such a machine shows it.
    pub fn localise(self, text: &str) -> String {
        self.swap(text, |(ascii, local)| (ascii, local))
    }

    /// The reverse of [`localise`](Self::localise), for host text that is to go on a disk.
    pub fn to_ascii(self, text: &str) -> String {
        // Some editors store an umlaut as its vowel and then the two dots.
        let umlauts = "AOUaou".chars().zip("ÄÖÜäöü".chars()).filter(|_| self == Self::German);
        let text = umlauts.fold(text.to_owned(), |text, (vowel, umlaut)| {
            text.replace(&format!("{vowel}\u{308}"), &umlaut.to_string())
        });
        self.swap(&text, |(ascii, local)| (local, ascii))
    }

    fn swap(self, text: &str, direction: fn((char, char)) -> (char, char)) -> String {
        let local = match self {
            Self::Ascii => "",
            Self::German => "ÄÖÜäöüß",
        };
        let pairs: Vec<_> = r"[\]{|}~".chars().zip(local.chars()).map(direction).collect();
        let swapped = |c| pairs.iter().find(|&&(from, _)| from == c).map_or(c, |&(_, to)| to);
        text.chars().map(swapped).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_code_has_its_own_harmless_character() {
        for byte in 0..=u8::MAX {
            assert_eq!(code(glyph(byte)), Some(byte));
            assert!(byte == b'\t' || !glyph(byte).is_control());
        }
    }

    #[test]
    fn german_text_goes_both_ways() {
        let (stored, shown) = (r"[\] gr|~er f}r {@", "ÄÖÜ größer für ä@");
        assert_eq!(Charset::German.localise(stored), shown);
        assert_eq!(Charset::German.to_ascii(shown), stored);
        assert_eq!(Charset::German.to_ascii("fu\u{308}r"), "f}r");
        assert_eq!(Charset::Ascii.localise(stored), stored);
    }

    #[test]
    fn sextants_follow_the_bits() {
        let expected =
            ['\u{1FB00}', '\u{1FB13}', '\u{1FB14}', '\u{1FB27}', '\u{1FB28}', '\u{1FB3B}'];
        assert_eq!([0x81, 0x94, 0x96, 0xA9, 0xAB, 0xBE].map(glyph), expected);
    }
}

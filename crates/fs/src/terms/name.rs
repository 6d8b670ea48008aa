//! File names and passwords, and their hashes.

use std::fmt;

/// A name and an extension as a directory entry holds them: 8 and 3 bytes, padded with spaces.
///
/// A name read from a disk may hold any bytes. It displays as `NAME/EXT`, with each byte that is not
/// printable ASCII as `\xNN`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileName(pub [u8; 11]);

impl FileName {
    /// Reads `NAME/EXT` or `name.ext`, in any case. `None` unless the DOS would accept the name.
    pub fn parse(text: &str) -> Option<Self> {
        let mut bytes = [b' '; 11];
        let (stem, extension) = bytes.split_at_mut(8);
        let mut rest = take_part(text.as_bytes(), stem)?;
        if let [b'/' | b'.', tail @ ..] = rest {
            rest = take_part(tail, extension)?;
        }
        rest.is_empty().then_some(Self(bytes))
    }

    /// The name proper, without its padding.
    pub fn stem(&self) -> &[u8] {
        unpadded(&self.0[..8])
    }

    /// The extension, without its padding.
    pub fn extension(&self) -> &[u8] {
        unpadded(&self.0[8..])
    }

    /// `NAME/EXT` as the DOS displays it: raw bytes, with every space left out.
    pub fn spelled(&self) -> Vec<u8> {
        let slash: &[u8] = if self.0[8] == b' ' { b"" } else { b"/" };
        [self.stem(), slash, self.extension()]
            .concat()
            .into_iter()
            .filter(|&byte| byte != b' ')
            .collect()
    }

    /// The byte that stands for this name in the HIT. Never 0, which marks a free slot.
    pub fn hash_code(&self) -> u8 {
        self.0.iter().fold(0, |hash: u8, byte| (hash ^ byte).rotate_left(1)).max(1)
    }

    /// Whether a DOS, or a hand with a sector editor, might have given this name.
    pub(crate) fn is_plausible(&self) -> bool {
        self.0[0] != b' ' && self.0.iter().all(|byte| (b' '..=b'~').contains(byte))
    }
}

impl fmt::Display for FileName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.extension() {
            [] => formatter.pad(&printable(self.stem())),
            extension => {
                formatter.pad(&format!("{}/{}", printable(self.stem()), printable(extension)))
            }
        }
    }
}

/// A password as a disk keeps it: only its hash.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Password(pub u16);

impl Password {
    /// No password.
    pub const BLANK: Self = Self::from_padded(*b"        ");

    /// Reads a password in any case: nothing, or a letter and up to seven letters or digits.
    pub fn parse(text: &str) -> Option<Self> {
        Self::pad(text).map(Self::from_padded)
    }

    /// The eight characters that are hashed, if `text` is a password.
    pub(crate) fn pad(text: &str) -> Option<[u8; 8]> {
        let mut padded = [b' '; 8];
        (text.is_empty() || take_part(text.as_bytes(), &mut padded)?.is_empty()).then_some(padded)
    }

    /// Hashes eight characters, padded with spaces.
    pub const fn from_padded(text: [u8; 8]) -> Self {
        let (mut high, mut low, mut index) = (0xFF_u8, 0xFF_u8, text.len());
        while index > 0 {
            index -= 1;
            let mixed = low ^ (low << 5);
            (high, low) = (text[index] ^ mixed ^ (mixed >> 4), high ^ (mixed << 4) ^ (mixed >> 3));
        }
        Self(u16::from_le_bytes([low, high]))
    }
}

/// Bytes from a disk as harmless text: padding dropped, and anything but printable ASCII as `\xNN`.
pub fn printable(bytes: &[u8]) -> String {
    let mut text = String::new();
    for &byte in unpadded(bytes) {
        match byte {
            b' '..=b'~' => text.push(byte.into()),
            _ => text.push_str(&format!("\\x{byte:02X}")),
        }
    }
    text
}

/// Copies a letter and the letters and digits after it into `field`, in capitals, and returns the rest.
pub(super) fn take_part<'a>(text: &'a [u8], field: &mut [u8]) -> Option<&'a [u8]> {
    let (part, rest) =
        text.split_at(text.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count());
    part.first().filter(|byte| byte.is_ascii_alphabetic())?;
    field.get_mut(..part.len())?.copy_from_slice(&part.to_ascii_uppercase());
    Some(rest)
}

fn unpadded(mut bytes: &[u8]) -> &[u8] {
    while let [rest @ .., b' '] = bytes {
        bytes = rest;
    }
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn name_hashes_are_the_published_ones() {
        for (name, hash) in
            [("BOOT/SYS", 0xA2), ("DIR/SYS", 0xC4), ("sys0.sys", 0x2E), ("Basic/Cmd", 0xF0)]
        {
            assert_eq!(FileName::parse(name).unwrap().hash_code(), hash, "{name}");
        }
    }

    #[test]
    fn password_hashes_are_the_published_ones() {
        for (text, hash) in [("", 0x4296), ("PASSWORD", 0x42E0), ("secret", 0x45B8)] {
            assert_eq!(Password::parse(text), Some(Password(hash)), "{text}");
        }
    }

    #[test]
    fn malformed_names_are_refused() {
        for name in ["", "1A", "A/", "A/1", "NINELONGX", "A/LONG", "A-B", "A/B/C", "É"] {
            assert_eq!(FileName::parse(name), None, "{name}");
        }
    }

    #[test]
    fn a_name_from_a_disk_displays_without_control_codes() {
        assert_eq!(FileName(*b"A\x1b[2J   T\x80 ").to_string(), "A\\x1B[2J/T\\x80");
    }
}

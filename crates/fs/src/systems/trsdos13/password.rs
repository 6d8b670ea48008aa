//! The password hash, which is not that of the other systems.

use crate::Password;

const BLANK: Password = hash(*b"        ");

/// Where the others shift by two more bits, this subtracts the character and the high byte.
pub(super) const fn hash(text: [u8; 8]) -> Password {
    let (mut high, mut low, mut index) = (0xFF_u8, 0xFF_u8, text.len());
    while index > 0 {
        index -= 1;
        let mixed = low ^ (low << 5);
        let spread = (mixed as u16).wrapping_sub(u16::from_be_bytes([text[index], high])) << 2;
        (high, low) =
            (text[index] ^ mixed ^ (spread >> 8) as u8, high ^ spread as u8 ^ (spread >> 7) as u8);
    }
    let hash = u16::from_le_bytes([low, high]);
    Password(if hash == 0 { 1 } else { hash })
}

/// Exchanges this system's hash of no password with [`Password::BLANK`]. It translates both ways.
pub(super) fn swap_blanks(password: Password) -> Password {
    match password {
        BLANK => Password::BLANK,
        Password::BLANK => BLANK,
        other => other,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hashes_are_those_that_trsdos_writes() {
        for (text, expected) in [
            (b"        ", 0x5CEF),
            (b"PASSWORD", 0x8FD3),
            (b"SECRET  ", 0x4284),
            (b"A       ", 0x4117),
            (b"AAAAAAAB", 0xF68E),
        ] {
            assert_eq!(hash(*text), Password(expected));
        }
    }
}

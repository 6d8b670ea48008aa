//! The DOS's way of naming a file: `name[/ext][.password][:drive]`.

use super::name::take_part;
use crate::{DosError, FileName, Password};

/// A drive's number. Whether there is such a drive is for the DOS to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Drive(pub u8);

/// A parsed filespec.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Filespec {
    /// The name and extension.
    pub name: FileName,
    /// Blank if none was given.
    pub password: Password,
    /// `None` means that the drives are searched.
    pub drive: Option<Drive>,
}

impl Filespec {
    /// Reads the filespec at the start of `text`, in any case. As in the original, what follows is ignored.
    ///
    /// # Errors
    /// BAD FILESPEC for a malformed part, and ILLEGAL DRIVE if the colon has no number up to 255.
    pub fn parse(text: &[u8]) -> Result<Self, DosError> {
        Self::parse_with(text, Password::from_padded)
    }

    /// As [`Self::parse`], with another way to hash the password.
    pub(crate) fn parse_with(
        text: &[u8],
        hash: impl Fn([u8; 8]) -> Password,
    ) -> Result<Self, DosError> {
        let (mut name, mut password) = ([b' '; 11], [b' '; 8]);
        let (stem, extension) = name.split_at_mut(8);
        let mut rest = take_part(text, stem).ok_or(DosError::BAD_FILESPEC)?;
        for (delimiter, field) in [(b"/", extension), (b".", &mut password[..])] {
            if let Some(tail) = rest.strip_prefix(delimiter) {
                rest = take_part(tail, field).ok_or(DosError::BAD_FILESPEC)?;
            }
        }
        let drive = rest
            .strip_prefix(b":")
            .map(|tail| Drive::parse(tail).map(|(drive, _)| drive))
            .transpose()?;
        Ok(Self { name: FileName(name), password: hash(password), drive })
    }
}

impl Drive {
    /// Reads the decimal number at the start of `text`, and returns it with its length.
    ///
    /// # Errors
    /// ILLEGAL DRIVE if there is no digit or the number is over 255.
    pub fn parse(text: &[u8]) -> Result<(Self, usize), DosError> {
        let length = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let number = str::from_utf8(&text[..length]).ok().and_then(|digits| digits.parse().ok());
        Ok((Self(number.ok_or(DosError::ILLEGAL_DRIVE)?), length))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_part_is_read() {
        let spec = Filespec::parse(b"notes/txt.secret:12\x03").unwrap();
        assert_eq!(spec.name.to_string(), "NOTES/TXT");
        assert_eq!((spec.password, spec.drive), (Password(0x45B8), Some(Drive(12))));
    }

    #[test]
    fn each_fault_has_the_originals_code() {
        for (text, code) in
            [("9A", 48), ("A/", 48), ("A.", 48), ("A/LONG", 48), ("A:", 32), ("A:256", 32)]
        {
            assert_eq!(Filespec::parse(text.as_bytes()).unwrap_err().code(), code, "{text}");
        }
    }
}

//! A filespec as text, the way a closed FCB holds it.

use newdos_fs::{DosError, Filespec, Password, System};

/// Ends the text in a closed FCB.
pub(crate) const END_OF_TEXT: u8 = 0x03;

/// An FCB has room for this many characters and the byte that ends them.
const LONGEST: usize = 31;

/// The characters of a filespec, cut from a line but not yet checked.
///
/// The DOS cuts first and parses at open, which decides the error when a line has several faults.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SpecText(pub(crate) Vec<u8>);

impl SpecText {
    /// Cuts the filespec that `line` begins with: an optional `*`, then letters, digits and `./:`.
    pub(crate) fn cut(line: &[u8]) -> Result<Self, DosError> {
        let start = usize::from(line.first() == Some(&b'*'));
        let belongs = |byte: &&u8| byte.is_ascii_alphanumeric() || b"./:".contains(byte);
        let length = start + line[start..].iter().take_while(belongs).count();
        let sound = line.get(start).is_some_and(u8::is_ascii_alphanumeric) && length <= LONGEST;
        if sound { Ok(Self(line[..length].to_vec())) } else { Err(DosError::BAD_FILESPEC) }
    }

    /// Puts `/extension` after the name, unless it has one.
    pub(crate) fn with_default_extension(mut self, extension: &[u8; 3]) -> Self {
        let stem = self.0.iter().take(9).take_while(|&&byte| byte > b'/' && byte != b':').count();
        if self.0.get(stem) != Some(&b'/') {
            self.0.splice(stem..stem, [b'/'].into_iter().chain(*extension));
        }
        self
    }

    pub(crate) fn parse(&self) -> Result<Filespec, DosError> {
        Filespec::parse(&self.0)
    }

    /// Its password, hashed for a disk of `system`.
    pub(crate) fn password(&self, system: System) -> Result<Password, DosError> {
        Ok(Filespec::parse_for(&self.0, system)?.password)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_default_extension_goes_before_the_password_and_the_drive() {
        for (line, spec) in
            [("A,B", "A/CMD"), ("A.PW:1 X", "A/CMD.PW:1"), ("A:1", "A/CMD:1"), ("A/B", "A/B")]
        {
            assert_eq!(
                SpecText::cut(line.as_bytes()).unwrap().with_default_extension(b"CMD").0,
                spec.as_bytes()
            );
        }
    }

    #[test]
    fn what_cannot_begin_a_filespec_or_fit_an_fcb_is_refused() {
        for line in ["", "*", "/A", ":1", &"A".repeat(32)] {
            assert_eq!(SpecText::cut(line.as_bytes()), Err(DosError::BAD_FILESPEC), "{line}");
        }
    }
}

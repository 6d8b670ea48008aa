//! Scanning a command line, with the original's rules and error codes.

use newdos_fs::{DosError, Drive, Fcb, FcbFlag, Handle, Password, System};

use super::SpecText;

/// What [`Args::peek`] gives at the end of the line.
pub(crate) const END: u8 = b'\r';

/// Where a command line came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// The keyboard device, which has echoed it. A chain file or a program's driver may have typed it.
    Keyboard,
    /// The host's command line.
    Host,
    /// A program, or the disk's AUTO command.
    Program,
}

/// A command line, and a place in it.
#[derive(Clone, Debug)]
pub(crate) struct Args {
    /// The line in capitals, without its 0DH.
    text: Vec<u8>,
    /// The same line as it was given.
    given: Vec<u8>,
    at: usize,
    pub(crate) origin: Origin,
    /// A file that a program has opened, which stands for the first filespec.
    pub(crate) opened: Option<Fcb>,
}

impl Args {
    pub(crate) fn new(line: &[u8], origin: Origin) -> Self {
        Self { text: line.to_ascii_uppercase(), given: line.to_vec(), at: 0, origin, opened: None }
    }

    /// How many characters have been read.
    pub(crate) fn offset(&self) -> usize {
        self.at
    }

    /// The rest of the line.
    pub(crate) fn rest(&self) -> &[u8] {
        &self.text[self.at..]
    }

    /// The rest of the line, in the letter case that it was given in.
    pub(crate) fn rest_as_given(&self) -> &[u8] {
        &self.given[self.at..]
    }

    pub(crate) fn peek(&self) -> u8 {
        self.rest().first().copied().unwrap_or(END)
    }

    pub(crate) fn at_end(&self) -> bool {
        self.rest().is_empty()
    }

    pub(crate) fn advance(&mut self, count: usize) {
        self.at = (self.at + count).min(self.text.len());
    }

    /// Passes `prefix` if it comes next.
    pub(crate) fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix.as_bytes());
        self.advance(if found { prefix.len() } else { 0 });
        found
    }

    /// Passes the first word of `table` that comes next, and returns its value.
    pub(crate) fn keyword<T: Copy>(&mut self, table: &[(&str, T)]) -> Result<T, DosError> {
        table
            .iter()
            .find(|(word, _)| self.eat(word))
            .map(|&(_, value)| value)
            .ok_or(DosError::BAD_SYNTAX)
    }

    /// Passes one comma or a run of spaces. False at the end of the line; anything else is an error.
    pub(crate) fn separator(&mut self) -> Result<bool, DosError> {
        let length = match self.rest() {
            [] => return Ok(false),
            [b',', ..] => 1,
            rest @ [b' ', ..] => rest.iter().take_while(|&&byte| byte == b' ').count(),
            _ => return Err(DosError::BAD_SYNTAX),
        };
        self.advance(length);
        Ok(true)
    }

    /// Passes a separator that must be there.
    pub(crate) fn required_separator(&mut self) -> Result<(), DosError> {
        if self.separator()? { Ok(()) } else { Err(DosError::BAD_SYNTAX) }
    }

    /// The line must end here. Not even a space may follow.
    pub(crate) fn end(&self) -> Result<(), DosError> {
        if self.at_end() { Ok(()) } else { Err(DosError::BAD_SYNTAX) }
    }

    /// A decimal number, or a hexadecimal one that ends in H.
    pub(crate) fn number(&mut self) -> Result<u16, DosError> {
        let number = self.wrapping_number()?;
        if self.peek().is_ascii_digit() && self.text[self.at - 1] != b'H' {
            Err(DosError::BAD_PARAMETER)
        } else {
            Ok(number)
        }
    }

    /// A number as the larger commands read one. A decimal one that overflows is taken as it then stands, and the
    /// digit that did it is left to be mistaken for a separator.
    pub(crate) fn wrapping_number(&mut self) -> Result<u16, DosError> {
        let (mut value, mut length) = self.digits(10);
        let hexadecimal = matches!(self.rest().get(length), Some(b'A'..=b'H'));
        if hexadecimal {
            (value, length) = self.digits(16);
        }
        self.advance(length);
        if length == 0 || hexadecimal && !self.eat("H") {
            Err(DosError::BAD_PARAMETER)
        } else {
            Ok(value)
        }
    }

    /// The value of the digits that come next, and how many they are without one that makes it overflow.
    pub(crate) fn digits(&self, radix: u32) -> (u16, usize) {
        let (mut value, mut length) = (0, 0);
        for digit in self.rest().iter().map_while(|&byte| char::from(byte).to_digit(radix)) {
            value = value * radix + digit;
            if value > u16::MAX.into() {
                break;
            }
            length += 1;
        }
        (value as u16, length)
    }

    /// A [wrapping number](Self::wrapping_number) up to 255.
    pub(crate) fn byte(&mut self) -> Result<u8, DosError> {
        self.wrapping_number()?.try_into().map_err(|_| DosError::BAD_PARAMETER)
    }

    /// A record length from 1 to 256, as the byte that stands for it.
    pub(crate) fn record_length(&mut self) -> Result<u8, DosError> {
        match self.number()? {
            length @ 1..=256 => Ok(length as u8),
            _ => Err(DosError::BAD_PARAMETER),
        }
    }

    /// The Y or N after a keyword's equals sign.
    pub(crate) fn yes_or_no(&mut self) -> Result<bool, DosError> {
        self.keyword(&[("Y", true), ("N", false)]).map_err(|_| DosError::BAD_PARAMETER)
    }

    /// Up to `N` characters that `belongs` accepts, padded with spaces.
    pub(crate) fn field<const N: usize>(&mut self, belongs: impl Fn(&u8) -> bool) -> [u8; N] {
        let length = self.rest().iter().take(N).take_while(|byte| belongs(byte)).count();
        let field =
            std::array::from_fn(|index| if index < length { self.rest()[index] } else { b' ' });
        self.advance(length);
        field
    }

    /// The extension after a slash. As in the original, it only overwrites the start of an `earlier` one.
    pub(crate) fn extension(&mut self, earlier: Option<[u8; 3]>) -> [u8; 3] {
        let (given, earlier) =
            (self.field::<3>(u8::is_ascii_alphanumeric), earlier.unwrap_or(*b"   "));
        std::array::from_fn(|at| if given[at] == b' ' { earlier[at] } else { given[at] })
    }

    /// Up to eight characters before the next separator.
    pub(crate) fn word(&mut self) -> [u8; 8] {
        self.field(|byte| !b", ".contains(byte))
    }

    /// A password's letters, padded with spaces. There are none unless a letter comes next.
    pub(crate) fn password_text(&mut self) -> [u8; 8] {
        let given = self.peek().is_ascii_alphabetic();
        self.field(|byte| given && byte.is_ascii_alphanumeric())
    }

    /// A password for a disk of `system`.
    pub(crate) fn password(&mut self, system: System) -> Password {
        system.hash_password(self.password_text())
    }

    /// `[password:]drive`.
    pub(crate) fn password_and_drive(&mut self) -> Result<([u8; 8], Drive), DosError> {
        let password = self.password_text();
        if !self.eat(":") && password[0] != b' ' {
            return Err(DosError::BAD_PARAMETER);
        }
        Ok((password, Drive(self.number()?.try_into().map_err(|_| DosError::ILLEGAL_DRIVE)?)))
    }

    pub(crate) fn filespec(&mut self) -> Result<SpecText, DosError> {
        let spec = SpecText::cut(self.rest())?;
        self.advance(spec.0.len());
        Ok(spec)
    }

    /// The command's file: the one that is open already, or what `open` makes of the next filespec.
    pub(crate) fn file(
        &mut self,
        open: impl FnOnce(SpecText) -> Result<Handle, DosError>,
    ) -> Result<Handle, DosError> {
        let Some(mut fcb) = self.opened.take() else { return open(self.filespec()?) };
        // The program's buffer does not come along.
        fcb.set(FcbFlag::Stale, true);
        fcb.set(FcbFlag::Dirty, false);
        Ok(Handle::new(fcb))
    }

    /// `first,[TO,]second`, and the end of the line.
    pub(crate) fn two_filespecs(&mut self) -> Result<(SpecText, SpecText), DosError> {
        let first = self.filespec()?;
        self.required_separator()?;
        if self.eat("TO") {
            self.required_separator()?;
        }
        let second = self.filespec()?;
        self.end()?;
        Ok((first, second))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn args(line: &str) -> Args {
        Args::new(line.as_bytes(), Origin::Host)
    }

    #[test]
    fn numbers_are_decimal_or_end_in_h() {
        for (line, value) in
            [("0", 0), ("65535", 65535), ("f000h", 0xF000), ("0F000H", 0xF000), ("10H,", 16)]
        {
            assert_eq!(args(line).number(), Ok(value), "{line}");
        }
        for line in ["", "H", "65536", "10000H", "1F", "12G", "-1"] {
            assert_eq!(args(line).number(), Err(DosError::BAD_PARAMETER), "{line}");
        }
    }

    #[test]
    fn a_separator_is_one_comma_or_a_run_of_spaces() {
        let mut line = args("   ,,X");
        assert_eq!([line.separator(), line.separator(), line.separator()], [Ok(true); 3]);
        assert_eq!(line.separator(), Err(DosError::BAD_SYNTAX));
        assert_eq!(args("").separator(), Ok(false));
    }

    #[test]
    fn a_second_name_that_begins_with_to_needs_the_word() {
        assert_eq!(args("A TO TOP").two_filespecs().unwrap().1.0, b"TOP");
        assert_eq!(args("A TOP").two_filespecs(), Err(DosError::BAD_SYNTAX));
    }
}

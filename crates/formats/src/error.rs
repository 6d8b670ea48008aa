//! Why host text cannot become a TRS-80 file.

/// A fault in host text, and the line that it is on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {fault}")]
#[non_exhaustive]
pub struct TextError {
    /// The line of the host file, counted from 1.
    pub line: usize,
    /// What is wrong there.
    pub fault: TextFault,
}

/// What is wrong with a line of host text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TextFault {
    /// The file is in a legacy code page, or is not text.
    #[error(
        "byte {0:02X}H is not UTF-8; save the file as UTF-8, with ASCII in place of that character"
    )]
    NotUtf8(u8),
    /// The file began as UTF-16 or UTF-32 and did not go on so.
    #[error("the file is not valid UTF-16 or UTF-32; save it as UTF-8")]
    BadUnicode,
    /// The file holds a zero byte, as no text does.
    #[error("a zero byte shows that this is not a text file")]
    ZeroByte,
    /// No TRS-80 code stands for this character.
    #[error("the TRS-80 has no character {0:?} (U+{code:04X}); replace it with ASCII", code = u32::from(*.0))]
    NoSuchCharacter(char),
    /// The character's code would be taken for a keyword, or for the end of the line or file.
    #[error("the character {0:?} (U+{code:04X}) cannot stand there", code = u32::from(*.0))]
    Misplaced(char),
    /// A line of BASIC does not begin with a number.
    #[error("a BASIC line must begin with a line number")]
    NoLineNumber,
    /// There is no line of BASIC at all.
    #[error("the listing is empty")]
    Empty,
    /// A line number is above 65529.
    #[error("the line number is above 65529")]
    LineNumberTooLarge,
    /// The program outgrows the largest TRS-80 at this line.
    #[error("the program no longer fits in a 48K TRS-80")]
    TooLarge,
}

impl TextFault {
    pub(crate) fn on_line(self, line: usize) -> TextError {
        TextError { line, fault: self }
    }
}

//! Disk BASIC programs as SAVE writes them.
//!
//! FFH comes first. Each line is the memory address of the next, the line number, the text with a
//! token for each keyword, and 00H. An address of zero ends the program.
//!
//! ```
//! let program = newdos_formats::basic::tokenise("10 CLS\n")?;
//! assert_eq!(program, b"\xFF\x4C\x6A\x0A\x00\x84\x00\x00\x00");
//! # Ok::<(), newdos_formats::TextError>(())
//! ```

mod keywords;
mod listing;
#[cfg(test)]
mod tests;
mod tokeniser;

pub(crate) use listing::{is_program, length, list};
pub use tokeniser::tokenise;

const MARKER: u8 = 0xFF;

/// What BASIC skips between the parts of a statement.
const BLANKS: [char; 3] = [' ', '\t', '\n'];

/// The bytes of a line besides its text: the link, the number and the closing zero.
const LINE_OVERHEAD: usize = 5;

/// Where in a line a byte stands, which decides whether keywords are tokens there.
#[derive(Clone, Copy, Default)]
struct Context {
    quoted: bool,
    data: bool,
    remark: bool,
}

impl Context {
    fn is_code(self) -> bool {
        !(self.quoted || self.data || self.remark)
    }

    /// Moves past one stored byte.
    fn pass(&mut self, byte: u8) {
        match byte {
            b'"' => self.quoted = !self.quoted,
            b':' if !self.quoted => self.data = false,
            keywords::DATA if self.is_code() => self.data = true,
            keywords::REM if self.is_code() => self.remark = true,
            _ => {}
        }
    }
}

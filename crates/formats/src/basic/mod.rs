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
//!
//! [`tokenise_line`] and [`list_line`] treat one line exactly as BASIC does, losses included. A
//! listing for the host loses nothing, because it marks what BASIC would read back otherwise:
//!
//! | In a listing | Stands for |
//! |---|---|
//! | `«text»` outside strings, DATA and remarks | These characters, with no keyword made and no case folded |
//! | `«»` | Nothing. It parts letters that would spell a keyword, as in `IFL«»ETHEN` |
//! | `«5»` as a line's number | A line that stays where it is, although its number is out of order or above 65529 |
//! | `«Model 4 BASIC at 8049H»` as the first line | A program in the Model 4's tokens, and the address that it was saved from |

mod dialect;
mod level2;
mod line;
mod listing;
mod model4;
mod program;
#[cfg(test)]
mod tests;
pub mod token;
mod tokeniser;
mod warning;

pub use line::{
    Context, HIGHEST_LINE_NUMBER, Spelling, is_blank, list_line, split_line_number, tokenise_line,
};
pub(crate) use listing::list;
pub use program::is_model4;
pub(crate) use program::{is_program, length};
pub use tokeniser::{Tokenised, tokenise, tokenise_with_warnings};
pub use warning::{Doubt, Warning};

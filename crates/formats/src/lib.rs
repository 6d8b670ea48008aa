//! What TRS-80 files hold, and how to show it on a modern computer.
//!
//! - [`Content`] recognises a file by its bytes and renders it as readable UTF-8.
//! - [`load_module`], [`basic`], [`edtasm`] and [`text`] each read and write one format.
//! - [`host_text`] reads text however a modern editor saved it, and [`charset`] maps the characters.
//!
//! This crate knows nothing of disks or file names: it turns bytes into text and back.
//!
//! ```
//! use newdos_formats::{Content, basic};
//!
//! let program = basic::tokenise("10 print \"Hello\":goto 10\n")?;
//! assert_eq!(Content::of(&program), Content::Basic);
//! assert_eq!(Content::Basic.render(&program).unwrap().text, "10 PRINT \"Hello\":GOTO 10\n");
//! # Ok::<(), newdos_formats::TextError>(())
//! ```

pub mod basic;
pub mod charset;
mod content;
pub mod edtasm;
mod error;
pub mod host_text;
mod load_map;
pub mod load_module;
pub mod text;

pub use content::{Content, Rendering};
pub use error::{TextError, TextFault};

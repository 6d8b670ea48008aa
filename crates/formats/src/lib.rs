//! What TRS-80 files hold, and how to show it on a modern computer.
//!
//! - [`Content`] recognises a file by its bytes and renders it as readable UTF-8.
//! - [`load_module`], [`basic`], [`edtasm`] and [`text`] each read and write one format.
//! - [`tape`] gives a cassette's recordings as disk files, [`program`] makes any host file that holds a program
//!   ready to load, and [`disassembly`] turns a load module back into source.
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
pub mod disassembly;
mod document;
pub mod edtasm;
mod error;
pub mod host_text;
mod intel_hex;
mod load_map;
pub mod load_module;
pub mod program;
mod rendering;
pub mod tape;
pub mod text;
mod zeus;

pub use content::Content;
pub use error::{TextError, TextFault};
pub use rendering::Rendering;

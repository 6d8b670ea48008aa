//! What the host commands of `newdos` do, as a library. It returns data, and prints nothing.
//!
//! - [`open`] turns named bytes into a [`Medium`]: a [`Disk`] that is mounted in memory, or a [`Tape`]. They may lie
//!   in an archive, and a disk may be a volume of a hard disk.
//! - [`read`], [`change`], [`inspect`], [`make`] and [`catalog`] work on that, and on the files that a
//!   [`Selection`] picks. They need no host files, clock or threads.
//! - `host` alone reads, walks and writes the host's files and folders. WebAssembly builds lack it.
//!
//! What stops an operation is an [`Error`], and what does not goes to its [`Remarks`]. Both are in the command line's
//! words: they name the file, the cause and the way out.
//!
//! ```
//! use newdos_fs::format::Label;
//! use newdos_image::Container;
//! use newdos_toolbox::change::{self, NewFile};
//! use newdos_toolbox::{Remarks, Selection, make, open, read};
//!
//! let blank = make::Blank::new(Container::Dmk, Label::default()).format("work.dmk")?;
//! let mut medium = open::one("work.dmk", blank.image.to_bytes(), &open::Options::default())?;
//! let file = NewFile::new("hello.txt", b"HELLO\r".to_vec());
//! change::apply(medium.disk_mut()?, |draft| draft.store(&file, &mut Remarks::default()))?;
//!
//! let listing = read::list(&medium, &Selection::default(), &mut Remarks::default())?;
//! assert_eq!((listing.files[0].name.as_str(), listing.files[0].size), ("HELLO/TXT", 6));
//! # Ok::<(), newdos_toolbox::Error>(())
//! ```

// Some of what the other modules share is there for `host` alone.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

pub mod catalog;
pub mod change;
mod damage;
#[cfg(not(target_family = "wasm"))]
pub mod host;
pub mod inspect;
pub mod make;
mod medium;
pub mod open;
pub mod read;
mod report;
mod select;
pub mod words;

pub use medium::{Disk, Label, Medium, Tape};
pub use report::{Error, Remark, Remarks, Result};
pub use select::{Pattern, Selection, parse_name, parse_password};

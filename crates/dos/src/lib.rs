//! The NEWDOS/80 command interpreter: drives, devices, chaining and the library commands.
//!
//! - [`Drives`] holds the mounted images and folders, and saves each command's changes atomically.
//! - A [`Dos`] is the resident part: the drives, the clock, the options, and the 64K of [`Ram`] in which programs
//!   find its variables and their FCBs. Its methods are the file calls that programs make.
//! - The [`interpreter`] runs commands on a [`Computer`], which lends it a keyboard, a display and a Z80. Nothing
//!   here knows a terminal or executes an instruction; `newdos-machine` is such a computer.
//!
//! ```
//! use newdos_dos::{DateTime, Dos, Drives};
//! use newdos_fs::{Drive, FileName, Model};
//!
//! let mut drives = Drives::new(false);
//! drives.insert_built_in(Model::Three);
//! let mut dos = Dos::new(Model::Three, drives, DateTime::default());
//!
//! let volume = dos.drives.volume(Drive(0))?;
//! let (slot, _) = volume.find(FileName(*b"DEMO    CMD"))?;
//! let module = volume.read_file(slot).bytes;
//! assert!(dos.load_module(&module)? >= 0x5200);
//! # Ok::<(), newdos_fs::DosError>(())
//! ```

mod args;
mod boot;
pub mod chain;
mod clock;
mod computer;
mod dispatch;
mod dos;
mod drives;
mod fcb_calls;
mod files;
mod folder;
mod hooks;
pub mod interpreter;
mod layout;
mod library;
mod loader;
mod output;
mod ram;
pub mod routes;
mod select;
mod spec_text;
mod stop;

pub use clock::DateTime;
pub use computer::{Computer, Device, DriverRequest, HeldKey, Line, LinePurpose};
pub use dos::{Dos, State, Switches};
pub use drives::{Drives, MountError};
pub use fcb_calls::Position;
pub use layout::Layout;
pub use ram::Ram;
pub use stop::{Flow, Halt, Stop};

//! A TRS-80 Model I or III whose ROM and DOS services are native code.
//!
//! A [`Machine`] is a Z80 with 48K, a screen, a keyboard and a printer. It owns a
//! [`Dos`](newdos_dos::Dos), and is the computer that the DOS's interpreter runs on. Only programs
//! run on the Z80: when one reaches an entry point of the ROM or the DOS, a row of a table serves
//! the call. The machine knows nothing of disk containers or of terminals. A [`Console`] brings it
//! keys and takes its display; [`Script`] is one for tests and tools.
//!
//! Inside, each folder imports only from those before it: `hardware`, `console`, `runtime`,
//! `services`, `debug`, `chords`. Then `computer` joins them around the native DOS, and `bare`
//! without it.
//!
//! ```
//! use newdos_dos::{DateTime, Dos, Drives, interpreter};
//! use newdos_fs::Model;
//! use newdos_machine::{Machine, Script};
//!
//! // A load module of CALL 4467H and RET, which displays its arguments.
//! let echo = [1, 6, 0x00, 0x70, 0xCD, 0x67, 0x44, 0xC9, 2, 2, 0x00, 0x70];
//!
//! let console = Script::new("");
//! let dos = Dos::new(Model::Three, Drives::default(), DateTime::default());
//! let mut machine = Machine::new(dos, Box::new(console.clone()));
//! interpreter::boot_quietly(&mut machine)?;
//! interpreter::run_module(&mut machine, &echo, b"ECHO HELLO")?;
//! assert_eq!(console.transcript(), "HELLO\n");
//! # Ok::<(), newdos_dos::Stop>(())
//! ```

mod bare;
mod chords;
mod computer;
mod console;
mod debug;
mod hardware;
mod launch;
mod runtime;
mod services;

pub use bare::can_boot;
pub use console::{Console, Input, Request, Script, Transcript, View, Words, live};
pub use hardware::{LevelChange, Matrix, Rom, RomError};
pub use launch::Setting;
pub use runtime::Machine;

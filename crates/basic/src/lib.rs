//! Level II and NEWDOS/80 Disk BASIC, native, in the memory of a TRS-80.
//!
//! - A [`Host`] is the computer: it lends BASIC its memory, its devices, its DOS and its Z80. Nothing
//!   here knows a terminal or executes an instruction; `newdos-machine` is such a computer.
//! - [`start`] is the DOS's command.
//! - [`enter`] and [`serve`] are what machine code reaches at the ROM's addresses, among them the
//!   [`STATIONS`] inside the interpreter.
//!
//! The program, its variables, its strings and its stack lie in the computer's memory as the
//! original lays them out, and nowhere else. An [`Interpreter`] holds only what makes it fast.
//!
//! ```
//! use newdos_basic::{Dialect, Home};
//!
//! fn greet(home: &mut dyn Home) -> newdos_dos::Stop {
//!     let file = newdos_formats::basic::tokenise("10 PRINT \"HELLO\"").unwrap();
//!     home.interpreter().hold_program(file[1..].to_vec(), Dialect::Disk);
//!     newdos_basic::start(home, 0, 0x41E0)
//! }
//! ```

mod code;
mod cost;
mod engine;
mod error;
mod exits;
mod files;
mod host;
mod interpreter;
mod memory;
mod statements;
mod tools;
mod value;

pub use exits::{EXIT_COUNT, NATIVE_EXITS};
pub use host::{Dialect, Host, Registers};
pub use interpreter::{Entry, Home, Interpreter, STATIONS, Service, enter, serve, start};

//! The NEWDOS/80 command interpreter: drives, devices, chaining and the library commands.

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
mod hooks;
pub mod interpreter;
mod layout;
mod library;
mod loader;
pub mod options;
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

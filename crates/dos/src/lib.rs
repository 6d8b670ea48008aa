//! The NEWDOS/80 command interpreter: drives, devices, chaining and the library commands.

mod computer;
pub mod options;
mod stop;

pub use computer::{Computer, Device, DriverRequest, HeldKey, Line, LinePurpose};
pub use stop::{Flow, Halt, Stop};

/// The resident DOS.
pub struct Dos;

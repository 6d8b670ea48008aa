//! A TRS-80 Model I or III whose ROM and DOS services are native code.

mod console;

pub use console::{Console, Matrix, View};

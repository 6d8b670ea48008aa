//! The commands that set the keyboard, the display, the printer and the serial port up.

pub(super) mod forms;
pub(super) mod jkl;
pub(super) mod route;
pub(super) mod setcom;
pub(super) mod switches;

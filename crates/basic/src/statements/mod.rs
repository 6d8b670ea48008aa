//! The statements that are read as they run. Each is entered with the cursor after its token.
//!
//! Assignments, loops and jumps are not here: they are made into steps, which the engine takes.

pub(crate) mod control;
pub(crate) mod definitions;
pub(crate) mod entry;
pub(crate) mod hardware;
pub(crate) mod input;
pub(crate) mod print;
pub(crate) mod using;

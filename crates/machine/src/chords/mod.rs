//! The JKL, DFG and 123 chords.

use newdos_dos::Flow;

use crate::{Machine, Request};

/// Where the machine stands when a chord is served.
pub(crate) enum At {
    /// Between two instructions of a program.
    Instruction,
    /// Inside a wait for a key.
    KeyWait,
}

pub(crate) fn serve(_machine: &mut Machine, _request: Request, _at: At) -> Flow {
    Ok(())
}

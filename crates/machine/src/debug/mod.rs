//! DEBUG.

use newdos_dos::Flow;

use crate::Machine;

/// What DEBUG remembers between entries.
#[derive(Default)]
pub(crate) struct Debugger {}

/// Enters DEBUG with the program's registers. The program goes on from PC afterwards.
pub(crate) fn enter(_machine: &mut Machine) -> Flow {
    Ok(())
}

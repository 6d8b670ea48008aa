//! The runs of the Z80 that are under way.

use newdos_dos::Flow;

use super::fault::fault;

/// How deeply native code and Z80 code may call each other.
const MAX_DEPTH: usize = 100;

/// Whose code the Z80 is running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Running {
    /// A program, which ends by one of the DOS's exits.
    Program,
    /// A driver or other routine that native code has called and is waiting for.
    Subroutine,
}

#[derive(Debug, Default)]
pub(super) struct Nesting {
    /// Outermost first.
    levels: Vec<Running>,
    has_run_program: bool,
}

impl Nesting {
    pub(super) fn enter(&mut self, running: Running) -> Flow {
        if self.levels.len() >= MAX_DEPTH {
            let cause = format!("drivers and the DOS have called each other {MAX_DEPTH} deep");
            return Err(fault(cause));
        }
        self.levels.push(running);
        Ok(())
    }

    pub(super) fn leave(&mut self) {
        self.levels.pop();
    }

    /// Whether a program has been started and has not ended.
    pub(super) fn in_program(&self) -> bool {
        self.levels.contains(&Running::Program)
    }

    /// Whether the innermost run is a program's, so that no native code is halfway through its work.
    pub(super) fn is_program_in_charge(&self) -> bool {
        self.levels.last() == Some(&Running::Program)
    }

    /// Whether a program has been started since the last boot.
    pub(super) fn has_run_program(&self) -> bool {
        self.has_run_program
    }

    pub(super) fn note_program(&mut self) {
        self.has_run_program = true;
    }

    pub(super) fn note_boot(&mut self) {
        self.has_run_program = false;
    }
}

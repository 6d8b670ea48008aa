//! Starting a program that comes from the host rather than from a disk.

use newdos_dos::{Flow, interpreter};
use newdos_formats::program::Program;

use crate::runtime::{Machine, fault};

/// What a program from the host expects to find around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting<'a> {
    /// The DOS, and this command line: the program's name, then its arguments.
    Dos(&'a [u8]),
    /// A machine with no disk system, as for a program from a tape.
    Cassette,
}

impl Machine {
    /// Boots quietly, and runs `program` to its end.
    ///
    /// # Errors
    ///
    /// [`Stop::ErrorShown`](newdos_dos::Stop::ErrorShown) if it fails, or a halt.
    pub fn launch(&mut self, program: &Program, setting: Setting<'_>) -> Flow {
        match (program, setting) {
            (Program::Module(module), Setting::Cassette) => self.run_system_tape(module),
            (Program::Module(module), Setting::Dos(line)) => {
                interpreter::boot_quietly(self)?;
                interpreter::run_module(self, module, line)
            }
            _ => Err(fault("only machine code can be run from a host file".to_owned())),
        }
    }
}

//! Starting a program that comes from the host rather than from a disk.

use newdos_basic::Dialect;
use newdos_dos::{Flow, interpreter};
use newdos_formats::program::Program;

use crate::bare::tape;
use crate::runtime::{Machine, fault};

/// What a program from the host expects to find around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting<'a> {
    /// The DOS, and this command line: the program's name, then its arguments.
    Dos(&'a [u8]),
    /// A machine with no disk system, as for a program from a tape. One that plainly calls the DOS
    /// is given it all the same.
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
            (Program::Module(module), Setting::Cassette) if tape::is_for_dos(module) => {
                self.launch(program, Setting::Dos(b"TAPE"))
            }
            (Program::Module(module), Setting::Cassette) => tape::run_machine_code(self, module),
            (Program::Module(module), Setting::Dos(line)) => {
                interpreter::boot_quietly(self)?;
                interpreter::run_module(self, module, line)
            }
            (Program::Basic(file), Setting::Cassette) => tape::run_basic(self, file),
            (Program::Basic(file), Setting::Dos(_)) => {
                interpreter::boot_quietly(self)?;
                self.run_basic(file, Dialect::Disk)
            }
            _ => Err(fault("this kind of program cannot be run".to_owned())),
        }
    }
}

//! The machine, and the ways to start it.

mod keys;
mod panel;
mod sound;

use newdos_dos::{Computer, Dos, Drives, Halt, Stop, interpreter};
use newdos_formats::program::Program;
use newdos_fs::Model;
use newdos_machine::{Machine, Setting};

use crate::host;
pub(crate) use panel::Panel;
pub(crate) use sound::SAMPLE_RATE;

/// What a new machine does first.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) enum Start {
    /// It gives the READY prompt.
    #[default]
    Prompt,
    /// The same, after drive 0's AUTO command.
    Auto,
    /// It types this at the prompt.
    Command(String),
    /// It runs a program that the DOS could not be told the name of.
    Program(Program),
    /// It runs a program that was made for a machine with no disks.
    Tape(Program),
    /// It runs drive 0's boot sector.
    Boot,
}

/// Runs a machine until the panel stops it, or it has to be stopped.
pub(crate) fn run(start: Start, model: Model, drives: Drives, panel: &Panel) {
    let command = if let Start::Command(line) = &start { line } else { "" };
    let dos = Dos::new(model, drives, host::local_time());
    let mut machine = Machine::new(dos, Box::new(panel.console(command)));
    machine.set_printer(Box::new(panel.clone()));
    let halt = match start {
        Start::Prompt | Start::Command(_) => interpreter::prompt(&mut machine, false),
        Start::Auto => interpreter::prompt(&mut machine, true),
        Start::Program(program) => launch(&mut machine, &program, Setting::Dos(b"PROGRAM")),
        Start::Tape(program) => launch(&mut machine, &program, Setting::Cassette),
        Start::Boot => machine.boot_disk(),
    };
    if let Halt::Fault(cause) = halt {
        machine.notice(&cause);
    }
    // The console is told of a failure to save or to print.
    let _ = interpreter::commit(&mut machine);
    let _ = machine.finish();
}

/// The program's last screen stays until a key is pressed.
fn launch(machine: &mut Machine, program: &Program, setting: Setting<'_>) -> Halt {
    if let Err(Stop::Halt(halt)) = machine.launch(program, setting) {
        return halt;
    }
    machine.notice("The program has ended. Press a key for the DOS.");
    let _ = machine.wait_key();
    Halt::Quit
}

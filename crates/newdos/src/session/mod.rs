//! A run of the DOS: the prompt, commands from `-c`, or one program; or of a disk's own system.

mod args;
mod keys;
mod printer;
mod setup;
mod stream;

use std::path::Path;
use std::process::ExitCode;

use newdos_dos::{Computer, Flow, Halt, Stop, interpreter};
use newdos_formats::program::{self, Placement, Program};
use newdos_formats::tape;
use newdos_fs::Drive;
use newdos_machine::{Machine, Setting};

use crate::failure::{Failure, Outcome, tell};
use crate::terminal::screen_text;
pub(crate) use args::{RunArgs, SessionArgs};

/// Far more than fills the memory, even as Intel HEX in UTF-16 with a record for each byte.
const LONGEST_PROGRAM: usize = 4 << 20;

/// `newdos [DRIVE...]`.
pub(crate) fn prompt(args: SessionArgs) -> ExitCode {
    try_prompt(&args).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

/// `newdos run`.
pub(crate) fn run(args: RunArgs) -> ExitCode {
    try_run(&args).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn try_prompt(args: &SessionArgs) -> Outcome {
    args.commands.iter().try_for_each(|command| check_typable(command))?;
    let drives = setup::drives(&args.drives, &args.machine)?;
    let boots_on = setup::boot_model(&drives).filter(|_| args.boot);
    let mut machine = setup::machine(drives, &args.machine, boots_on, args.commands.is_empty())?;
    if !args.boot {
        suggest_booting(&mut machine);
    }
    let outcome = if args.boot {
        // No prompt of another system can be told from its other waits for a key.
        match machine.boot_disk() {
            Halt::EndOfInput => Ok(()),
            halt => Err(halt.into()),
        }
    } else if args.commands.is_empty() {
        match converse(&mut machine, !args.no_auto) {
            Halt::EndOfInput if !machine.was_at_prompt() => Err(Halt::EndOfInput.into()),
            Halt::EndOfInput if machine.dos().has_failed() => Err(Stop::ErrorShown),
            Halt::EndOfInput => Ok(()),
            halt => Err(halt.into()),
        }
    } else {
        machine.transcribe_routed_output();
        interpreter::boot_quietly(&mut machine).and_then(|()| {
            let mut lines = args.commands.iter().map(|command| command.trim().as_bytes());
            lines.try_for_each(|line| interpreter::execute(&mut machine, line))
        })
    };
    finish(machine, outcome, args.machine.screen)
}

/// A self-booting disk has nothing for the DOS to show.
fn suggest_booting(machine: &mut Machine) {
    let drives = &mut machine.dos().drives;
    if setup::boot_model(drives).is_some() && drives.volume(Drive(0)).is_err() {
        machine.notice("drive 0 has no directory, but it has a boot sector: try --boot");
    }
}

/// Runs the prompt. For someone at a terminal, a program that had to be stopped costs a boot, not
/// the session; AUTO is then skipped, as it may be what started that program.
fn converse(machine: &mut Machine, mut auto: bool) -> Halt {
    loop {
        match interpreter::prompt(machine, auto) {
            Halt::Fault(cause) if machine.is_worth_rebooting() => machine.notice(&cause),
            halt => return halt,
        }
        auto = false;
    }
}

fn try_run(args: &RunArgs) -> Outcome {
    let file = setup::read_at_most(&args.program, LONGEST_PROGRAM, "a program")?;
    let program = Program::read(&file, Placement::new(args.org, args.entry))
        .map_err(|error| Failure::at(&args.program, error))?;
    for warning in program::warnings(&file) {
        tell(format_args!("{}: {warning}", args.program.display()));
    }
    let is_tape = args.org.is_none() && tape::is_tape(&file);
    if !args.arguments.is_empty() && (is_tape || matches!(program, Program::Basic(_))) {
        return Err(Failure::Usage("only machine code under the DOS takes arguments".to_owned()));
    }
    let line = command_line(args);
    check_typable(&line)?;

    let folder = args.program.parent().filter(|folder| !folder.as_os_str().is_empty());
    let paths = [&[folder.unwrap_or(Path::new(".")).to_owned()], &args.drives[..]].concat();
    let mut machine =
        setup::machine(setup::drives(&paths, &args.machine)?, &args.machine, None, true)?;
    machine.transcribe_routed_output();
    let setting = if is_tape { Setting::Cassette } else { Setting::Dos(line.as_bytes()) };
    let outcome = machine.launch(&program, setting);
    finish(machine, outcome, args.machine.screen)
}

/// The line that would have run the program: its name as the DOS would have it, then the arguments.
fn command_line(args: &RunArgs) -> String {
    let stem = args.program.file_stem().unwrap_or_default().to_string_lossy();
    let name: String = stem.chars().filter(char::is_ascii_alphanumeric).take(8).collect();
    let name = if name.is_empty() { "PROGRAM".to_owned() } else { name };
    [&[name], &args.arguments[..]].concat().join(" ")
}

/// MOUNT's host path is the one thing in a command line that the TRS-80 never sees.
fn check_typable(line: &str) -> Outcome {
    let line = line.trim();
    let is_mount = line.get(..5).is_some_and(|word| word.eq_ignore_ascii_case("MOUNT"));
    match line.chars().find(|c| c.is_control() || !c.is_ascii() && !is_mount) {
        Some(foreign) => Err(Failure::Usage(format!(
            "a command line cannot hold '{}': the TRS-80 has no key for it",
            foreign.escape_debug()
        ))),
        None => Ok(()),
    }
}

/// Gives the console back, and says how the run went.
fn finish(mut machine: Machine, outcome: Flow, show_screen: bool) -> Outcome {
    let printed = machine.finish();
    let screen = show_screen.then(|| machine.look(screen_text));
    drop(machine);
    let shown = screen.map_or(Ok(()), |screen| stream::print(&format!("{:-<64}\n{screen}", "")));
    let failed = |cause: &str| Err(Failure::Failed(cause.to_owned()));
    match outcome.and(printed.and(shown).map_err(Stop::from)) {
        Ok(()) | Err(Stop::Halt(Halt::Quit)) => Ok(()),
        Err(Stop::Halt(Halt::Fault(cause))) => failed(&cause),
        Err(Stop::Halt(Halt::Interrupted)) => failed("interrupted"),
        Err(Stop::Halt(Halt::EndOfInput)) => failed("the input ended while a key was wanted"),
        Err(_) => Err(Failure::Reported),
    }
}

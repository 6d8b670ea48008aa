//! The command levels: the READY prompt, the host's command lines, DOS-CALL and MINI-DOS.
//!
//! Each command is one transaction: the disks are refreshed before it and committed after it, however it ends.

mod boot;
mod dispatch;
mod transaction;

use newdos_fs::format::Flag;
use newdos_fs::{DosError, Fcb};

use crate::resident::LINE_LIMIT;
use crate::syntax::{Args, Origin};
use crate::{Computer, Flow, Halt, LinePurpose, State, Stop, library};
use transaction::{offer_reset, report, transact};

/// The most DOS-CALLs that may be under way at once.
const CALL_LIMIT: u8 = 32;

/// Boots, then runs the READY prompt until the run ends. `auto` lets drive 0's AUTO command run.
pub fn prompt(computer: &mut dyn Computer, auto: bool) -> Halt {
    let mut outcome = start_up(computer, true, auto);
    loop {
        outcome = match outcome {
            Err(Stop::Halt(halt)) => return halt,
            Err(Stop::Reboot) => {
                let cold = !computer.dos().is_warm();
                start_up(computer, cold, auto)
            }
            Err(Stop::Abandon) => abandon(computer),
            _ => take_command(computer, true),
        };
    }
}

/// Boots for [`execute`] and [`run_module`]: no banner, no questions and no AUTO command.
///
/// # Errors
/// If the computer halts.
pub fn boot_quietly(computer: &mut dyn Computer) -> Flow {
    boot::reset(computer)?;
    // A DOS-CALL is ignored while the buffer is empty, and R alone repeats nothing.
    computer.dos().store_command(b"R");
    Ok(())
}

/// Runs a command line from the host, and any chain that it starts, with no prompt.
///
/// # Errors
/// [`Stop::ErrorShown`] if a command failed, or [`Stop::Halt`].
pub fn execute(computer: &mut dyn Computer, line: &[u8]) -> Flow {
    computer.dos().remember_command();
    let outcome = transact(computer, |computer| dispatch::command(computer, line, Origin::Host));
    finish_for_host(computer, outcome)
}

/// As [`execute`], for a load module from the host. `line` is the program's name, then its arguments.
///
/// # Errors
/// As [`execute`].
pub fn run_module(computer: &mut dyn Computer, module: &[u8], line: &[u8]) -> Flow {
    let outcome = transact(computer, |computer| {
        if line.len() > LINE_LIMIT.into() {
            return Err(DosError::COMMAND_TOO_LONG.into());
        }
        let mut args = Args::new(line, Origin::Host);
        computer.dos().store_command(args.rest());
        while args.separator().is_err() {
            args.advance(1);
        }
        let entry = computer.dos().load_module_to_run(module)?;
        dispatch::start(computer, entry, &args)
    });
    finish_for_host(computer, outcome)
}

/// 4419H: runs a command for a program, and any chain that it starts.
///
/// # Errors
/// [`Stop::Error`] and [`Stop::ErrorShown`] are the calling program's to deal with. Other stops go past it.
pub fn dos_call(computer: &mut dyn Computer, line: &[u8]) -> Flow {
    if computer.dos().call_depth == CALL_LIMIT {
        computer.notice(&format!("DOS-CALL may nest {CALL_LIMIT} deep, and no deeper"));
        return Err(DosError::INSUFFICIENT_MEMORY.into());
    }
    let dos = computer.dos();
    let nested = dos.is(State::DosCall);
    dos.call_depth += 1;
    dos.set(State::DosCall, true);
    let mut outcome =
        transact(computer, |computer| dispatch::command(computer, line, Origin::Program));
    while outcome.is_ok()
        && computer.dos().is(State::Chaining)
        && computer.dos().is(State::StayInCall)
    {
        outcome = read_and_run(computer, true);
    }
    let dos = computer.dos();
    dos.call_depth -= 1;
    dos.set(State::DosCall, nested);
    dos.set(State::StayInCall, false);
    outcome
}

/// Runs the MINI-DOS prompt until MDRET. The caller saves and restores the interrupted program.
///
/// # Errors
/// [`Stop::Abandon`] after MDBORT, and any stop that ends the run or resets the machine.
pub fn mini_dos(computer: &mut dyn Computer) -> Flow {
    let at_prompt = computer.dos().is(State::AtPrompt);
    computer.dos().set(State::MiniDos, true);
    let mut outcome = computer.show("\r");
    while matches!(outcome, Ok(()) | Err(Stop::ErrorShown)) {
        outcome = take_command(computer, true);
    }
    computer.dos().set(State::MiniDos, false);
    computer.dos().set(State::AtPrompt, at_prompt);
    outcome.or_else(|stop| if stop == Stop::Resume { Ok(()) } else { Err(stop) })
}

/// Runs the library command `name` with `arguments`, as a program's request to an overlay does.
///
/// # Errors
/// ILLEGAL DOS FUNCTION if this model has no such command, or the command's own exit.
pub fn library_command(computer: &mut dyn Computer, name: &str, arguments: &[u8]) -> Flow {
    run_named(computer, name, Args::new(arguments, Origin::Program))
}

/// As [`library_command`], for a command whose file is open already. `rest` is what follows the filespec.
///
/// # Errors
/// As [`library_command`].
pub fn library_command_on(computer: &mut dyn Computer, name: &str, file: Fcb, rest: &[u8]) -> Flow {
    let mut args = Args::new(rest, Origin::Program);
    args.opened = Some(file);
    run_named(computer, name, args)
}

fn run_named(computer: &mut dyn Computer, name: &str, mut args: Args) -> Flow {
    let command = library::commands(computer.dos().model()).find(|command| command.name == name);
    command.ok_or(DosError::ILLEGAL_FUNCTION)?.run(computer, &mut args)
}

/// The names of the files on every drive, for completion.
pub fn file_names(computer: &mut dyn Computer) -> Vec<String> {
    let dos = computer.dos();
    let mut names = Vec::new();
    for drive in dos.drive_numbers() {
        if dos.drives.geometry(drive).is_some()
            && let Ok(volume) = dos.drives.volume(drive)
        {
            names.extend(volume.files().map(|(_, entry)| entry.name().to_string()));
        }
    }
    names
}

/// The names of this model's library commands.
pub fn command_names(model: newdos_fs::Model) -> impl Iterator<Item = &'static str> {
    library::commands(model).map(|command| command.name)
}

/// Shows an error's message, as 4409H does.
///
/// # Errors
/// Whatever exit the display's driver takes.
pub fn show_error(computer: &mut dyn Computer, error: DosError) -> Flow {
    computer.show_error(error)
}

/// Saves the disks' changes now, and passes on what there is to say about them.
///
/// # Errors
/// WRITE FAULT if a disk was not saved.
pub fn commit(computer: &mut dyn Computer) -> Result<(), DosError> {
    computer.save_disks()
}

fn start_up(computer: &mut dyn Computer, cold: bool, auto: bool) -> Flow {
    boot::reset(computer)?;
    if !auto {
        // With its AUTO command skipped, a run-only disk would offer nothing at all.
        let dos = computer.dos();
        dos.ram.set_bits(dos.layout().option_flags(), Flag::RunOnly.mask(), false);
    }
    boot::greet(computer, cold)?;
    let command = boot::auto_command(computer, auto)?;
    let outcome = transact(computer, |computer| {
        let Some(command) = command else { return Ok(()) };
        computer.show_line(&command)?;
        dispatch::command(computer, &command, Origin::Program)
    });
    report(computer, outcome)
}

fn abandon(computer: &mut dyn Computer) -> Flow {
    for state in
        [State::Chaining, State::OperatorKeys, State::DosCall, State::StayInCall, State::MiniDos]
    {
        computer.dos().set(state, false);
    }
    Ok(())
}

fn finish_for_host(computer: &mut dyn Computer, first: Flow) -> Flow {
    let mut outcome = report(computer, first);
    while outcome.is_ok() && computer.dos().is(State::Chaining) {
        outcome = take_command(computer, false);
    }
    match outcome {
        Err(Stop::Reboot) => boot_quietly(computer),
        Err(Stop::Abandon) => abandon(computer),
        other => other,
    }
}

/// Reads and runs a command at a level that shows its errors.
fn take_command(computer: &mut dyn Computer, prompting: bool) -> Flow {
    let dos = computer.dos();
    if dos.flag(Flag::RunOnly) && !dos.is(State::Chaining) {
        return offer_reset(computer, "'RUN ONLY' STOPPED");
    }
    let outcome = read_and_run(computer, prompting);
    report(computer, outcome)
}

fn read_and_run(computer: &mut dyn Computer, prompting: bool) -> Flow {
    let dos = computer.dos();
    let (mini, chaining) = (dos.is(State::MiniDos), dos.is(State::Chaining));
    if !mini && !dos.is(State::DosCall) {
        dos.enable_break(dos.flag(Flag::BreakKey));
    }
    if prompting {
        computer.show("\r")?;
    }
    if !chaining {
        computer.show_line(if mini { "MINI-NEWDOS/80 READY" } else { "NEWDOS/80 READY" })?;
    }
    computer.dos().set(State::AtPrompt, true);
    computer.dos().remember_command();
    let line = computer.read_line(LINE_LIMIT, LinePurpose::Command);
    computer.dos().set(State::AtPrompt, false);
    transact(computer, |computer| match line? {
        // The original runs a line that BREAK has ended. At a real keyboard nobody means that.
        line if line.broken && computer.has_screen() => Ok(()),
        line => dispatch::command(computer, &line.text, Origin::Keyboard),
    })
}

//! Carrying out one command line: a library command, a `*name` routine or a program.

use newdos_fs::DosError;
use newdos_fs::format::Flag;

use crate::library::{self, Kind};
use crate::ram::SYSTEM_FCB;
use crate::resident::LINE_LIMIT;
use crate::syntax::{Args, Origin};
use crate::{Computer, Dos, Flow, State};

/// Puts `line` in the command buffer and carries it out.
pub(super) fn command(computer: &mut dyn Computer, line: &[u8], origin: Origin) -> Flow {
    // The original tests the buffer, not the line. So a program's empty line is taken for a filespec, and its next
    // command for an empty line.
    let dos = computer.dos();
    if origin == Origin::Program && dos.stored_command().is_empty() {
        return Ok(());
    }
    if origin != Origin::Program && line.is_empty() {
        dos.store_command(line);
        return Ok(());
    }
    // A host path may be longer than the buffer, and is no concern of programs.
    let mut args = Args::new(line, origin);
    if line.len() > LINE_LIMIT.into()
        && !(origin == Origin::Host && args.rest().starts_with(b"MOUNT"))
    {
        return Err(DosError::COMMAND_TOO_LONG.into());
    }
    dos.store_command(args.rest());
    if args.rest() == b"R" && dos.flag(Flag::RepeatCommand) {
        dos.recall_command();
        args = Args::new(&dos.stored_command(), origin);
    }

    let found = library::find(dos.model(), &args);
    match found {
        Some(command) if command.kind != Kind::Added || !dos.has_program(&args) => {
            if command.kind == Kind::Large && dos.is(State::MiniDos) {
                return Err(DosError::ILLEGAL_UNDER_MINI_DOS.into());
            }
            args.advance(command.name.len());
            args.separator()?;
            command.run(computer, &mut args)
        }
        _ if args.eat("*") => routine(computer, &mut args),
        _ => program(computer, &mut args),
    }
}

impl Dos {
    /// Whether a mounted disk has a program by the name that the line begins with.
    fn has_program(&mut self, args: &Args) -> bool {
        let Ok(spec) =
            args.clone().filespec().and_then(|text| text.with_default_extension(b"CMD").parse())
        else {
            return false;
        };
        !self.is(State::MiniDos)
            && self.drive_numbers().any(|drive| self.has_file(drive, spec.name))
    }
}

fn routine(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let name = args.word();
    if name[0] == b' ' || args.separator().is_err() {
        return Err(DosError::BAD_PARAMETER.into());
    }
    let entry = computer.dos().routine_entry(name)?;
    let arguments = arguments(computer.dos(), args);
    Err(computer.run_routine(entry, arguments))
}

fn program(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    if computer.dos().is(State::MiniDos) {
        return Err(DosError::ILLEGAL_UNDER_MINI_DOS.into());
    }
    let spec = args.filespec()?.with_default_extension(b"CMD");
    args.separator()?;
    computer.dos().publish_filespec(&spec);
    let entry = computer.dos().load_to_run(&spec, SYSTEM_FCB);
    if entry == Err(DosError::PROGRAM_NOT_FOUND) && matches!(&spec.0[..], b"EXIT/CMD" | b"QUIT/CMD")
    {
        computer.notice(
            "to leave, press Ctrl-Q, or Ctrl-D on an empty line; a piped run ends with its input",
        );
    }
    start(computer, entry?, args)
}

/// Runs the code at `entry`, pointing it to the rest of the line in the command buffer.
pub(super) fn start(computer: &mut dyn Computer, entry: u16, args: &Args) -> Flow {
    let arguments = arguments(computer.dos(), args);
    Err(computer.run(entry, arguments))
}

fn arguments(dos: &Dos, args: &Args) -> u16 {
    dos.layout().command_buffer + args.offset() as u16
}

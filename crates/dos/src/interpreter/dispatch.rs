//! Carrying out one command line: a library command, a `*name` routine or a program.

use newdos_fs::DosError;
use newdos_fs::format::Flag;

use crate::library::{self, Kind};
use crate::ram::SYSTEM_FCB;
use crate::syntax::{Args, END, Origin};
use crate::{Computer, Dos, Flow, State};

/// The most characters in a command line.
pub(super) const LINE_LIMIT: u8 = 79;

/// Puts `line` in the command buffer and carries it out.
pub(super) fn command(computer: &mut dyn Computer, line: &[u8], origin: Origin) -> Flow {
    if line.is_empty() {
        // The original tests the buffer, not the line, so a program's empty line is taken for a filespec.
        let dos = computer.dos();
        let ignored = origin != Origin::Program || dos.ram.byte(dos.layout().command_buffer) == END;
        dos.store_command(line);
        return if ignored { Ok(()) } else { Err(DosError::BAD_FILESPEC.into()) };
    }
    // A host path may be longer than the buffer, and is no concern of programs.
    let mut args = Args::new(line, origin);
    if line.len() > LINE_LIMIT.into()
        && !(origin == Origin::Host && args.rest().starts_with(b"MOUNT"))
    {
        return Err(DosError::COMMAND_TOO_LONG.into());
    }
    let dos = computer.dos();
    if args.rest() == b"R" && dos.flag(Flag::RepeatCommand) {
        args = Args::new(&dos.ram.line(dos.layout().command_buffer), origin);
    }
    dos.store_command(args.rest());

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
    pub(super) fn store_command(&mut self, line: &[u8]) {
        let kept = &line[..line.len().min(LINE_LIMIT.into())];
        self.ram.write(self.layout().command_buffer, &[kept, &[END]].concat());
    }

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
    start(computer, entry, args)
}

fn program(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    if computer.dos().is(State::MiniDos) {
        return Err(DosError::ILLEGAL_UNDER_MINI_DOS.into());
    }
    let spec = args.filespec()?.with_default_extension(b"CMD");
    args.separator()?;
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
    let arguments = computer.dos().layout().command_buffer + args.offset() as u16;
    Err(computer.run(entry, arguments))
}

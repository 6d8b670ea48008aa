//! The library commands. [`table`] lists them; each has a module, or shares one with its close kin.

pub(crate) mod control;
mod copy;
mod devices;
mod diskette;
mod disks;
mod files;
mod format;
mod help;
mod table;

use newdos_fs::Model;

use crate::syntax::Args;
use crate::{Computer, Flow};

/// How a command stands in the library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// One of the original's.
    Ordinary,
    /// One of the original's that MINI-DOS refuses.
    Large,
    /// Not in the original. LIB leaves it out, and a program of the same name comes first.
    Added,
}

/// A row of the library.
pub(crate) struct Command {
    pub(crate) name: &'static str,
    pub(crate) kind: Kind,
    /// The only model that has the command, if not both do.
    only: Option<Model>,
    handler: fn(&mut dyn Computer, &mut Args) -> Flow,
    /// What HELP shows: the syntax, then what it does, in lines of under 64 characters.
    help: &'static str,
}

impl Command {
    /// Carries the command out. The line has been read up to its first argument.
    ///
    /// Its questions are for the operator: a chain file answers only the prompt and programs.
    pub(crate) fn run(&self, computer: &mut dyn Computer, args: &mut Args) -> Flow {
        computer.with_operator(|computer| (self.handler)(computer, args))
    }
}

/// The commands of a model, in LIB's order.
pub(crate) fn commands(model: Model) -> impl Iterator<Item = &'static Command> {
    table::COMMANDS.iter().filter(move |command| command.only.is_none_or(|only| only == model))
}

/// The command that the line begins with. Its name must be followed by a separator or by nothing.
pub(crate) fn find(model: Model, args: &Args) -> Option<&'static Command> {
    commands(model).find(|command| {
        args.rest()
            .strip_prefix(command.name.as_bytes())
            .is_some_and(|rest| matches!(rest, [] | [b',' | b' ', ..]))
    })
}

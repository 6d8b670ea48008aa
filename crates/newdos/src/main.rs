//! The `newdos` command: the NEWDOS/80 prompt, and host commands that work on disk images.

mod address;
mod cli;
mod failure;
mod host;
mod session;
mod suggest;
mod terminal;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use cli::{Cli, Command};
use failure::Failure;

fn main() -> ExitCode {
    let command = Cli::command();
    let first_word = std::env::args_os().nth(1);
    if let Some(message) = first_word.and_then(|word| suggest::mistyped_command(&word, &command)) {
        return Failure::Usage(message).report();
    }
    let cli =
        Cli::from_arg_matches_mut(&mut command.get_matches()).unwrap_or_else(|error| error.exit());
    match cli.command {
        None => session::prompt(cli.session),
        Some(Command::Run(args)) => session::run(args),
        Some(Command::Host(command)) => host::run(&command, Cli::command),
    }
}

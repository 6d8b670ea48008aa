//! The `newdos` command: the NEWDOS/80 prompt, and host commands that work on disk images.

mod cli;
mod failure;
mod host;
mod session;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use cli::{Cli, Command};

fn main() -> ExitCode {
    let cli = Cli::parse();
    match cli.command {
        None => session::prompt(cli.session),
        Some(Command::Run(args)) => session::run(args),
        Some(Command::Host(command)) => host::run(&command),
    }
}

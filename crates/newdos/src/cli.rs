//! The command line's top level. Each command's own arguments live beside its code.

use clap::{Parser, Subcommand};

use crate::host::HostCommand;
use crate::session::{RunArgs, SessionArgs};

/// NEWDOS/80 2.0 rebuilt natively: open, run, write and repair TRS-80 disks with no ROM
///
/// With no command, gives the NEWDOS/80 READY prompt with each DRIVE mounted.
#[derive(Parser)]
#[command(name = "newdos", version, args_conflicts_with_subcommands = true)]
#[command(after_help = "Exit status: 0 done, 1 something failed, 2 wrong usage.")]
pub(crate) struct Cli {
    #[command(flatten)]
    pub(crate) session: SessionArgs,
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Run a /CMD program from a host file, with its folder as drive 0
    Run(RunArgs),
    #[command(flatten)]
    Host(HostCommand),
}

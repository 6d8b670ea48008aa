//! The host commands: the arguments of each, and how it prints what the toolbox returns.

mod arguments;
mod attrib;
mod cat;
mod catalog;
mod check;
mod convert;
mod dump;
mod get;
mod info;
mod ls;
mod manual;
mod map;
mod mv;
mod new;
mod output;
mod progress;
mod put;
mod rm;
mod undelete;
mod volumes;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use newdos_toolbox::Remarks;

use crate::failure::{Failure, tell};
use output::UntilClosed;

// Deferred, so that a run builds the arguments of one command only.
#[derive(clap::Subcommand)]
#[command(defer = true)]
pub(crate) enum HostCommand {
    /// List a disk's files, or the volumes of a hard disk or an archive
    Ls(ls::Args),
    /// Copy files to the host, from a disk or from every disk in folders and archives
    Get(get::Args),
    /// Show files as text: BASIC, sources and documents listed, programs mapped or disassembled
    Cat(cat::Args),
    /// Copy host files to a disk
    Put(put::Args),
    /// Delete files from a disk
    Rm(rm::Args),
    /// Rename files on a disk
    Mv(mv::Args),
    /// Change the attributes and passwords of files
    Attrib(attrib::Args),
    /// Bring deleted files back
    Undelete(undelete::Args),
    /// Show a disk's container, geometry, bad sectors and PDRIVE line
    Info(info::Args),
    /// Find damage on a disk and repair it, or check every disk in folders and archives
    Check(check::Args),
    /// Show a file or sectors in hex
    Dump(dump::Args),
    /// Make a formatted, empty disk, or one that boots
    New(new::Args),
    /// Copy a disk into another kind of image file
    Convert(convert::Args),
    /// List, search and compare every disk in folders and archives
    Catalog(catalog::Args),
    /// Print a shell's completion script
    Completions(manual::CompletionsArgs),
    /// Print the manual page, in roff
    Man,
}

/// `command_line` describes the whole program, for its manual and its completions.
pub(crate) fn run(command: &HostCommand, command_line: fn() -> clap::Command) -> ExitCode {
    let out = &mut BufWriter::new(UntilClosed(Some(io::stdout().lock())));
    let remarks = &mut Remarks::default();
    let outcome = match command {
        HostCommand::Ls(args) => ls::run(args, out, remarks),
        HostCommand::Get(args) => get::run(args, out, remarks),
        HostCommand::Cat(args) => cat::run(args, out, remarks),
        HostCommand::Put(args) => put::run(args, out, remarks),
        HostCommand::Rm(args) => rm::run(args, out),
        HostCommand::Mv(args) => mv::run(args, out),
        HostCommand::Attrib(args) => attrib::run(args, out),
        HostCommand::Undelete(args) => undelete::run(args, out),
        HostCommand::Info(args) => info::run(args, out, remarks),
        HostCommand::Check(args) => check::run(args, out, remarks),
        HostCommand::Dump(args) => dump::run(args, out, remarks),
        HostCommand::New(args) => new::run(args, out),
        HostCommand::Convert(args) => convert::run(args, out, remarks),
        HostCommand::Catalog(args) => catalog::run(args, out, remarks),
        HostCommand::Completions(args) => manual::completions(args, command_line(), out),
        HostCommand::Man => manual::man(command_line(), out),
    };
    let flushed = out.flush().map_err(Failure::from);
    remarks.iter().for_each(|remark| tell(&remark.message));
    let status = if remarks.has_faults() { ExitCode::FAILURE } else { ExitCode::SUCCESS };
    flushed.and(outcome).map_or_else(Failure::report, |()| status)
}

//! A run of the DOS: the prompt, or one program.

use std::process::ExitCode;

#[derive(clap::Args)]
pub(crate) struct SessionArgs {}

#[derive(clap::Args)]
pub(crate) struct RunArgs {}

pub(crate) fn prompt(_args: SessionArgs) -> ExitCode {
    ExitCode::FAILURE
}

pub(crate) fn run(_args: RunArgs) -> ExitCode {
    ExitCode::FAILURE
}

//! `rm`: deleting files.

use super::arguments::{ImageArgs, NamedFiles};
use super::output::Out;
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    #[command(flatten)]
    files: NamedFiles,
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    let deleted = args.image.edit(|draft| draft.delete(&args.files.selection()))?;
    Ok(deleted.iter().try_for_each(|name| writeln!(out, "deleted {name}"))?)
}

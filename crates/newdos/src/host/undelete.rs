//! `undelete`: bringing deleted files back.

use newdos_fs::FileName;
use newdos_toolbox::parse_name;

use super::arguments::{ImageArgs, NamedFiles};
use super::output::Out;
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    #[command(flatten)]
    files: NamedFiles,
    /// Bring a single file back under another name
    #[arg(long = "as", value_name = "NAME", value_parser = parse_name)]
    name: Option<FileName>,
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    let files = args.image.edit(|draft| draft.undelete(&args.files.selection(), args.name))?;
    Ok(files
        .iter()
        .try_for_each(|file| writeln!(out, "undeleted {}: {}", file.name, file.state))?)
}

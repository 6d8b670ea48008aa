//! `rm`: deleting files.

use super::disk::ImageArgs;
use super::output::Out;
use super::pattern::{Pattern, Selection};
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    /// The files: NAME/EXT or name.ext, with * and ?
    #[arg(value_name = "PATTERN", required = true)]
    patterns: Vec<Pattern>,
    /// Let wildcards match system and invisible files
    #[arg(short, long)]
    all: bool,
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    args.image.edit(out, |disk| {
        let mut lines = Vec::new();
        for (dec, entry) in
            (Selection { patterns: &args.patterns, all: args.all }).to_change(disk)?
        {
            disk.volume.kill(dec).map_err(|error| disk.refusal(entry.name(), error))?;
            lines.push(format!("deleted {}", entry.name()));
        }
        Ok(lines)
    })
}

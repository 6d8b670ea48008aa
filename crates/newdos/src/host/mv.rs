//! `mv`: renaming files.

use newdos_toolbox::change::Template;
use newdos_toolbox::{Pattern, Selection};

use super::arguments::ImageArgs;
use super::output::Out;
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    /// The files: NAME/EXT or name.ext, with * and ?
    #[arg(value_name = "PATTERN")]
    from: Pattern,
    /// The new name. * as the name or the extension keeps that part, as in '*/DOC'
    #[arg(value_name = "NAME")]
    to: Template,
    /// Let wildcards match system and invisible files
    #[arg(short, long)]
    all: bool,
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    let selection = Selection::of([args.from.clone()]).with_hidden(args.all);
    let renamed = args.image.edit(|draft| draft.rename(&selection, args.to))?;
    Ok(renamed.iter().try_for_each(|(old, new)| writeln!(out, "renamed {old} to {new}"))?)
}

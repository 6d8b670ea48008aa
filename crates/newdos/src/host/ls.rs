//! `ls`: a disk's files.

use newdos_toolbox::open::Contents;
use newdos_toolbox::read::{self, Listing};
use newdos_toolbox::words::counted;
use newdos_toolbox::{Pattern, Remarks, Selection};

use super::arguments::ImageArgs;
use super::output::{self, Out};
use super::volumes;
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    /// Only these files: NAME/EXT or name.ext, with * and ?
    #[arg(value_name = "PATTERN")]
    patterns: Vec<Pattern>,
    /// Add system and invisible files
    #[arg(short, long)]
    all: bool,
    /// List deleted files instead, and whether their granules have been reused
    #[arg(long)]
    deleted: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args, out: Out, remarks: &mut Remarks) -> Outcome {
    let medium = match args.image.contents()? {
        Contents::Several(parts) if args.patterns.is_empty() && !args.deleted => {
            return volumes::print(&args.image.image, &parts, args.json, out);
        }
        contents => contents.into_one(&args.image.image.to_string_lossy())?,
    };
    let selection =
        Selection::of(args.patterns.clone()).with_hidden(args.all).among_deleted(args.deleted);
    let listing = read::list(&medium, &selection, remarks)?;
    if args.json { Ok(output::json(out, &listing)?) } else { print(&listing, out) }
}

fn print(Listing { label, files, .. }: &Listing, out: Out) -> Outcome {
    for file in files {
        write!(out, "{:12} {:7}", file.name, file.size)?;
        file.notes().try_for_each(|note| write!(out, "  {note}"))?;
        writeln!(out)?;
    }
    write!(out, "{}", counted(files.len(), "file"))?;
    if let (Some(name), Some(date), Some(free)) = (&label.name, &label.date, label.free_bytes) {
        write!(out, " on {name} ({date}), {free} bytes free")?;
    }
    Ok(writeln!(out)?)
}

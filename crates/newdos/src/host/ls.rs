//! `ls`: a disk's files.

use newdos_toolbox::Remarks;
use newdos_toolbox::read::{self, Listing};
use newdos_toolbox::words::counted;

use super::arguments::{AnyFiles, ImageArgs};
use super::output::{self, Out};
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    #[command(flatten)]
    files: AnyFiles,
    /// List deleted files instead, and whether their granules have been reused
    #[arg(long)]
    deleted: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args, out: Out, remarks: &mut Remarks) -> Outcome {
    let selection = args.files.selection().among_deleted(args.deleted);
    let listing = read::list(&args.image.open()?, &selection, remarks)?;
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

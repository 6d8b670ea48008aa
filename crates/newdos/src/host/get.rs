//! `get`: files from a disk to a host folder.

use std::path::PathBuf;

use clap::ValueHint;
use newdos_toolbox::Remarks;
use newdos_toolbox::host::Folder;
use newdos_toolbox::read::{self, Extraction};
use newdos_toolbox::words::counted;

use super::arguments::{AnyFiles, ImageArgs};
use super::output::{Out, shown};
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    #[command(flatten)]
    files: AnyFiles,
    /// The folder to write in, made if absent
    #[arg(short, long, value_name = "DIR", default_value = ".", value_hint = ValueHint::DirPath)]
    output: PathBuf,
    /// Write what `cat` shows, as UTF-8. Other data stays as it is
    #[arg(long)]
    text: bool,
    /// Overwrite host files
    #[arg(short, long)]
    force: bool,
    /// Write damaged files too, and search for programs if the directory has lost them
    #[arg(long)]
    salvage: bool,
    /// Take deleted files instead
    #[arg(long)]
    deleted: bool,
}

pub(super) fn run(args: &Args, out: Out, remarks: &mut Remarks) -> Outcome {
    let mut how = Extraction::default();
    (how.text, how.salvage) = (args.text, args.salvage);
    let selection = args.files.selection().among_deleted(args.deleted);
    let files = read::extract(&args.image.open()?, &selection, how, remarks)?;
    let folder = Folder::make(&args.output, &args.image.image, args.force)?;
    let mut written = 0;
    for file in &files {
        match folder.write(file) {
            Ok(()) => {
                written += 1;
                file.explanation().map_or(Ok(()), |line| writeln!(out, "{line}"))?;
            }
            Err(error) => remarks.fault(error),
        }
    }
    Ok(writeln!(out, "{} written to {}", counted(written, "file"), shown(&args.output))?)
}

//! `convert`: the same disk in another container.

use std::path::PathBuf;

use clap::ValueHint;

use super::disk::ImageArgs;
use super::get::is_same_file;
use super::new::{ContainerArg, create};
use super::output::{Out, counted, shown};
use crate::failure::{Failure, Outcome, tell};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    from: ImageArgs,
    /// The image to make: .dmk, .jv1, .jv3 or .dsk, .hfe, .imd or .img
    #[arg(value_hint = ValueHint::FilePath)]
    to: PathBuf,
    #[command(flatten)]
    container: ContainerArg,
    /// Leave the write-protect flag off in the copy
    #[arg(long)]
    writable: bool,
    /// Convert even if something is lost, and overwrite TO if it exists
    #[arg(short, long)]
    force: bool,
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    let container = args.container.for_path(&args.to)?;
    if is_same_file(&args.from.image, &args.to) {
        return Err(Failure::at(
            &args.to,
            "is the image being converted; give the copy another name",
        ));
    }
    let (disk, missing) = args.from.open_any()?;
    if let Some(cause) = missing.filter(|cause| cause.is_no_disk() && !args.from.pdrive.is_given())
    {
        return Err(
            disk.failure(format_args!("{cause}; if it is a dump, give its shape with --pdrive"))
        );
    }
    let mut conversion = disk.volume.image().convert(container);
    if conversion.image.is_blank() && !disk.volume.image().is_blank() {
        return Err(Failure::at(
            &args.to,
            format_args!("{container} can hold nothing of this disk; use .dmk or .jv3"),
        ));
    }
    for loss in &conversion.losses {
        tell(format_args!("{}: as {container}, {loss}", args.from.image.display()));
    }
    if !conversion.losses.is_empty() && !args.force {
        return Err(Failure::at(
            &args.to,
            "not written; choose another container, or --force to accept the loss",
        ));
    }
    if args.writable {
        conversion.image.unprotect();
    }
    let sectors = counted(conversion.image.sectors().count(), "sector");
    create(&args.to, conversion.image, args.force)?;
    Ok(writeln!(out, "made {}: {container}, {sectors}", shown(&args.to))?)
}

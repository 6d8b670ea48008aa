//! `convert`: the same disk in another container.

use std::path::PathBuf;

use clap::ValueHint;
use newdos_toolbox::words::counted;
use newdos_toolbox::{Remarks, host, make};

use super::arguments::{ContainerArg, ImageArgs};
use super::output::{Out, shown};
use crate::failure::Outcome;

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
    /// Overwrite TO if it exists
    #[arg(long)]
    overwrite: bool,
    /// Convert even if TO's container cannot hold everything
    #[arg(long)]
    lossy: bool,
    /// Both --overwrite and --lossy
    #[arg(short, long)]
    force: bool,
}

pub(super) fn run(args: &Args, out: Out, remarks: &mut Remarks) -> Outcome {
    let container = args.container.for_path(&args.to)?;
    host::check_distinct(&args.from.image, &args.to)?;
    let (medium, name) = (args.from.open()?, args.to.to_string_lossy());
    let mut image =
        make::convert(medium.disk()?, &name, container, args.lossy || args.force, remarks)?;
    if args.writable {
        image.unprotect();
    }
    let sectors = counted(image.sectors().count(), "sector");
    host::create_image(&args.to, image, args.overwrite || args.force)?;
    Ok(writeln!(out, "made {}: {container}, {sectors}", shown(&args.to))?)
}

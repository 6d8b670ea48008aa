//! `cat`: files as readable text.

use std::io::{self, IsTerminal};

use newdos_toolbox::Remarks;
use newdos_toolbox::read::{self, Body, Style};

use super::arguments::{CharsetArg, ImageArgs, NamedFiles};
use super::output::{self, Out};
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    #[command(flatten)]
    files: NamedFiles,
    /// Give the bytes unchanged. A terminal gets them in hex
    #[arg(long, overrides_with = "text")]
    raw: bool,
    /// Show as plain text whatever is not recognised
    #[arg(long)]
    text: bool,
    /// Disassemble programs, into source that assembles to the same bytes
    #[arg(long, conflicts_with_all = ["raw", "text", "charset"])]
    asm: bool,
    #[command(flatten)]
    charset: CharsetArg,
}

pub(super) fn run(args: &Args, out: Out, remarks: &mut Remarks) -> Outcome {
    let style = match (args.raw, args.text) {
        _ if args.asm => Style::Assembly,
        (true, _) => Style::Raw,
        (_, true) => Style::Text,
        _ => Style::Natural,
    };
    for file in read::view(&args.image.open()?, &args.files.selection(), style, remarks)? {
        match file.body {
            Body::Text(text) => out.write_all(args.charset.get().localise(&text).as_bytes())?,
            Body::Bytes(bytes) if io::stdout().is_terminal() => output::hex(out, &bytes)?,
            Body::Bytes(bytes) => out.write_all(&bytes)?,
        }
    }
    Ok(())
}

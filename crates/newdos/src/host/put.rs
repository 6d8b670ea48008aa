//! `put`: host files to a disk.

use std::path::PathBuf;

use clap::ValueHint;
use newdos_formats::program::Placement;
use newdos_fs::FileName;
use newdos_toolbox::change::Form;
use newdos_toolbox::words::counted;
use newdos_toolbox::{Remarks, Result, host, parse_name};

use super::arguments::{CharsetArg, ImageArgs};
use super::output::Out;
use crate::address::parse_address;
use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    /// The host files; name.ext becomes NAME/EXT. With --as, - is standard input
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// The name on the disk, for a single file
    #[arg(long = "as", value_name = "NAME", value_parser = parse_name)]
    name: Option<FileName>,
    /// Turn host text into TRS-80 text
    #[arg(long, group = "form")]
    text: bool,
    /// Tokenise a BASIC listing
    #[arg(long, group = "form")]
    basic: bool,
    /// Turn assembler source into an EDTASM file
    #[arg(long, group = "form")]
    edtasm: bool,
    /// Make a binary that loads at this address into NAME/CMD. Intel HEX needs no option
    #[arg(long, group = "form", value_name = "ADDRESS", value_parser = parse_address)]
    org: Option<u16>,
    /// Where the program starts [default: its own entry, or else its first byte]
    #[arg(long, value_name = "ADDRESS", value_parser = parse_address)]
    #[arg(conflicts_with_all = ["text", "basic", "edtasm", "raw"])]
    entry: Option<u16>,
    /// Store the bytes unchanged, even if they are Intel HEX
    #[arg(long, group = "form")]
    raw: bool,
    #[command(flatten)]
    charset: CharsetArg,
    /// Replace files that are on the disk already
    #[arg(short, long)]
    force: bool,
}

impl Args {
    fn form(&self) -> Form {
        let forms = [
            (self.text, Form::Text),
            (self.basic, Form::Basic),
            (self.edtasm, Form::Edtasm),
            (self.raw, Form::Bytes),
            (
                self.org.or(self.entry).is_some(),
                Form::Program(Placement::new(self.org, self.entry)),
            ),
        ];
        forms.into_iter().find_map(|(given, form)| given.then_some(form)).unwrap_or_default()
    }
}

pub(super) fn run(args: &Args, out: Out, remarks: &mut Remarks) -> Outcome {
    let sources: Vec<_> = args.files.iter().flat_map(|path| host::expand_wildcards(path)).collect();
    if args.name.is_some() && sources.len() > 1 {
        let count = sources.len();
        return Err(Failure::Usage(format!("--as names one file, but {count} are given")));
    }
    // A slow pipe must not keep the image locked.
    let is_piped = |source: &&PathBuf| source.as_os_str() == "-";
    let mut piped =
        sources.iter().find(is_piped).map(|path| host::read_source(path)).transpose()?;
    let stored = args.image.edit(|draft| {
        let store = |source: &PathBuf| {
            let mut file = piped
                .take_if(|_| is_piped(&source))
                .map_or_else(|| host::read_source(source), Ok)?;
            file.charset = args.charset.get();
            (file.name, file.form, file.replace) = (args.name, args.form(), args.force);
            draft.store(&file, remarks)
        };
        sources.iter().map(store).collect::<Result<Vec<_>>>()
    })?;
    for file in stored {
        writeln!(out, "wrote {}, {}", file.name, counted(file.size, "byte"))?;
    }
    Ok(())
}

//! `put`: host files to a disk.

use std::path::PathBuf;

use clap::ValueHint;
use newdos_fs::FileName;
use newdos_toolbox::change::Form;
use newdos_toolbox::words::counted;
use newdos_toolbox::{Remarks, Result, host, parse_name};

use super::arguments::ImageArgs;
use super::output::Out;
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
    /// Replace files that are on the disk already
    #[arg(short, long)]
    force: bool,
}

impl Args {
    fn form(&self) -> Form {
        let forms =
            [(self.text, Form::Text), (self.basic, Form::Basic), (self.edtasm, Form::Edtasm)];
        forms.into_iter().find_map(|(given, form)| given.then_some(form)).unwrap_or_default()
    }
}

pub(super) fn run(args: &Args, out: Out, remarks: &mut Remarks) -> Outcome {
    let sources: Vec<_> = args.files.iter().flat_map(|path| host::expand_wildcards(path)).collect();
    if args.name.is_some() && sources.len() > 1 {
        let count = sources.len();
        return Err(Failure::Usage(format!("--as names one file, but {count} are given")));
    }
    let stored = args.image.edit(|draft| {
        let store = |source: &PathBuf| {
            let mut file = host::read_source(source)?;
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

//! `mv`: renaming files.

use newdos_fs::FileName;

use super::disk::ImageArgs;
use super::output::Out;
use super::pattern::{NAME_RULE, Pattern, Selection, parse_name};
use crate::failure::Outcome;

/// The characters of a name before its extension.
const STEM: usize = 8;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    /// The files: NAME/EXT or name.ext, with * and ?
    #[arg(value_name = "PATTERN")]
    from: Pattern,
    /// The new name. * as the name or the extension keeps that part, as in '*/DOC'
    #[arg(value_name = "NAME", value_parser = Template::parse)]
    to: Template,
    /// Let wildcards match system and invisible files
    #[arg(short, long)]
    all: bool,
}

/// A new name, of which some parts may be taken from the old.
#[derive(Clone, Copy)]
struct Template {
    name: FileName,
    keeps_stem: bool,
    keeps_extension: bool,
}

impl Template {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let (stem, extension) = text.split_once(['/', '.']).unwrap_or((text, ""));
        let (keeps_stem, keeps_extension) = (matches!(stem, "*" | ""), extension == "*");
        let stem = if keeps_stem { "A" } else { stem };
        let whole = if keeps_extension || extension.is_empty() {
            stem.to_owned()
        } else {
            format!("{stem}/{extension}")
        };
        if text.is_empty() {
            Err(NAME_RULE)
        } else {
            Ok(Self { name: parse_name(&whole)?, keeps_stem, keeps_extension })
        }
    }

    fn fill(self, old: FileName) -> FileName {
        let pick = |keep| if keep { old } else { self.name };
        FileName(std::array::from_fn(|at| {
            pick(if at < STEM { self.keeps_stem } else { self.keeps_extension }).0[at]
        }))
    }
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    args.image.edit(out, |disk| {
        let mut lines = Vec::new();
        for (dec, entry) in
            (Selection { patterns: std::slice::from_ref(&args.from), all: args.all })
                .to_change(disk)?
        {
            let (old, new) = (entry.name(), args.to.fill(entry.name()));
            if old == new {
                continue;
            }
            if disk.volume.files().any(|(_, other)| other.name() == new) {
                return Err(disk.file_failure(
                    old,
                    format_args!("cannot become {new}, as another file would have that name"),
                ));
            }
            disk.volume.rename(dec, new).map_err(|error| disk.refusal(old, error))?;
            lines.push(format!("renamed {old} to {new}"));
        }
        Ok(lines)
    })
}

//! `cat`: files as readable text.

use std::io::{self, IsTerminal};

use newdos_formats::Content;

use super::damage;
use super::disk::ImageArgs;
use super::output::{self, Out};
use super::pattern::NamedFiles;
use crate::failure::{Complaints, Outcome};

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
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    let (disk, mut complaints) = (args.image.open()?, Complaints::default());
    let mut files = args.files.selection().to_read(&disk, &mut complaints);
    files.sort_by_key(|(_, entry)| {
        args.files.patterns.iter().position(|pattern| pattern.matches(entry.name()))
    });
    for (dec, entry) in files {
        let contents = disk.volume.read_file(dec);
        let content = match Content::of(&contents.bytes) {
            _ if args.raw => Content::Data,
            Content::Data if args.text => Content::Text,
            content => content,
        };
        let rendering = content.render(&contents.bytes);
        match &rendering {
            Some(rendering) => out.write_all(rendering.text.as_bytes())?,
            None if io::stdout().is_terminal() => output::hex(out, &contents.bytes)?,
            None => out.write_all(&contents.bytes)?,
        }
        out.flush()?;
        if let Some(flaw) = damage::summary(&disk.volume, &contents)
            .or(rendering.and_then(|rendering| rendering.flaw))
        {
            complaints.add(disk.file_failure(entry.name(), flaw));
        }
    }
    complaints.finish()
}

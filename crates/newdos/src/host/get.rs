//! `get`: files from a disk, or from every disk of a collection, to a host folder.

use std::path::PathBuf;

use clap::ValueHint;
use newdos_toolbox::host::{self, Collection, Folder};
use newdos_toolbox::read::{self, Extraction};
use newdos_toolbox::words::counted;
use newdos_toolbox::{Medium, Pattern, Remarks, Selection};

use super::arguments::{CharsetArg, OpeningArgs};
use super::output::{Out, shown};
use super::progress;
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A disk image or a tape; or a folder, an archive or a hard disk, whose disks each get a folder
    #[arg(value_hint = ValueHint::AnyPath)]
    image: PathBuf,
    /// Only these files: NAME/EXT or name.ext, with * and ?. Or more folders, archives and images
    #[arg(value_name = "PATTERN")]
    words: Vec<PathBuf>,
    #[command(flatten)]
    opening: OpeningArgs,
    /// Add system and invisible files
    #[arg(short, long)]
    all: bool,
    /// The folder to write in, made if absent
    #[arg(short, long, value_name = "DIR", default_value = ".", value_hint = ValueHint::DirPath)]
    output: PathBuf,
    /// Write BASIC, sources, documents and text as `cat` shows them. Programs and data stay as they are
    #[arg(long)]
    text: bool,
    #[command(flatten)]
    charset: CharsetArg,
    /// Overwrite host files
    #[arg(short, long, visible_alias = "overwrite")]
    force: bool,
    /// Write damaged files too, and search for programs and text if the directory has lost them
    #[arg(long)]
    salvage: bool,
    /// Take deleted files instead
    #[arg(long)]
    deleted: bool,
}

impl Args {
    fn selection<'a>(&self, words: impl IntoIterator<Item = &'a PathBuf>) -> Selection {
        let patterns = words.into_iter().map(|word| Pattern::new(&word.to_string_lossy()));
        Selection::of(patterns).with_hidden(self.all).among_deleted(self.deleted)
    }

    fn extraction(&self) -> Extraction {
        let mut how = Extraction::default();
        (how.text, how.charset, how.salvage) = (self.text, self.charset.get(), self.salvage);
        how
    }

    /// Whether a word is a further place to look in. The name of a file on the `first` disk never is.
    fn is_source(&self, word: &PathBuf, first: Option<&Medium>) -> bool {
        let lists_it = |medium| {
            read::list(medium, &self.selection([word]), &mut Remarks::default())
                .is_ok_and(|listing| !listing.files.is_empty())
        };
        host::names_a_source(word) && !first.is_some_and(lists_it)
    }
}

pub(super) fn run(args: &Args, out: Out, remarks: &mut Remarks) -> Outcome {
    let mut passed_over = Remarks::default();
    let first = host::open_if_single(&args.image, &args.opening.options(), &mut passed_over);
    let medium = first.as_ref().ok().and_then(Option::as_ref);
    let (more, patterns): (Vec<_>, Vec<_>) =
        args.words.iter().partition(|word| args.is_source(word, medium));
    let selection = args.selection(patterns);
    if more.is_empty()
        && let Some(medium) = first?
    {
        one(args, &medium, &selection, out, remarks)?;
        remarks.append(passed_over);
        return Ok(());
    }
    let roots: Vec<_> = [&args.image].into_iter().chain(more).cloned().collect();
    many(args, &roots, &selection, out, remarks)
}

fn one(
    args: &Args,
    medium: &Medium,
    selection: &Selection,
    out: Out,
    remarks: &mut Remarks,
) -> Outcome {
    let files = read::extract(medium, selection, args.extraction(), remarks)?;
    let written = Folder::new(&args.output, args.force).write_all(&files, &args.image, remarks)?;
    for line in written.iter().filter_map(|file| file.explanation()) {
        writeln!(out, "{line}")?;
    }
    Ok(writeln!(out, "{} written to {}", counted(written.len(), "file"), shown(&args.output))?)
}

fn many(
    args: &Args,
    roots: &[PathBuf],
    selection: &Selection,
    out: Out,
    remarks: &mut Remarks,
) -> Outcome {
    let (options, output) = (args.opening.options(), Folder::new(&args.output, args.force));
    let collection = Collection::find(roots, &options, remarks)?;
    let progress = progress::bar(&collection);
    let survey = collection.extract(selection, args.extraction(), &output, progress, remarks);
    survey.passed_over.mention(remarks);
    collection.check_any(&survey)?;
    let (mut disks, mut files) = (0, 0);
    for disk in &survey.disks {
        if let Some(written) = disk.outcome.as_ref().ok().filter(|written| written.files > 0) {
            let count = counted(written.files, "file");
            writeln!(out, "{}: {count} in {}", shown(&disk.name), shown(&written.folder))?;
            (disks, files) = (disks + 1, files + written.files);
        }
    }
    let (files, disks) = (counted(files, "file"), counted(disks, "disk"));
    Ok(writeln!(out, "{files} of {disks} written to {}", shown(&args.output))?)
}

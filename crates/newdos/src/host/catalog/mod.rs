//! `catalog`: every disk in some folders.

mod duplicates;
mod progress;
mod record;
mod report;

use std::path::PathBuf;

use clap::ValueHint;
use rayon::prelude::*;
use walkdir::WalkDir;

use super::disk::PdriveArg;
use super::output::{Out, listed};
use super::pattern::Pattern;
use crate::failure::{Complaints, Failure, Outcome};
use progress::Progress;
use record::Record;
use report::Style;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folders to search, with all that is below them; or single images
    #[arg(value_name = "FOLDER", required = true, value_hint = ValueHint::AnyPath)]
    folders: Vec<PathBuf>,
    /// Only these files: NAME/EXT or name.ext, with * and ?. May be repeated
    #[arg(long, value_name = "PATTERN")]
    find: Vec<Pattern>,
    /// List the files and the disks that are there more than once
    #[arg(long)]
    duplicates: bool,
    /// Print one JSON object
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print CSV, with a row for each file
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    pdrive: PdriveArg,
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    args.pdrive.check_syntax()?;
    let mut complaints = Complaints::default();
    let mut records = survey(host_files(&args.folders, &mut complaints), &args.pdrive);
    for record in &records {
        record.error.iter().for_each(|error| complaints.add(Failure::at(&record.image, error)));
    }
    if !args.find.is_empty() {
        for record in &mut records {
            record.files.retain(|file| args.find.iter().any(|pattern| pattern.matches(file.name)));
        }
        records.retain(|record| !record.files.is_empty());
        if records.is_empty() {
            complaints.add(Failure::Failed(format!(
                "no disk has a file that matches {}",
                listed(&args.find)
            )));
        }
    }
    let style = match (args.json, args.csv) {
        (true, _) => Style::Json,
        (_, true) => Style::Csv,
        _ => Style::Text,
    };
    if args.duplicates {
        duplicates::print(&records, style, out)?;
    } else {
        report::print(&records, style, out)?;
    }
    complaints.finish()
}

/// The regular files, in order and each once. Links to files are followed, and links to folders are not.
fn host_files(folders: &[PathBuf], complaints: &mut Complaints) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in folders.iter().flat_map(WalkDir::new) {
        match entry {
            Ok(entry) if entry.file_type().is_file() || entry.path().is_file() => {
                files.push(entry.into_path())
            }
            Ok(entry) if entry.depth() == 0 && !entry.path().is_dir() => {
                complaints.add(Failure::at(entry.path(), "is not a regular file or a folder"));
            }
            Ok(_) => {}
            Err(error) => complaints.add(match (error.path(), error.io_error()) {
                (Some(path), Some(cause)) => {
                    Failure::at(path, format_args!("cannot be read: {cause}"))
                }
                _ => Failure::Failed(error.to_string()),
            }),
        }
    }
    files.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    files.dedup();
    files
}

fn survey(paths: Vec<PathBuf>, pdrive: &PdriveArg) -> Vec<Record> {
    let progress = Progress::new(paths.len());
    let read = |path| {
        let record = Record::read(path, pdrive);
        progress.advance();
        record
    };
    // A host that refuses threads still gets its catalogue.
    match rayon::ThreadPoolBuilder::new().build() {
        Ok(pool) => pool.install(|| paths.into_par_iter().filter_map(read).collect()),
        Err(_) => paths.into_iter().filter_map(read).collect(),
    }
}

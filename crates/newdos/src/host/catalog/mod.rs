//! `catalog`: every disk in folders and archives.

mod duplicates;
mod report;

use std::path::PathBuf;

use clap::ValueHint;
use newdos_toolbox::catalog::{self, Record};
use newdos_toolbox::host::{Collection, Visited};
use newdos_toolbox::words::listed;
use newdos_toolbox::{Pattern, Remarks};

use super::arguments::OpeningArgs;
use super::output::Out;
use super::progress;
use crate::failure::Outcome;
use report::Style;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folders to search, with all that is below them; or archives, or single images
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
    opening: OpeningArgs,
}

pub(super) fn run(args: &Args, out: Out, remarks: &mut Remarks) -> Outcome {
    let options = args.opening.options();
    let collection = Collection::find(&args.folders, &options, remarks)?;
    let survey = collection.survey(progress::bar(&collection), remarks, Record::of);
    let record = |Visited { name, outcome, .. }: Visited<Record>| {
        outcome.unwrap_or_else(|error| Record::unreadable(&name, error.cause()))
    };
    let mut records: Vec<_> = survey.disks.into_iter().map(record).collect();
    if !args.find.is_empty() {
        catalog::keep_matching(&mut records, &args.find);
        if records.is_empty() {
            remarks.fault(format_args!("no disk has a file that matches {}", listed(&args.find)));
        }
    }
    let style = match (args.json, args.csv) {
        (true, _) => Style::Json,
        (_, true) => Style::Csv,
        _ => Style::Text,
    };
    if args.duplicates {
        duplicates::print(&catalog::duplicates(&records), style, out)?;
    } else {
        report::print(&records, &survey.passed_over, style, out)?;
    }
    survey.passed_over.mention(remarks);
    Ok(())
}

//! `check`: finding damage, and repairing it.

use std::path::PathBuf;

use clap::ValueHint;
use newdos_fs::audit::BadSectors;
use newdos_toolbox::host::{self, Collection, Visited};
use newdos_toolbox::inspect::{self, Finding};
use newdos_toolbox::open::PassedOver;
use newdos_toolbox::words::counted;
use newdos_toolbox::{Medium, Remarks};
use serde::Serialize;

use super::arguments::OpeningArgs;
use super::output::{self, Out, shown};
use super::progress;
use crate::failure::{Failure, Outcome, harmless};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A disk image or a tape; or folders, archives and hard disks, whose disks are all checked
    #[arg(value_name = "IMAGE", required = true, value_hint = ValueHint::AnyPath)]
    images: Vec<PathBuf>,
    #[command(flatten)]
    opening: OpeningArgs,
    /// Mend what can be mended, keeping the old image as IMAGE.bak
    #[arg(long)]
    repair: bool,
    /// Also move files off bad sectors. They keep their holes, but no longer show as damaged
    #[arg(long, requires = "repair")]
    move_bad: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Report {
    /// What is wrong now.
    findings: Vec<Finding>,
    repairs: Vec<Finding>,
    backup: Option<String>,
}

#[derive(Serialize)]
struct Collected<'a> {
    disks: Vec<Checked<'a>>,
    passed_over: &'a PassedOver,
}

#[derive(Serialize)]
struct Checked<'a> {
    image: &'a str,
    findings: &'a [Finding],
    /// Why it could not be checked.
    error: Option<&'a str>,
}

pub(super) fn run(args: &Args, out: Out, remarks: &mut Remarks) -> Outcome {
    let options = args.opening.options();
    let repair =
        args.repair.then_some(if args.move_bad { BadSectors::Move } else { BadSectors::Leave });
    let (single, repairs, backup) = match (args.images.as_slice(), repair) {
        ([image], Some(how)) => {
            let (disk, repairs, backup) = host::repair(image, &options, how)?;
            (Some(Medium::Disk(disk)), repairs, backup.map(shown))
        }
        (_, Some(_)) => return Err(Failure::Usage("--repair mends one disk at a time".into())),
        ([image], None) => (host::open_if_single(image, &options, remarks)?, Vec::new(), None),
        (_, None) => (None, Vec::new(), None),
    };
    let Some(medium) = single else {
        return many(&Collection::find(&args.images, &options, remarks)?, args.json, out, remarks);
    };
    let report = Report { findings: inspect::check_medium(&medium)?, repairs, backup };
    print(&report, args.json, out)?;
    Ok(inspect::verdict(&medium, &report.findings, repair)?)
}

fn many(collection: &Collection, json: bool, out: Out, remarks: &mut Remarks) -> Outcome {
    let survey = collection.survey(progress::bar(collection), remarks, inspect::check_medium);
    let disks: Vec<_> = survey.disks.iter().map(Checked::of).collect();
    let checked = disks.iter().filter(|disk| disk.error.is_none()).count();
    let damaged = disks.iter().filter(|disk| !disk.findings.is_empty()).count();
    if json {
        output::json(out, &Collected { disks, passed_over: &survey.passed_over })?;
    } else {
        for disk in &disks {
            for finding in disk.findings {
                writeln!(out, "{}: {}", harmless(disk.image), finding.message)?;
            }
        }
        writeln!(out, "{} checked, {damaged} with problems", counted(checked, "disk"))?;
    }
    if damaged > 0 {
        let disks = counted(damaged, "disk");
        remarks.fault(format_args!("problems on {disks}; check one alone to see what can be done"));
    }
    survey.passed_over.mention(remarks);
    Ok(collection.check_any(&survey)?)
}

impl<'a> Checked<'a> {
    fn of(Visited { name, outcome, .. }: &'a Visited<Vec<Finding>>) -> Self {
        let error = outcome.as_ref().err().map(|error| error.cause());
        Self { image: name, findings: outcome.as_deref().unwrap_or_default(), error }
    }
}

fn print(report: &Report, json: bool, out: Out) -> Outcome {
    if json {
        return Ok(output::json(out, report)?);
    }
    for item in report.repairs.iter().chain(&report.findings) {
        writeln!(out, "{}", item.message)?;
        item.action.iter().try_for_each(|action| writeln!(out, "  repair: {action}"))?;
    }
    if let Some(backup) = &report.backup {
        writeln!(
            out,
            "{} made; the disk as it was is {backup}",
            counted(report.repairs.len(), "repair")
        )?;
    }
    if report.findings.is_empty() {
        writeln!(out, "no problems found")?;
    }
    Ok(())
}

//! `check`: finding damage, and repairing it.

use newdos_fs::audit::BadSectors;
use newdos_toolbox::host;
use newdos_toolbox::inspect::{self, Finding};
use newdos_toolbox::words::counted;
use serde::Serialize;

use super::arguments::ImageArgs;
use super::output::{self, Out, shown};
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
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

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    let repair =
        args.repair.then_some(if args.move_bad { BadSectors::Move } else { BadSectors::Leave });
    let (disk, repairs, backup) = match repair {
        Some(how) => host::repair(&args.image.image, &args.image.opening.options(), how)?,
        None => (args.image.open()?.disk()?.clone(), Vec::new(), None),
    };
    let report = Report { findings: inspect::check(&disk)?, repairs, backup: backup.map(shown) };
    if args.json {
        output::json(out, &report)?;
    } else {
        print(&report, out)?;
    }
    Ok(inspect::verdict(&disk, &report.findings, repair)?)
}

fn print(report: &Report, out: Out) -> Outcome {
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

//! `check`: finding damage, and repairing it.

use newdos_fs::audit::{self, BadSectors, Finding};
use serde::Serialize;

use super::disk::{Disk, ImageArgs};
use super::output::{self, Out, counted, shown};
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

#[derive(Default, Serialize)]
struct Report {
    /// What is wrong now.
    findings: Vec<Item>,
    repairs: Vec<Item>,
    backup: Option<String>,
}

#[derive(Serialize)]
struct Item {
    code: &'static str,
    file: Option<String>,
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    action: Option<String>,
}

impl Item {
    fn new(finding: Finding, action: Option<String>) -> Self {
        Self {
            code: finding.code(),
            file: finding.file().map(|name| name.to_string()),
            message: finding.to_string(),
            action,
        }
    }
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    let mut disk = args.image.open()?;
    let mut report = Report::default();
    if args.repair && !audit::check(&disk.volume).is_empty() {
        report =
            repair(&mut disk, if args.move_bad { BadSectors::Move } else { BadSectors::Leave })?;
    }
    report.findings =
        audit::check(&disk.volume).into_iter().map(|finding| Item::new(finding, None)).collect();
    if args.json {
        output::json(out, &report)?;
    } else {
        print(&report, out)?;
    }
    let only_bad_sectors = report.findings.iter().all(|item| item.code == "bad-sector");
    let way_out = match (args.repair, only_bad_sectors) {
        _ if report.findings.is_empty() => return Ok(()),
        _ if disk.volume.is_read_only() || args.move_bad => {
            "`newdos get --salvage` copies what can be read"
        }
        (_, true) => {
            "`newdos get --salvage` copies what can be read, and --repair --move-bad accepts the holes"
        }
        (true, _) => {
            "no repair is safe, or the disk lacks room for it; `newdos get --salvage` copies what can be read"
        }
        (false, _) => "--repair mends what it can, and keeps a backup",
    };
    Err(disk.failure(format_args!("{}; {way_out}", counted(report.findings.len(), "problem"))))
}

fn repair(disk: &mut Disk, bad_sectors: BadSectors) -> Outcome<Report> {
    disk.check_writable()?;
    let changes =
        audit::repair(&mut disk.volume, bad_sectors).map_err(|error| disk.failure(error))?;
    if changes.is_empty() {
        return Ok(Report::default());
    }
    let no_backup =
        |error| disk.failure(format_args!("was not repaired, because its backup {error}"));
    let backup = disk.file.write_backup().map_err(no_backup)?;
    disk.save()?;
    let repairs =
        changes.into_iter().map(|change| Item::new(change.finding, Some(change.action))).collect();
    Ok(Report { findings: Vec::new(), repairs, backup: Some(shown(&backup)) })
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

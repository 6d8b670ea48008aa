//! `info`: what a disk is, and how a real machine reads it.

use newdos_toolbox::Remarks;
use newdos_toolbox::inspect::{self, BadSector, FileSystem, Info, Owner};
use newdos_toolbox::open::Contents;
use newdos_toolbox::words::{counted, listed};
use serde::Serialize;

use super::arguments::ImageArgs;
use super::output::{self, Out};
use super::{map, volumes};
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    /// Draw the disk, showing who owns each granule
    #[arg(long)]
    map: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    info: Info,
    #[serde(skip_serializing_if = "Option::is_none")]
    map: Option<Vec<Owner>>,
}

pub(super) fn run(args: &Args, out: Out, remarks: &mut Remarks) -> Outcome {
    let medium = match args.image.contents()? {
        Contents::One(medium) => medium,
        Contents::Several(parts) => {
            return volumes::print(&args.image.image, &parts, args.json, out);
        }
    };
    let disk = medium.disk()?;
    let info = inspect::describe(disk, remarks)?;
    let map = disk.with_directory().ok().filter(|_| args.map).map(inspect::granule_map);
    if args.json {
        return Ok(output::json(out, &Report { info, map })?);
    }
    print(&info, out)?;
    match map.zip(info.file_system) {
        Some((owners, system)) => map::draw(&owners, system.geometry.granules_per_lump, out),
        None => Ok(()),
    }
}

fn print(info: &Info, out: Out) -> Outcome {
    let extent = [
        counted(info.cylinders, "cylinder"),
        counted(info.sides, "side"),
        counted(info.sectors, "sector"),
    ];
    let protection = info.write_protected.then(|| "write-protected".to_owned());
    let mut rows = vec![(
        "Container",
        listed([info.container.clone()].into_iter().chain(extent).chain(protection)),
    )];
    rows.extend(info.file_system.iter().flat_map(rows_of));
    rows.push((
        "Bad sectors",
        if info.bad_sectors.is_empty() {
            "none".into()
        } else {
            info.bad_sectors.len().to_string()
        },
    ));
    let alike = |a: &BadSector, b: &BadSector| {
        (a.cylinder, a.side, a.fault, &a.owner) == (b.cylinder, b.side, b.fault, &b.owner)
    };
    for group in info.bad_sectors.chunk_by(alike) {
        let BadSector { cylinder, side, fault, owner, .. } = &group[0];
        let owner = owner.as_ref().map(|owner| format!(", {owner}")).unwrap_or_default();
        let runs = group.chunk_by(|a, b| a.sector.checked_add(1) == Some(b.sector));
        let sectors = listed(runs.map(|run| match run {
            [first, .., last] => format!("{}-{}", first.sector, last.sector),
            _ => run[0].sector.to_string(),
        }));
        rows.push((
            "",
            format!("cylinder {cylinder}, side {side}, sector {sectors}: {fault}{owner}"),
        ));
    }
    Ok(rows.iter().try_for_each(|(title, text)| writeln!(out, "{title:12} {text}"))?)
}

fn rows_of(system: &FileSystem) -> Vec<(&'static str, String)> {
    let (label, shape) = (&system.label, &system.geometry);
    let unknown = || "unknown".to_owned();
    let name =
        label.name.as_ref().zip(label.date.as_ref()).map(|(name, date)| format!("{name} ({date})"));
    let space = label.free_granules.zip(label.free_bytes);
    let space = space.map(|(granules, bytes)| {
        format!("{granules} of {} granules ({bytes} bytes)", shape.granules)
    });
    let entries = system.free_entries.map(|free| format!("{free} directory entries"));
    let (sectors, granules) = (shape.sectors_per_granule, shape.granules_per_lump);
    let mut rows = vec![("System", system.system.clone()), ("Name", name.unwrap_or_else(unknown))];
    rows.extend(system.auto.clone().map(|command| ("AUTO", command)));
    rows.push(match &shape.region {
        Some(region) => ("Volume", region.clone()),
        None => ("Geometry", format!("{} of {} sectors", shape.summary(), shape.sectors_per_track)),
    });
    rows.extend(shape.oddities().map(|oddity| ("", oddity.to_owned())));
    rows.extend([
        ("Allocation", format!("{sectors} sectors to a granule, {granules} granules to a lump")),
        (
            "Directory",
            format!(
                "{} sectors at lump {}, {}",
                shape.directory_sectors,
                shape.directory_lump,
                counted(system.files, "file")
            ),
        ),
        ("Free", listed([space.unwrap_or_else(unknown)].into_iter().chain(entries))),
    ]);
    let lines = [("Model I", &system.pdrive.model1), ("Model III", &system.pdrive.model3)];
    for (model, line) in lines.into_iter().filter(|_| shape.region.is_none()) {
        rows.push((
            model,
            line.clone().unwrap_or_else(|| "no PDRIVE lets NEWDOS/80 read this disk".into()),
        ));
    }
    rows
}

//! `info`: what a disk is, and how a real machine reads it.

use std::collections::BTreeSet;

use newdos_fs::pdrive::Pdrive;
use newdos_fs::{DosError, Geometry, Model, RelativeSector, System, Volume, printable};
use newdos_image::{Address, Density, Image};
use serde::Serialize;

use super::disk::ImageArgs;
use super::ls::Label;
use super::map;
use super::output::{self, Out, counted, listed};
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
struct Info {
    container: String,
    write_protected: bool,
    cylinders: usize,
    sides: usize,
    sectors: usize,
    #[serde(flatten)]
    file_system: Option<FileSystem>,
    bad_sectors: Vec<BadSector>,
    #[serde(skip_serializing_if = "Option::is_none")]
    map: Option<Vec<String>>,
}

#[derive(Serialize)]
struct FileSystem {
    system: &'static str,
    #[serde(flatten)]
    label: Label,
    auto: Option<String>,
    files: usize,
    free_entries: Option<usize>,
    geometry: Shape,
    pdrive: PdriveLines,
}

/// A geometry as it is reported.
#[derive(Serialize)]
pub(super) struct Shape {
    density: &'static str,
    sides: u8,
    tracks: u8,
    sectors_per_track: u8,
    first_track: u8,
    first_sector: u8,
    boot_track: bool,
    double_step: bool,
    sectors_per_granule: u8,
    granules_per_lump: u8,
    granules: u16,
    directory_lump: u8,
    directory_sectors: u8,
}

/// The commands that make drive 1 read the disk; null where NEWDOS/80 cannot.
#[derive(Serialize)]
struct PdriveLines {
    model1: Option<String>,
    model3: Option<String>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize)]
struct BadSector {
    cylinder: u8,
    side: u8,
    sector: u8,
    fault: &'static str,
    /// The granule's owner; null outside the file system.
    owner: Option<String>,
}

pub(super) fn system_name(system: System) -> &'static str {
    match system {
        System::Ldos => "LDOS",
        System::Trsdos13 => "TRSDOS 1.3",
        _ => "NEWDOS/80",
    }
}

impl Shape {
    pub(super) fn of(geometry: &Geometry) -> Self {
        Self {
            density: if geometry.density == Density::Single { "single" } else { "double" },
            sides: geometry.sides,
            tracks: geometry.tracks,
            sectors_per_track: geometry.sectors_per_track,
            first_track: geometry.first_track,
            first_sector: geometry.first_sector,
            boot_track: geometry.boot_track,
            double_step: geometry.double_step,
            sectors_per_granule: geometry.sectors_per_granule,
            granules_per_lump: geometry.granules_per_lump,
            granules: geometry.granules(),
            directory_lump: geometry.directory_lump.0,
            directory_sectors: geometry.directory_sectors,
        }
    }

    pub(super) fn summary(&self) -> String {
        format!(
            "{}, {} density, {}",
            counted(self.sides.into(), "side"),
            self.density,
            counted(self.tracks.into(), "track")
        )
    }

    fn oddities(&self) -> impl Iterator<Item = &'static str> {
        let oddities = [
            (self.boot_track, "track 0 has the other density, and only boots"),
            (self.first_track > 0 && !self.boot_track, "tracks are numbered from 1"),
            (self.first_sector > 0, "sectors are numbered from 1"),
            (self.double_step, "double-stepped"),
        ];
        oddities.into_iter().filter_map(|(applies, text)| applies.then_some(text))
    }
}

impl FileSystem {
    fn of(volume: &Volume) -> Self {
        let geometry = volume.geometry();
        let line = |model| {
            Pdrive::describing(geometry, model).ok().map(|entry| format!("PDRIVE 0,1,{entry},A"))
        };
        Self {
            system: system_name(geometry.system),
            label: Label::of(volume),
            auto: volume
                .gat()
                .ok()
                .map(|gat| printable(gat.auto_command()))
                .filter(|command| !command.is_empty()),
            files: volume.files().count(),
            free_entries: volume.free_slots().ok().filter(|_| geometry.system != System::Trsdos13),
            geometry: Shape::of(geometry),
            pdrive: PdriveLines { model1: line(Model::One), model3: line(Model::Three) },
        }
    }

    fn rows(&self) -> Vec<(&'static str, String)> {
        let (label, shape) = (&self.label, &self.geometry);
        let unknown = || "unknown".to_owned();
        let name = label
            .name
            .as_ref()
            .zip(label.date.as_ref())
            .map(|(name, date)| format!("{name} ({date})"));
        let space = label.free_granules.zip(label.free_bytes);
        let space = space.map(|(granules, bytes)| {
            format!("{granules} of {} granules ({bytes} bytes)", shape.granules)
        });
        let entries = self.free_entries.map(|free| format!("{free} directory entries"));
        let (sectors, granules) = (shape.sectors_per_granule, shape.granules_per_lump);
        let mut rows =
            vec![("System", self.system.to_owned()), ("Name", name.unwrap_or_else(unknown))];
        rows.extend(self.auto.clone().map(|command| ("AUTO", command)));
        rows.push((
            "Geometry",
            format!("{} of {} sectors", shape.summary(), shape.sectors_per_track),
        ));
        rows.extend(shape.oddities().map(|oddity| ("", oddity.to_owned())));
        rows.extend([
            (
                "Allocation",
                format!("{sectors} sectors to a granule, {granules} granules to a lump"),
            ),
            (
                "Directory",
                format!(
                    "{} sectors at lump {}, {}",
                    shape.directory_sectors,
                    shape.directory_lump,
                    counted(self.files, "file")
                ),
            ),
            ("Free", listed([space.unwrap_or_else(unknown)].into_iter().chain(entries))),
        ]);
        for (model, line) in [("Model I", &self.pdrive.model1), ("Model III", &self.pdrive.model3)]
        {
            rows.push((
                model,
                line.clone().unwrap_or_else(|| "no PDRIVE lets NEWDOS/80 read this disk".into()),
            ));
        }
        rows
    }
}

/// The sectors anywhere in the image that fail a CRC, and those that the file system lacks.
fn bad_sectors(image: &Image, volume: Option<&Volume>) -> Vec<BadSector> {
    let bad = |Address { cylinder, side, sector }, fault, owner| BadSector {
        cylinder,
        side,
        sector,
        fault,
        owner,
    };
    let failing = image.sectors().filter(|sector| !sector.crc_ok || !sector.id_crc_ok);
    let mut found: Vec<_> = failing.map(|sector| bad(sector.id.address, "bad CRC", None)).collect();
    if let Some(volume) = volume {
        let (geometry, owners) = (volume.geometry(), map::owners(volume));
        for sector in (0..geometry.sectors()).map(RelativeSector) {
            let (Err(error), Some(address)) =
                (volume.read_sector(sector), geometry.address(sector))
            else {
                continue;
            };
            let owner = owners
                .get((sector.0 / u32::from(geometry.sectors_per_granule.max(1))) as usize)
                .cloned();
            found.retain(|other| *other != bad(address, "bad CRC", None));
            found.push(bad(
                address,
                if error == DosError::READ_PARITY { "bad CRC" } else { "missing" },
                owner,
            ));
        }
    }
    found.sort();
    found
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    let (disk, missing) = args.image.open_any()?;
    let (image, volume) = (disk.volume.image(), missing.is_none().then_some(&disk.volume));
    if let Some(cause) = missing.filter(|cause| cause.is_no_disk()) {
        return Err(disk.failure(cause));
    }
    let (cylinders, sides): (BTreeSet<_>, BTreeSet<_>) = image.tracks().unzip();
    let info = Info {
        container: image.container().to_string(),
        write_protected: image.is_write_protected(),
        cylinders: cylinders.len(),
        sides: sides.len(),
        sectors: image.tracks().flat_map(|(cylinder, side)| image.ids(cylinder, side)).count(),
        file_system: volume.map(FileSystem::of),
        bad_sectors: bad_sectors(image, volume),
        map: volume.filter(|_| args.map).map(map::owners),
    };
    if args.json {
        output::json(out, &info)?;
    } else {
        print(&info, out)?;
        volume.filter(|_| args.map).map_or(Ok(()), |volume| map::draw(volume, out))?;
    }
    missing.map_or(Ok(()), |cause| Err(disk.failure(cause)))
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
    rows.extend(info.file_system.iter().flat_map(FileSystem::rows));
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

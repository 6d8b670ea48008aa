//! `dump`: a file or sectors in hex.

use std::ops::RangeInclusive;

use clap::ArgGroup;
use newdos_fs::{DosError, RelativeSector};
use newdos_image::{Address, Sector};

use super::damage;
use super::disk::{Disk, ImageArgs};
use super::output::{self, Out, counted};
use super::pattern::{Pattern, Selection};
use crate::failure::{Complaints, Outcome};

#[derive(clap::Args)]
#[command(group = ArgGroup::new("what").required(true))]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    /// A file: NAME/EXT or name.ext, with * and ?
    #[arg(value_name = "PATTERN", group = "what")]
    file: Option<Pattern>,
    /// Sectors counted from the start of the file system, as in 170, AAH or 170-179
    #[arg(long, value_name = "N[-M]", group = "what", value_parser = parse_range)]
    sector: Option<RangeInclusive<u32>>,
    /// A sector by its place, which works on any system's disk
    #[arg(long, value_name = "CYLINDER,SIDE,SECTOR", group = "what", value_parser = parse_address)]
    at: Option<Address>,
}

fn parse_number(text: &str) -> Option<u16> {
    let text = text.trim().to_ascii_uppercase();
    text.strip_suffix('H')
        .or(text.strip_prefix("0X"))
        .map_or(text.parse(), |hex| u16::from_str_radix(hex, 16))
        .ok()
}

fn parse_range(text: &str) -> Result<RangeInclusive<u32>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range =
        parse_number(first).zip(parse_number(last)).map(|(first, last)| first.into()..=last.into());
    range
        .filter(|range| !range.is_empty())
        .ok_or("expected a sector number, or two in rising order")
}

fn parse_address(text: &str) -> Result<Address, &'static str> {
    let numbers: Option<Vec<u8>> =
        text.split(',').map(|part| parse_number(part)?.try_into().ok()).collect();
    match numbers.as_deref() {
        Some(&[cylinder, side, sector]) => Ok(Address { cylinder, side, sector }),
        _ => Err("expected three numbers up to 255, as in 17,0,2"),
    }
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    let mut complaints = Complaints::default();
    if let Some(pattern) = &args.file {
        let disk = args.image.open()?;
        for (dec, entry) in (Selection { patterns: std::slice::from_ref(pattern), all: true })
            .to_read(&disk, &mut complaints)
        {
            let contents = disk.volume.read_file(dec);
            writeln!(out, "{}, {}", entry.name(), counted(contents.bytes.len(), "byte"))?;
            output::hex(out, &contents.bytes)?;
            damage::holes(&disk.volume, &contents)
                .iter()
                .for_each(|hole| complaints.add(disk.file_failure(entry.name(), hole)));
        }
        return complaints.finish();
    }
    let (disk, _) = args.image.open_any()?;
    if let Some(address) = args.at {
        sector(&disk, address, out, &mut complaints)?;
    }
    for number in args.sector.clone().into_iter().flatten() {
        let geometry = disk.volume.geometry();
        let past_end = || {
            disk.failure(format_args!(
                "has no sector {number}: it has {}, from 0",
                geometry.sectors()
            ))
        };
        sector(
            &disk,
            geometry.address(RelativeSector(number)).ok_or_else(past_end)?,
            out,
            &mut complaints,
        )?;
    }
    complaints.finish()
}

/// Shows every sector at `address`: a track may have one of each density, or several as copy protection.
fn sector(disk: &Disk, address: Address, out: Out, complaints: &mut Complaints) -> Outcome {
    let track = disk.volume.image().track(address.cylinder, address.side);
    let found: Vec<Sector> = track.filter(|sector| sector.id.address == address).collect();
    for sector in &found {
        writeln!(out, "{address}: {}, mark {:02X}H", sector.id.density, sector.mark.byte())?;
        output::hex(out, &sector.data)?;
    }
    if !found.iter().any(|sector| sector.crc_ok) {
        let error = if found.is_empty() { DosError::READ_NOT_FOUND } else { DosError::READ_PARITY };
        complaints.add(disk.failure(format_args!("{address} {}", damage::sector_state(error))));
    }
    Ok(())
}

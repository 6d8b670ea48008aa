//! `dump`: a file or sectors in hex.

use std::ops::RangeInclusive;

use clap::ArgGroup;
use newdos_fs::RelativeSector;
use newdos_image::Address;
use newdos_toolbox::read::{self, Sectors};
use newdos_toolbox::words::counted;
use newdos_toolbox::{Pattern, Remarks, Selection};

use super::arguments::ImageArgs;
use super::output::{self, Out};
use crate::address::parse_number;
use crate::failure::Outcome;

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

pub(super) fn run(args: &Args, out: Out, remarks: &mut Remarks) -> Outcome {
    let medium = args.image.open()?;
    if let Some(pattern) = &args.file {
        let selection = Selection::of([pattern.clone()]).with_hidden(true);
        for (name, bytes) in read::file_bytes(&medium, &selection, remarks)? {
            writeln!(out, "{name}, {}", counted(bytes.len(), "byte"))?;
            output::hex(out, &bytes)?;
        }
    }
    if let Some(address) = args.at {
        print(&read::sectors_at(medium.disk()?, address, remarks)?, out)?;
    }
    for number in args.sector.clone().into_iter().flatten() {
        print(&read::sectors_numbered(medium.disk()?, RelativeSector(number), remarks)?, out)?;
    }
    Ok(())
}

fn print(Sectors { place, found, .. }: &Sectors, out: Out) -> Outcome {
    for sector in found {
        writeln!(out, "{place}: {}, mark {:02X}H", sector.id.density, sector.mark.byte())?;
        output::hex(out, &sector.data)?;
    }
    Ok(())
}

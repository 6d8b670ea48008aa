//! `new`: a formatted, empty disk.

use std::path::PathBuf;

use clap::ValueHint;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use newdos_fs::format::Label;
use newdos_toolbox::host;
use newdos_toolbox::make::{Blank, Preset};
use newdos_toolbox::open::Options;

use super::arguments::{ContainerArg, parse_password};
use super::output::{Out, shown};
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The image to make: .dmk, .jv1, .jv3 or .dsk, .hfe, .imd or .img
    #[arg(value_hint = ValueHint::FilePath)]
    image: PathBuf,
    /// The model or system, sides, density and tracks [default: m3-ssdd40, or m1-sssd35 for JV1 or a Model I system]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = preset())]
    preset: Option<Preset>,
    /// Overrule the geometry, as in 'TC=40,GPL=2'
    #[arg(long, value_name = "FIELDS")]
    pdrive: Option<String>,
    /// Make a disk that boots, with the NEWDOS/80 system of this disk
    #[arg(long, value_name = "SYSTEM_DISK", value_hint = ValueHint::FilePath)]
    system: Option<PathBuf>,
    /// The system disk, where its archive has several
    #[arg(long, value_name = "NAME_OR_NUMBER", requires = "system")]
    volume: Option<String>,
    /// The disk's name [default: NOTNAMED]
    #[arg(long, value_parser = parse_disk_name)]
    name: Option<[u8; 8]>,
    /// The disk's date [default: today]
    #[arg(long, value_name = "MM/DD/YY", value_parser = parse_date)]
    date: Option<[u8; 8]>,
    /// The disk's password [default: PASSWORD]
    #[arg(long, value_parser = parse_password)]
    password: Option<String>,
    #[command(flatten)]
    container: ContainerArg,
    /// Overwrite the image if it exists
    #[arg(short, long, visible_alias = "overwrite")]
    force: bool,
}

fn preset() -> impl TypedValueParser<Value = Preset> {
    let values =
        Preset::ALL.iter().map(|preset| PossibleValue::new(preset.name).help(preset.description));
    PossibleValuesParser::new(values).try_map(|word| Preset::named(&word).ok_or("no such preset"))
}

fn parse_disk_name(text: &str) -> Result<[u8; 8], &'static str> {
    let padded = format!("{:8}", text.to_ascii_uppercase()).into_bytes().try_into().ok();
    padded
        .filter(|_| text.bytes().all(|byte| matches!(byte, b' '..=b'~')))
        .ok_or("a disk's name has up to 8 ASCII characters")
}

fn parse_date(text: &str) -> Result<[u8; 8], &'static str> {
    let date = chrono::NaiveDate::parse_from_str(text, "%m/%d/%y")
        .or(chrono::NaiveDate::parse_from_str(text, "%Y-%m-%d"));
    date.map(date_field).map_err(|_| "expected a date as mm/dd/yy or yyyy-mm-dd")
}

fn date_field(date: chrono::NaiveDate) -> [u8; 8] {
    date.format("%m/%d/%y").to_string().into_bytes().try_into().unwrap_or(Label::default().date)
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    let container = args.container.for_path(&args.image)?;
    let usual = Label::default();
    let label = Label {
        name: args.name.unwrap_or(usual.name),
        date: args.date.unwrap_or_else(|| date_field(chrono::Local::now().date_naive())),
        ..usual
    };
    let mut blank = Blank::new(container, label);
    (blank.preset, blank.pdrive) = (args.preset, args.pdrive.clone());
    blank.password.clone_from(&args.password);
    if let Some(path) = &args.system {
        host::check_distinct(path, &args.image)?;
        let mut options = Options::default();
        options.volume.clone_from(&args.volume);
        blank.system = Some(host::open(path, &options)?.into_disk()?);
    }
    let disk = blank.format(&args.image.to_string_lossy())?;
    host::create_image(&args.image, disk.image, args.force)?;
    Ok(writeln!(out, "made {}: {container}, {}", shown(&args.image), disk.layout)?)
}

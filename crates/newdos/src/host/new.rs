//! `new`: a formatted, empty disk.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use newdos_fs::format::Label;
use newdos_fs::pdrive::{self, Pdrive};
use newdos_fs::{Geometry, Model, Password, Volume};
use newdos_image::{Container, Density, Image, ImageFile, StoreError};

use super::attrib::parse_password;
use super::disk::PdriveArg;
use super::output::{Out, shown};
use crate::failure::{Failure, Outcome};

/// A name, the computer that formats the disk, and its PDRIVE fields.
type Preset = (&'static str, Model, &'static str);

const MODEL_I: Preset = ("m1-sssd35", Model::One, "TI=A,TD=A,TC=35,SPT=10,GPL=2,DDSL=17,DDGA=2");
const MODEL_III: Preset =
    ("m3-ssdd40", Model::Three, "TI=A,TD=E,TC=40,SPT=18,GPL=2,DDSL=17,DDGA=2");
const PRESETS: [Preset; 10] = [
    MODEL_I,
    ("m1-sssd40", Model::One, "TI=A,TD=A,TC=40,SPT=10,GPL=2,DDSL=17,DDGA=2"),
    ("m1-sssd80", Model::One, "TI=A,TD=A,TC=80,SPT=10,GPL=2,DDSL=17,DDGA=2"),
    ("m1-ssdd40", Model::One, "TI=CK,TD=E,TC=39,SPT=18,GPL=2,DDSL=17,DDGA=2"),
    ("m1-dsdd40", Model::One, "TI=CK,TD=G,TC=39,SPT=36,GPL=2,DDSL=17,DDGA=2"),
    ("m1-dsdd80", Model::One, "TI=CK,TD=G,TC=79,SPT=36,GPL=8,DDSL=35,DDGA=6"),
    MODEL_III,
    ("m3-ssdd80", Model::Three, "TI=A,TD=E,TC=80,SPT=18,GPL=2,DDSL=17,DDGA=2"),
    ("m3-dsdd40", Model::Three, "TI=A,TD=G,TC=40,SPT=36,GPL=2,DDSL=17,DDGA=2"),
    ("m3-dsdd80", Model::Three, "TI=A,TD=G,TC=80,SPT=36,GPL=8,DDSL=35,DDGA=6"),
];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The image to make: .dmk, .jv1, .jv3 or .dsk, .hfe, .imd or .img
    #[arg(value_hint = ValueHint::FilePath)]
    image: PathBuf,
    /// The model, sides, density and tracks [default: m3-ssdd40, or m1-sssd35 for JV1]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = preset())]
    preset: Option<Preset>,
    #[command(flatten)]
    pdrive: PdriveArg,
    /// The disk's name [default: NOTNAMED]
    #[arg(long, value_parser = parse_disk_name)]
    name: Option<[u8; 8]>,
    /// The disk's date [default: today]
    #[arg(long, value_name = "MM/DD/YY", value_parser = parse_date)]
    date: Option<[u8; 8]>,
    /// The disk's password [default: PASSWORD]
    #[arg(long, value_parser = parse_password)]
    password: Option<Password>,
    #[command(flatten)]
    container: ContainerArg,
    /// Overwrite the image if it exists
    #[arg(short, long)]
    force: bool,
}

#[derive(clap::Args)]
pub(super) struct ContainerArg {
    /// The kind of image to write, whatever its extension: jv1, jv3, dmk, hfe, imd or raw
    #[arg(long, value_name = "KIND", value_parser = |text: &str| Container::from_extension(text).ok_or("no such container"))]
    container: Option<Container>,
}

impl ContainerArg {
    pub(super) fn for_path(&self, path: &Path) -> Outcome<Container> {
        let advice = "use .dmk, .jv1, .jv3, .dsk, .hfe, .imd or .img, or give --container";
        let unknown = || {
            Failure::Usage(format!(
                "{}: its extension names no container; {advice}",
                path.display()
            ))
        };
        self.container.or(Container::from_path(path)).ok_or_else(unknown)
    }
}

fn preset() -> impl TypedValueParser<Value = Preset> {
    PossibleValuesParser::new(
        PRESETS.map(|(name, _, fields)| PossibleValue::new(name).help(fields)),
    )
    .try_map(|word| {
        PRESETS
            .into_iter()
            .find(|(name, ..)| name.eq_ignore_ascii_case(&word))
            .ok_or("no such preset")
    })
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
    let failure = |error: &dyn std::error::Error| Failure::at(&args.image, error);
    let container = args.container.for_path(&args.image)?;
    let (_, model, fields) =
        args.preset.unwrap_or(if container == Container::Jv1 { MODEL_I } else { MODEL_III });
    let base = pdrive::overrule(&Geometry::standard(Density::Single, 35), fields)
        .map_err(|error| failure(&error))?;
    let geometry = args.pdrive.apply(base)?;
    // With no preset to say, a disk that boots in single density is a Model I's.
    let boots_single = (geometry.density == Density::Single) != geometry.boot_track;
    let model = if args.preset.is_none() && boots_single { Model::One } else { model };
    let usual = Label::default();
    let label = Label {
        name: args.name.unwrap_or(usual.name),
        date: args.date.unwrap_or_else(|| date_field(chrono::Local::now().date_naive())),
        password: args.password.unwrap_or(usual.password),
    };
    let volume = Volume::format(Image::blank(container), geometry, model, &label)
        .map_err(|error| failure(&error))?;
    let entry = Pdrive::describing(&geometry, model).map_err(|error| failure(&error))?;
    create(&args.image, volume.into_image(), args.force)?;
    Ok(writeln!(out, "made {}: {container}, {entry}", shown(&args.image))?)
}

/// Writes a new image file. An empty file has nothing to lose, so it needs no `force`.
pub(super) fn create(path: &Path, mut image: Image, force: bool) -> Outcome {
    let is_empty = path.metadata().is_ok_and(|file| file.is_file() && file.len() == 0);
    match ImageFile::create(path, &mut image, force || is_empty) {
        Ok(_) => Ok(()),
        Err(StoreError::Exists) => Err(Failure::at(path, "already exists; --force overwrites it")),
        Err(error) => Err(Failure::at(path, error)),
    }
}

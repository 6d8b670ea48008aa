//! Arguments that several commands share.

use std::path::{Path, PathBuf};

use chrono::{Datelike, Local, Timelike};
use clap::ValueHint;
use newdos_formats::charset::Charset;
use newdos_fs::System;
use newdos_fs::detect::FileDate;
use newdos_image::Container;
use newdos_toolbox::change::Draft;
use newdos_toolbox::open::{Contents, Options};
use newdos_toolbox::{Medium, Pattern, Result, Selection, host};

use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
pub(super) struct ImageArgs {
    /// The disk image: JV1, JV3, DMK, HFE, IMD, raw or HDV; a .cas tape; or a ZIP or gzip of those
    #[arg(value_hint = ValueHint::FilePath)]
    pub(super) image: PathBuf,
    #[command(flatten)]
    pub(super) opening: OpeningArgs,
}

impl ImageArgs {
    pub(super) fn open(&self) -> Result<Medium> {
        host::open(&self.image, &self.opening.options())
    }

    pub(super) fn contents(&self) -> Result<Contents> {
        host::contents(&self.image, &self.opening.options())
    }

    pub(super) fn edit<T>(&self, change: impl FnOnce(&mut Draft) -> Result<T>) -> Result<T> {
        host::edit(&self.image, &self.opening.options(), |draft| {
            draft.set_today(now());
            change(draft)
        })
    }
}

#[derive(clap::Args)]
pub(super) struct OpeningArgs {
    /// Overrule the geometry, as in 'TC=40,GPL=2'
    #[arg(long, value_name = "FIELDS")]
    pdrive: Option<String>,
    /// One volume of a hard disk, or one disk of an archive
    #[arg(long, value_name = "NAME_OR_NUMBER")]
    volume: Option<String>,
}

impl OpeningArgs {
    pub(super) fn options(&self) -> Options {
        let mut options = Options::default();
        options.pdrive.clone_from(&self.pdrive);
        options.volume.clone_from(&self.volume);
        options
    }
}

// The arguments of a command that needs its files named.
#[derive(clap::Args)]
pub(super) struct NamedFiles {
    /// The files: NAME/EXT or name.ext, with * and ?
    #[arg(value_name = "PATTERN", required = true)]
    patterns: Vec<Pattern>,
    /// Let wildcards match system and invisible files
    #[arg(short, long)]
    all: bool,
}

impl NamedFiles {
    pub(super) fn selection(&self) -> Selection {
        Selection::of(self.patterns.clone()).with_hidden(self.all)
    }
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
        self.container.or(Container::from_path(path)).ok_or_else(|| {
            let path = path.display();
            Failure::Usage(format!("{path}: its extension names no container; {advice}"))
        })
    }
}

#[derive(clap::Args)]
pub(super) struct CharsetArg {
    /// The characters of the TRS-80's text: a German one shows [\]{|}~ as ÄÖÜäöüß
    #[arg(long, value_name = "ascii|german", value_parser = parse_charset)]
    charset: Option<Charset>,
}

impl CharsetArg {
    pub(super) fn get(&self) -> Charset {
        self.charset.unwrap_or_default()
    }
}

fn parse_charset(text: &str) -> Result<Charset, &'static str> {
    match text.to_ascii_lowercase().as_str() {
        "ascii" => Ok(Charset::Ascii),
        "german" | "de" => Ok(Charset::German),
        _ => Err("the character sets are ascii and german"),
    }
}

/// Only the disk can tell how a password is hashed, so it stays text.
pub(super) fn parse_password(text: &str) -> Result<String, &'static str> {
    newdos_toolbox::parse_password(text, System::Newdos).map(|_| text.to_owned())
}

/// The host's clock, as a disk dates a file.
fn now() -> Option<FileDate> {
    let now = Local::now();
    let date = FileDate::new(now.year().try_into().ok()?, now.month() as u8, now.day() as u8)?;
    Some(date.at(now.hour() as u8, now.minute() as u8))
}

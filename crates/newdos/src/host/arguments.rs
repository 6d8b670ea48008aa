//! Arguments that several commands share.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use newdos_fs::Password;
use newdos_image::Container;
use newdos_toolbox::change::Draft;
use newdos_toolbox::open::Options;
use newdos_toolbox::{Medium, Pattern, Result, Selection, host};

use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
pub(super) struct ImageArgs {
    /// The disk image: JV1, JV3, DMK, HFE, IMD or a raw dump
    #[arg(value_hint = ValueHint::FilePath)]
    pub(super) image: PathBuf,
    #[command(flatten)]
    pub(super) opening: OpeningArgs,
}

impl ImageArgs {
    pub(super) fn open(&self) -> Result<Medium> {
        host::open(&self.image, &self.opening.options())
    }

    pub(super) fn edit<T>(&self, change: impl FnOnce(&mut Draft) -> Result<T>) -> Result<T> {
        host::edit(&self.image, &self.opening.options(), change)
    }
}

#[derive(clap::Args)]
pub(super) struct OpeningArgs {
    /// Overrule the geometry, as in 'TC=40,GPL=2'
    #[arg(long, value_name = "FIELDS")]
    pdrive: Option<String>,
}

impl OpeningArgs {
    pub(super) fn options(&self) -> Options {
        let mut options = Options::default();
        options.pdrive.clone_from(&self.pdrive);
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

// The arguments of a command that takes every file unless some are named.
#[derive(clap::Args)]
pub(super) struct AnyFiles {
    /// Only these files: NAME/EXT or name.ext, with * and ?
    #[arg(value_name = "PATTERN")]
    patterns: Vec<Pattern>,
    /// Add system and invisible files
    #[arg(short, long)]
    all: bool,
}

impl AnyFiles {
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

pub(super) fn parse_password(text: &str) -> Result<Password, &'static str> {
    Password::parse(text).ok_or("a password is a letter and up to 7 letters or digits")
}

/// Reads `7000H`, `0x7000` or a decimal number.
pub(super) fn parse_number(text: &str) -> Option<u16> {
    let text = text.trim().to_ascii_uppercase();
    text.strip_suffix('H')
        .or(text.strip_prefix("0X"))
        .map_or(text.parse(), |hex| u16::from_str_radix(hex, 16))
        .ok()
}

//! `attrib`: a file's attributes and passwords.

use clap::builder::{BoolishValueParser, PossibleValuesParser, TypedValueParser};
use newdos_fs::Protection;
use newdos_toolbox::change::Attributes;

use super::arguments::{ImageArgs, NamedFiles, parse_password};
use super::output::Out;
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    #[command(flatten)]
    files: NamedFiles,
    #[command(flatten)]
    changes: Changes,
}

#[derive(clap::Args)]
#[group(required = true)]
struct Changes {
    /// Leave the file out of DIR (the DOS's INV)
    #[arg(long, conflicts_with = "visible")]
    invisible: bool,
    /// Show the file in DIR (VIS)
    #[arg(long)]
    visible: bool,
    /// What the access password permits (PROT)
    #[arg(long, value_name = "LEVEL", ignore_case = true, value_parser = protection())]
    protection: Option<Protection>,
    /// The password that grants that level; '' removes it (ACC)
    #[arg(long, value_name = "PASSWORD", value_parser = parse_password)]
    access_password: Option<String>,
    /// The password that grants everything; '' removes it (UPD)
    #[arg(long, value_name = "PASSWORD", value_parser = parse_password)]
    update_password: Option<String>,
    /// The record length (LRL)
    #[arg(long, value_name = "1-256", value_parser = clap::value_parser!(u16).range(1..=256))]
    record_length: Option<u16>,
    /// Whether the file may grow (ASE)
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    extendable: Option<bool>,
    /// Whether closing it frees spare granules (ASC)
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    shrinkable: Option<bool>,
    /// Whether it counts as changed since the last backup (UDF)
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    updated: Option<bool>,
}

fn protection() -> impl TypedValueParser<Value = Protection> {
    PossibleValuesParser::new(Protection::NAMES.map(|(name, _)| name)).try_map(|word| {
        let known =
            Protection::NAMES.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(&word));
        known.map(|(_, level)| level).ok_or("no such level")
    })
}

impl Changes {
    fn attributes(&self) -> Attributes {
        let mut attributes = Attributes::default();
        attributes.invisible = (self.invisible || self.visible).then_some(self.invisible);
        attributes.protection = self.protection;
        attributes.access_password.clone_from(&self.access_password);
        attributes.update_password.clone_from(&self.update_password);
        attributes.record_length = self.record_length;
        attributes.extendable = self.extendable;
        attributes.shrinkable = self.shrinkable;
        attributes.updated = self.updated;
        attributes
    }
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    let (selection, attributes) = (args.files.selection(), args.changes.attributes());
    let changed = args.image.edit(|draft| draft.set_attributes(&selection, &attributes))?;
    Ok(changed.iter().try_for_each(|name| writeln!(out, "changed {name}"))?)
}

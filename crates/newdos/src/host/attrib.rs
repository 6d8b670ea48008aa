//! `attrib`: a file's attributes and passwords.

use clap::builder::{BoolishValueParser, PossibleValuesParser, TypedValueParser};
use newdos_fs::{Attribute, Entry, Password, Protection};

use super::disk::ImageArgs;
use super::output::Out;
use super::pattern::NamedFiles;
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
    access_password: Option<Password>,
    /// The password that grants everything; '' removes it (UPD)
    #[arg(long, value_name = "PASSWORD", value_parser = parse_password)]
    update_password: Option<Password>,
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

pub(super) fn parse_password(text: &str) -> Result<Password, &'static str> {
    Password::parse(text).ok_or("a password is a letter and up to 7 letters or digits")
}

impl Changes {
    fn apply(&self, entry: &mut Entry) {
        let flags = [
            (Attribute::Invisible, (self.invisible || self.visible).then_some(self.invisible)),
            (Attribute::FixedSize, self.extendable.map(|yes| !yes)),
            (Attribute::KeepsSpace, self.shrinkable.map(|yes| !yes)),
            (Attribute::Updated, self.updated),
        ];
        for (attribute, on) in flags {
            entry.set(attribute, on.unwrap_or(entry.has(attribute)));
        }
        entry.set_protection(self.protection.unwrap_or(entry.protection()));
        entry.set_access_password(self.access_password.unwrap_or(entry.access_password()));
        entry.set_update_password(self.update_password.unwrap_or(entry.update_password()));
        entry.set_record_length(self.record_length.unwrap_or(entry.record_length()) as u8);
    }
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    args.image.edit(out, |disk| {
        let mut lines = Vec::new();
        for (dec, mut entry) in args.files.selection().to_change(disk)? {
            args.changes.apply(&mut entry);
            disk.volume
                .write_entry(dec, &entry)
                .map_err(|error| disk.refusal(entry.name(), error))?;
            lines.push(format!("changed {}", entry.name()));
        }
        Ok(lines)
    })
}

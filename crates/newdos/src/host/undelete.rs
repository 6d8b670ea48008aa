//! `undelete`: bringing deleted files back.

use newdos_fs::FileName;
use newdos_fs::audit::{self, Prospect, UndeleteError};

use super::damage;
use super::disk::{Disk, ImageArgs};
use super::ls::deleted_slots;
use super::output::Out;
use super::pattern::{NamedFiles, Slot, parse_name};
use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    #[command(flatten)]
    files: NamedFiles,
    /// Bring a single file back under another name
    #[arg(long = "as", value_name = "NAME", value_parser = parse_name)]
    name: Option<FileName>,
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    args.image.edit(out, |disk| {
        let deleted = audit::deleted_files(&disk.volume);
        let selection = args.files.selection();
        let mut slots = selection.all_among(disk, &deleted_slots(&deleted), "deleted file")?;
        // Of several deleted files of one name, the one with the best prospect is meant.
        let rank = |&(dec, _): &Slot| match deleted
            .iter()
            .find(|file| file.dec == dec)
            .map(|file| &file.prospect)
        {
            Some(Prospect::Intact) => 0,
            Some(Prospect::Contested(_)) => 1,
            _ => 2,
        };
        slots.sort_by_key(|slot| (slot.1.name(), rank(slot)));
        slots.dedup_by_key(|(_, entry)| entry.name());
        if args.name.is_some() && slots.len() > 1 {
            return Err(Failure::Usage(format!("--as names one file, but {} match", slots.len())));
        }
        slots.into_iter().map(|slot| restore(disk, slot, args.name)).collect()
    })
}

fn restore(disk: &mut Disk, (dec, entry): Slot, new_name: Option<FileName>) -> Outcome<String> {
    let (old, name) = (entry.name(), new_name.unwrap_or(entry.name()));
    let prospect = audit::deleted_files(&disk.volume)
        .into_iter()
        .find(|file| file.dec == dec)
        .map(|file| file.prospect);
    let (_, state) = damage::prospect(&prospect.unwrap_or(Prospect::Untraceable));
    match audit::undelete(&mut disk.volume, dec, name) {
        Ok(()) => Ok(format!("undeleted {name}: {state}")),
        Err(UndeleteError::Disk(error)) => Err(disk.refusal(old, error)),
        Err(error @ UndeleteError::NameTaken(_)) => {
            Err(disk.file_failure(old, format_args!("{error}; choose another name with --as")))
        }
        Err(_) => Err(disk.file_failure(
            old,
            format_args!("{state}; `newdos get --deleted --salvage` copies what is left"),
        )),
    }
}

//! `get`: files from a disk to a host folder.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::ValueHint;
use newdos_formats::Content;
use newdos_fs::audit::{self, Prospect, Usage};
use newdos_fs::detect::DetectError;
use newdos_fs::{FileName, Volume};

use super::damage;
use super::disk::{Disk, ImageArgs, NoDirectory, is_structure};
use super::host_name::HostNames;
use super::ls::deleted_slots;
use super::output::{Out, counted, shown};
use super::pattern::{AnyFiles, Slot};
use crate::failure::{Complaints, Failure, Outcome, tell};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    #[command(flatten)]
    files: AnyFiles,
    /// The folder to write in, made if absent
    #[arg(short, long, value_name = "DIR", default_value = ".", value_hint = ValueHint::DirPath)]
    output: PathBuf,
    /// Write what `cat` shows, as UTF-8. Other data stays as it is
    #[arg(long)]
    text: bool,
    /// Overwrite host files
    #[arg(short, long)]
    force: bool,
    /// Write damaged files too, and search for programs if the directory has lost them
    #[arg(long)]
    salvage: bool,
    /// Take deleted files instead
    #[arg(long)]
    deleted: bool,
}

struct Extraction<'a> {
    args: &'a Args,
    disk: &'a Disk,
    names: HostNames,
    complaints: Complaints,
    written: usize,
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    let (disk, missing) = args.image.open_any()?;
    let mut work = Extraction {
        args,
        disk: &disk,
        names: HostNames::default(),
        complaints: Complaints::default(),
        written: 0,
    };
    match missing {
        None => work.listed_files(out)?,
        Some(
            NoDirectory::Detected(DetectError::DirectoryDestroyed | DetectError::Unknown)
            | NoDirectory::Overruled,
        ) if args.salvage => {}
        Some(missing) => return Err(disk.failure(missing)),
    }
    if args.salvage
        && (missing.is_some() || args.files.patterns.is_empty() && has_lost_files(&disk.volume))
    {
        work.carved_files(missing.is_none(), out)?;
    }
    writeln!(out, "{} written to {}", counted(work.written, "file"), shown(&args.output))?;
    work.complaints.finish()
}

/// Whether entries have gone: their sectors are lost, or they have left granules behind, or none is left.
fn has_lost_files(volume: &Volume) -> bool {
    volume.lost_entry_sectors().next().is_some()
        || audit::granule_map(volume).iter().any(|usage| matches!(usage, Usage::Lost))
        || volume.files().all(|(dec, _)| is_structure(volume, dec))
}

impl Extraction<'_> {
    fn listed_files(&mut self, out: Out) -> Outcome {
        let (args, disk) = (self.args, self.disk);
        let selection = args.files.selection();
        let deleted = if args.deleted { audit::deleted_files(&disk.volume) } else { Vec::new() };
        let (mut every, chosen): (Vec<Slot>, _) = if args.deleted {
            let slots = deleted_slots(&deleted);
            (slots.clone(), selection.among(disk, &slots, "deleted file", &mut self.complaints))
        } else {
            (disk.volume.files().collect(), selection.to_read(disk, &mut self.complaints))
        };
        self.make_folder()?;
        // Every file gets its name, proper names first, so that a host name does not depend on the patterns.
        every.sort_by_cached_key(|(_, entry)| {
            FileName::parse(&entry.name().to_string()) != Some(entry.name())
        });
        for slot @ (dec, entry) in every {
            let name = entry.name();
            let host_name = self.names.assign(name.stem(), name.extension());
            let prospect = deleted.iter().find(|file| file.dec == dec).map(|file| &file.prospect);
            if chosen.contains(&slot)
                && self.extract(slot, prospect, &host_name)
                && host_name.replace('.', "/") != name.to_string()
            {
                writeln!(out, "{name} is {host_name}")?;
            }
        }
        Ok(())
    }

    /// Returns whether the file was written.
    fn extract(
        &mut self,
        (dec, entry): Slot,
        prospect: Option<&Prospect>,
        host_name: &str,
    ) -> bool {
        let (disk, name) = (self.disk, entry.name());
        let contents = disk.volume.read_file(dec);
        let mut holes = match self.args.salvage {
            true => damage::holes(&disk.volume, &contents),
            false => damage::summary(&disk.volume, &contents).into_iter().collect(),
        };
        match prospect {
            None | Some(Prospect::Intact) => {}
            Some(doubt @ Prospect::Contested(_)) => {
                tell(format_args!("{name}: {}", damage::prospect(doubt).1))
            }
            Some(loss) => holes = vec![damage::prospect(loss).1],
        }
        let outcome = if self.args.salvage {
            "written as it was read"
        } else {
            "left out; --salvage writes what there is"
        };
        for hole in &holes {
            self.complaints.add(disk.file_failure(name, format_args!("{hole}; {outcome}")));
        }
        (holes.is_empty() || self.args.salvage) && self.write(host_name, &contents.bytes)
    }

    fn carved_files(&mut self, trust_directory: bool, out: Out) -> Outcome {
        let found = audit::carve(&self.disk.volume, trust_directory, Content::at_start_of);
        if !trust_directory || !found.is_empty() {
            let files = counted(found.len(), "file");
            self.complaints.add(
                self.disk
                    .failure(format_args!("a search outside the directory recognised {files}")),
            );
        }
        self.make_folder()?;
        for file in found {
            let extension = match file.kind {
                Content::Basic => "BAS",
                Content::Edtasm => "ASM",
                _ => "CMD",
            };
            let name = self
                .names
                .assign(format!("SECTOR{:04}", file.start.0).as_bytes(), extension.as_bytes());
            if self.write(&name, &file.bytes) {
                let flaw = if file.damaged { ", with a bad sector" } else { "" };
                writeln!(
                    out,
                    "{name}: {}, {}{flaw}",
                    file.kind,
                    counted(file.bytes.len(), "byte")
                )?;
            }
        }
        Ok(())
    }

    fn make_folder(&self) -> Outcome {
        let folder = &self.args.output;
        fs::create_dir_all(folder)
            .map_err(|error| Failure::at(folder, format_args!("cannot be made a folder: {error}")))
    }

    fn write(&mut self, name: &str, bytes: &[u8]) -> bool {
        let rendering = self.args.text.then(|| Content::of(bytes).render(bytes)).flatten();
        if let Some(flaw) = rendering.as_ref().and_then(|rendering| rendering.flaw.as_ref()) {
            self.complaints.add(self.disk.file_failure(name, flaw));
        }
        let bytes = rendering.as_ref().map_or(bytes, |rendering| rendering.text.as_bytes());
        let path = self.args.output.join(name);
        let cause = match create(&path, bytes) {
            Err(error) if error.kind() != ErrorKind::AlreadyExists => {
                Some(format!("cannot be written: {error}"))
            }
            Err(_) if is_same_file(&path, self.disk.path()) => {
                Some("is the image itself; choose a folder with -o".into())
            }
            Err(_) if !self.args.force => Some("already exists; --force overwrites it".into()),
            Err(_) => {
                replace(&path, bytes).err().map(|error| format!("cannot be replaced: {error}"))
            }
            Ok(()) => None,
        };
        cause.iter().for_each(|cause| self.complaints.add(Failure::at(&path, cause)));
        self.written += usize::from(cause.is_none());
        cause.is_none()
    }
}

pub(super) fn is_same_file(one: &Path, other: &Path) -> bool {
    fs::canonicalize(one).is_ok_and(|one| fs::canonicalize(other).is_ok_and(|other| one == other))
}

/// Makes a new file. It follows no symbolic link, and leaves no part of a file behind.
fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let written = File::create_new(path)?.write_all(bytes);
    written.inspect_err(|_| drop(fs::remove_file(path)))
}

/// Puts a new file in the place of an old one. A link is replaced, not followed out of the folder.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    let staged = tempfile::Builder::new()
        .prefix(".newdos-")
        .make_in(folder, |temporary| create(temporary, bytes))?;
    Ok(staged.into_temp_path().persist(path)?)
}

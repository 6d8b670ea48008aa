//! `ls`: a disk's files.

use newdos_fs::audit::{self, Deleted};
use newdos_fs::{Attribute, Gat, Password, SECTOR_SIZE, System, Volume, printable};
use serde::Serialize;

use super::damage;
use super::disk::ImageArgs;
use super::output::{self, Out, counted};
use super::pattern::{AnyFiles, Slot};
use crate::failure::{Complaints, Outcome};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    #[command(flatten)]
    files: AnyFiles,
    /// List deleted files instead, and whether their granules have been reused
    #[arg(long)]
    deleted: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

/// What the GAT says of the disk as a whole. All of it is null if the GAT is lost.
#[derive(Serialize)]
pub(super) struct Label {
    pub(super) name: Option<String>,
    pub(super) date: Option<String>,
    pub(super) free_granules: Option<u16>,
    pub(super) free_bytes: Option<usize>,
}

impl Label {
    pub(super) fn of(volume: &Volume) -> Self {
        let gat = volume.gat().ok();
        let free_granules = gat.as_ref().map(Gat::free_granules);
        let granule = usize::from(volume.geometry().sectors_per_granule) * SECTOR_SIZE;
        Self {
            name: gat.as_ref().map(|gat| printable(&gat.name())),
            date: gat.as_ref().map(|gat| printable(&gat.date())),
            free_granules,
            free_bytes: free_granules.map(|free| usize::from(free) * granule),
        }
    }
}

#[derive(Serialize)]
struct Listing {
    #[serde(flatten)]
    label: Label,
    files: Vec<File>,
}

#[derive(Serialize)]
struct File {
    name: String,
    size: u32,
    record_length: u16,
    granules: u32,
    extents: usize,
    system: bool,
    invisible: bool,
    updated: bool,
    extendable: bool,
    shrinkable: bool,
    protection: String,
    password: bool,
    date: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    deleted: Option<&'static str>,
    #[serde(skip)]
    remark: String,
}

impl File {
    fn new(volume: &Volume, (dec, entry): Slot, deleted: Option<&Deleted>) -> Self {
        let chain = volume.chain(dec);
        // Other systems give these three bits other meanings.
        let newdos = volume.geometry().system == System::Newdos;
        let (deleted, remark) = deleted.map(|file| damage::prospect(&file.prospect)).unzip();
        Self {
            name: entry.name().to_string(),
            size: entry.size(),
            record_length: entry.record_length(),
            granules: chain.granule_count(),
            extents: chain.extents().count(),
            system: entry.has(Attribute::System),
            invisible: entry.has(Attribute::Invisible),
            updated: newdos && entry.has(Attribute::Updated),
            extendable: !(newdos && entry.has(Attribute::FixedSize)),
            shrinkable: !(newdos && entry.has(Attribute::KeepsSpace)),
            protection: entry.protection().to_string(),
            password: entry.update_password() != Password::BLANK,
            date: volume.file_date(&entry).map(|date| date.to_string()),
            deleted,
            remark: remark.unwrap_or_default(),
        }
    }

    /// What sets the file apart from an ordinary one.
    fn notes(&self) -> String {
        let notes = [
            (self.date.is_some(), self.date.as_deref().unwrap_or_default()),
            (self.system, "system"),
            (self.invisible, "invisible"),
            (self.password, "password"),
            (self.protection != "FULL", &self.protection),
            (self.deleted.is_some(), &self.remark),
        ];
        notes
            .iter()
            .filter(|(applies, _)| *applies)
            .fold(String::new(), |line, (_, note)| line + "  " + note)
    }
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    let (disk, mut complaints) = (args.image.open()?, Complaints::default());
    let (volume, selection) = (&disk.volume, args.files.selection());
    let deleted = if args.deleted { audit::deleted_files(volume) } else { Vec::new() };
    let slots = if args.deleted {
        selection.among(&disk, &deleted_slots(&deleted), "deleted file", &mut complaints)
    } else {
        selection.to_read(&disk, &mut complaints)
    };
    let describe =
        |slot: Slot| File::new(volume, slot, deleted.iter().find(|file| file.dec == slot.0));
    let listing =
        Listing { label: Label::of(volume), files: slots.into_iter().map(describe).collect() };
    if args.json {
        output::json(out, &listing)?;
    } else {
        print(&listing, out)?;
    }
    complaints.finish()
}

pub(super) fn deleted_slots(deleted: &[Deleted]) -> Vec<Slot> {
    deleted.iter().map(|file| (file.dec, file.entry)).collect()
}

fn print(Listing { label, files }: &Listing, out: Out) -> Outcome {
    for file in files {
        writeln!(out, "{:12} {:7}{}", file.name, file.size, file.notes())?;
    }
    write!(out, "{}", counted(files.len(), "file"))?;
    if let (Some(name), Some(date), Some(free)) = (&label.name, &label.date, label.free_bytes) {
        write!(out, " on {name} ({date}), {free} bytes free")?;
    }
    Ok(writeln!(out)?)
}

//! The disks that are open, and what the user does with them. Each operation is on the disk that is on show.

mod download;
mod launch;
mod opening;
mod report;
mod shelf;
#[cfg(test)]
mod tests;

use newdos_dos::Drives;
use newdos_fs::detect::FileDate;
use newdos_fs::{Drive, Model};
use newdos_toolbox::change::{self, NewFile};
use newdos_toolbox::read::{self, Body};
use newdos_toolbox::{Disk, Error, Medium, Remarks, Result, Selection};
use serde::Serialize;

use crate::computer::Start;
pub(crate) use opening::HostFile;
use opening::Opened;
pub(crate) use report::Report;
pub(crate) use shelf::DiskId;
use shelf::{Origin, Shelf};

const BUILT_IN: &str = "built-in disk";

/// The disks and the drives, as the page shows them.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Layout {
    disks: Vec<Shelved>,
    drives: [Option<DiskId>; Drives::COUNT],
    shown: u8,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
struct Shelved {
    name: String,
    is_changed: bool,
}

/// The drive on show, its disk, and that disk's count of changes. A report holds while they do.
type Subject = (Drive, Option<(DiskId, u64)>);

pub(crate) struct Desk {
    shelf: Shelf,
    shown: Drive,
    reported: Option<Subject>,
    remarks: Remarks,
}

impl Desk {
    /// A desk with the built-in disk in drive 0.
    pub(crate) fn new() -> Self {
        let (mut shelf, mut drives) = (Shelf::default(), Drives::new(false));
        drives.insert_built_in(Model::Three);
        let built_in = drives
            .volume(Drive(0))
            .map(|it| shelf.add(BUILT_IN, it.image().clone(), Origin::BuiltIn));
        shelf.insert(Drive(0), built_in.ok());
        Self { shelf, shown: Drive(0), reported: None, remarks: Remarks::default() }
    }

    pub(crate) fn layout(&self) -> Layout {
        let disks = self
            .shelf
            .items()
            .map(|(_, it)| Shelved { name: it.name.clone(), is_changed: it.is_changed() });
        Layout { disks: disks.collect(), drives: self.shelf.drives(), shown: self.shown.0 }
    }

    /// The report on the disk on show, unless the last one still holds.
    pub(crate) fn take_report(&mut self) -> Option<Report> {
        let held = self.shelf.in_drive(self.shown);
        let subject = Some((self.shown, held.map(|(id, item)| (id, item.changes()))));
        (std::mem::replace(&mut self.reported, subject) != subject).then(|| match held {
            Some((_, item)) => Report::of(item.disk(), &mut self.remarks),
            None => Report::of_empty(self.shown),
        })
    }

    /// What there is to tell the user since the last call.
    pub(crate) fn take_remarks(&mut self) -> Remarks {
        for (disk, copy) in self.shelf.rescue() {
            let cause = format!(
                "a program wrote to it while you changed it; its version is kept as {copy}"
            );
            self.remarks.fault(Error::at(disk, cause));
        }
        std::mem::take(&mut self.remarks)
    }

    pub(crate) fn remarks(&mut self) -> &mut Remarks {
        &mut self.remarks
    }

    pub(crate) fn has_changes(&self) -> bool {
        self.shelf.items().any(|(_, item)| item.is_changed())
    }

    /// The drives for a new machine.
    pub(crate) fn mount(&mut self) -> Drives {
        self.shelf.mount()
    }

    /// The model that the disk on show looks made for.
    pub(crate) fn likely_model(&self) -> Model {
        self.shelf.likely_model(self.shown)
    }

    pub(crate) fn show(&mut self, drive: Drive) {
        self.shown = drive;
    }

    pub(crate) fn insert(&mut self, drive: Drive, disk: Option<DiskId>) {
        self.shelf.insert(drive, disk);
        self.shown = drive;
    }

    /// Shelves the disks in `files`, fills the free drives with them, and shows the first. With
    /// `is_idle` that one may take drive 0 from the built-in disk, which the result tells.
    pub(crate) fn open(&mut self, files: Vec<HostFile>, is_idle: bool) -> bool {
        let (mut disks, mut programs) = (Vec::new(), Vec::new());
        for file in files {
            match opening::open(&file, &mut self.remarks) {
                Opened::Media(media) => {
                    disks.extend(media.iter().filter_map(|medium| self.shelve(medium)))
                }
                Opened::Program(program) => programs.push(program),
            }
        }
        if !programs.is_empty() {
            disks.extend(self.make_disk("programs", &programs, Origin::Other));
        }
        let is_spare = |(_, item): (_, &shelf::Item)| item.origin == Origin::BuiltIn && is_idle;
        let takes_drive_0 = !disks.is_empty() && self.shelf.in_drive(Drive(0)).is_none_or(is_spare);
        if takes_drive_0 {
            self.shelf.insert(Drive(0), None);
        }
        self.load(&disks);
        takes_drive_0
    }

    pub(crate) fn new_disk(&mut self) {
        let disk = self.make_disk("blank disk", &[], Origin::Other);
        self.load(disk.as_slice());
    }

    fn shelve(&mut self, medium: &Medium) -> Option<DiskId> {
        if let Medium::Disk(disk) = medium {
            let image = disk.volume().image().clone();
            return Some(self.shelf.add(disk.name(), image, Origin::Other));
        }
        let recordings = opening::recordings(medium, &mut self.remarks);
        let recordings = self.unless_failed(recordings)?;
        self.make_disk(medium.name(), &recordings, Origin::Tape)
    }

    fn make_disk(&mut self, name: &str, files: &[NewFile], origin: Origin) -> Option<DiskId> {
        let image = opening::disk_with(name, files, &mut self.remarks);
        self.unless_failed(image).map(|image| self.shelf.add(name, image, origin))
    }

    /// If no drive is free, the first disk takes the last drive.
    fn load(&mut self, disks: &[DiskId]) {
        let mut drives: Vec<_> =
            Drives::all().filter(|&drive| self.shelf.in_drive(drive).is_none()).collect();
        drives.extend(Drives::all().next_back().filter(|_| drives.is_empty()));
        for (&drive, &disk) in drives.iter().zip(disks).rev() {
            self.insert(drive, Some(disk));
        }
        if let Some(left @ 1..) = disks.len().checked_sub(drives.len()) {
            self.remarks.note(format_args!(
                "No drive is free for {left} of the disks. Each drive's menu offers them."
            ));
        }
    }

    fn unless_failed<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.remarks.fault(error)).ok()
    }

    /// Works on a copy of the disk on show. A failure becomes a remark.
    fn with_disk<T>(&mut self, work: impl FnOnce(Disk, &mut Remarks) -> Result<T>) -> Option<T> {
        let empty = || Error::at(format_args!("drive {}", self.shown.0), "it has no disk");
        let disk = self.shelf.in_drive(self.shown).map(|(_, item)| item.disk()).ok_or_else(empty);
        let result = disk.and_then(|disk| work(disk, &mut self.remarks));
        self.unless_failed(result)
    }

    /// `change` says whether it has changed the disk.
    fn edit(&mut self, change: impl FnOnce(&mut Disk, &mut Remarks) -> Result<bool>) {
        let changed = self.with_disk(|mut disk, remarks| {
            Ok(change(&mut disk, remarks)?.then(|| disk.volume().image().clone()))
        });
        changed.flatten().into_iter().for_each(|image| self.shelf.replace(self.shown, image));
    }

    /// Of files that are dropped among the disk's: those to be stored, and those to be opened.
    pub(crate) fn sort_dropped(&self, files: Vec<HostFile>) -> (Vec<HostFile>, Vec<HostFile>) {
        let has_disk = self.shelf.in_drive(self.shown).is_some();
        files.into_iter().partition(|file| has_disk && !opening::holds_files(file))
    }

    pub(crate) fn store(&mut self, files: Vec<HostFile>, today: Option<FileDate>) {
        let files: Vec<_> = files.into_iter().map(opening::to_store).collect();
        self.edit(|disk, remarks| {
            disk.set_today(today);
            Ok(opening::store(disk, &files, remarks) > 0)
        });
    }

    pub(crate) fn delete(&mut self, name: &str) {
        let file = report::selection(name, false);
        self.edit(|disk, _| change::apply(disk, |draft| draft.delete(&file)).map(|_| true));
    }

    pub(crate) fn undelete(&mut self, name: &str) {
        let file = report::selection(name, true);
        self.edit(|disk, _| change::apply(disk, |draft| draft.undelete(&file, None)).map(|_| true));
    }

    /// A file as text, in one of the styles that its report names.
    pub(crate) fn view(&mut self, name: &str, is_deleted: bool, style: &str) -> String {
        let (file, style) = (report::selection(name, is_deleted), report::style(style));
        let shown =
            self.with_disk(|disk, remarks| read::view(&Medium::Disk(disk), &file, style, remarks));
        match shown.into_iter().flatten().next().map(|file| file.body) {
            Some(Body::Text(text)) => text,
            _ => String::new(),
        }
    }

    /// How to run a file, if it is a program.
    pub(crate) fn launch(&self, name: &str) -> Option<Start> {
        let (_, item) = self.shelf.in_drive(self.shown)?;
        let files = report::contents(&Medium::Disk(item.disk()), &report::selection(name, false));
        launch::launch(name, files.get(name)?, self.shown, item.origin == Origin::Tape)
    }

    pub(crate) fn file(&mut self, name: &str, is_deleted: bool, as_text: bool) -> Option<HostFile> {
        let file = report::selection(name, is_deleted);
        self.with_disk(|disk, remarks| download::files(disk, &file, as_text, remarks))?
            .into_iter()
            .next()
    }

    pub(crate) fn all_files(&mut self, with_hidden: bool, as_text: bool) -> Option<HostFile> {
        let all = Selection::default().with_hidden(with_hidden);
        self.with_disk(|disk, remarks| {
            let name = disk.name().to_owned();
            download::zip(&name, &download::files(disk, &all, as_text, remarks)?)
        })
    }

    /// The disk in the container with this `extension`. It then counts as unchanged.
    pub(crate) fn image(&mut self, extension: &str) -> Option<HostFile> {
        let (ids, volumes): (Vec<_>, Vec<_>) = self.shelf.file_of(self.shown).into_iter().unzip();
        let file =
            self.with_disk(|disk, remarks| download::image(&disk, &volumes, extension, remarks))?;
        ids.into_iter().for_each(|id| self.shelf.mark_kept(id));
        Some(file)
    }
}

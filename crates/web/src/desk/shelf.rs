//! The disks that are open, and the drives that they are in.

use newdos_dos::{Changer, Drives, MemoryDisk};
use newdos_fs::{Drive, Model};
use newdos_image::Image;
use newdos_toolbox::Disk;

/// A disk's place on the shelf, which it keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
pub(crate) struct DiskId(pub(crate) usize);

/// Where a disk came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    BuiltIn,
    /// It was made to hold a tape's recordings.
    Tape,
    Other,
}

/// A copy of a disk. The user's own file is only ever read.
pub(super) struct Item {
    pub(super) name: String,
    pub(super) origin: Origin,
    storage: MemoryDisk,
    /// The changes made before `storage` was.
    earlier_changes: u64,
    /// The count of changes when the user last had the whole disk.
    changes_kept: u64,
}

impl Item {
    pub(super) fn changes(&self) -> u64 {
        self.earlier_changes + self.storage.revision()
    }

    pub(super) fn is_changed(&self) -> bool {
        self.changes() != self.changes_kept
    }

    pub(super) fn disk(&self) -> Disk {
        Disk::of_image(&self.name, self.storage.image())
    }
}

/// Storage that the page has replaced while a drive still had it.
struct Replaced {
    name: String,
    storage: MemoryDisk,
    revision: u64,
}

#[derive(Default)]
pub(super) struct Shelf {
    items: Vec<Item>,
    drives: [Option<DiskId>; Drives::COUNT],
    changer: Changer,
    replaced: Vec<Replaced>,
}

impl Shelf {
    pub(super) fn items(&self) -> impl Iterator<Item = (DiskId, &Item)> {
        self.items.iter().enumerate().map(|(index, item)| (DiskId(index), item))
    }

    pub(super) fn drives(&self) -> [Option<DiskId>; Drives::COUNT] {
        self.drives
    }

    pub(super) fn in_drive(&self, drive: Drive) -> Option<(DiskId, &Item)> {
        let id = (*self.drives.get(usize::from(drive.0))?)?;
        Some((id, self.items.get(id.0)?))
    }

    /// A name that is taken gets a number.
    pub(super) fn add(&mut self, name: &str, image: Image, origin: Origin) -> DiskId {
        let mut names =
            std::iter::once(name.to_owned()).chain((2..).map(|n| format!("{name} ({n})")));
        let name =
            names.find(|name| self.items.iter().all(|item| item.name != *name)).unwrap_or_default();
        let storage = MemoryDisk::new(image);
        self.items.push(Item { name, origin, storage, earlier_changes: 0, changes_kept: 0 });
        DiskId(self.items.len() - 1)
    }

    /// Puts a disk in a drive, or empties it. The disk leaves any other drive.
    pub(super) fn insert(&mut self, drive: Drive, id: Option<DiskId>) {
        let item = id.and_then(|id| self.items.get(id.0));
        for (other, held) in Drives::all().zip(&mut self.drives) {
            if other == drive || id.is_some() && *held == id {
                *held = item.and(id).filter(|_| other == drive);
                self.changer.eject(other);
            }
        }
        item.inspect(|item| self.changer.insert(drive, &item.name, &item.storage));
    }

    /// Gives the disk in `drive` new contents.
    pub(super) fn replace(&mut self, drive: Drive, image: Image) {
        let Some((id, _)) = self.in_drive(drive) else { return };
        let item = &mut self.items[id.0];
        item.earlier_changes = item.changes() + 1;
        let storage = std::mem::replace(&mut item.storage, MemoryDisk::new(image));
        self.replaced.push(Replaced {
            name: item.name.clone(),
            revision: storage.revision(),
            storage,
        });
        self.insert(drive, Some(id));
    }

    /// The disks that share a file with the one in `drive`: itself, or all the volumes of its hard disk.
    pub(super) fn file_of(&self, drive: Drive) -> Vec<(DiskId, Image)> {
        let Some((id, item)) = self.in_drive(drive) else { return Vec::new() };
        let image = item.storage.image();
        let Some((whole, _)) = image.hard_disk() else { return vec![(id, image)] };
        let all = self.items().map(|(id, item)| (id, item.storage.image()));
        all.filter(|(_, other)| other.hard_disk().is_some_and(|(disk, _)| disk.is_same(whole)))
            .collect()
    }

    pub(super) fn mark_kept(&mut self, id: DiskId) {
        if let Some(item) = self.items.get_mut(id.0) {
            item.changes_kept = item.changes();
        }
    }

    /// A program's writes may be saved after the page has replaced their disk. Each such disk is
    /// shelved as the program left it. Gives the names of the two.
    pub(super) fn rescue(&mut self) -> Vec<(String, String)> {
        let late = self.replaced.extract_if(.., |old| old.storage.revision() != old.revision);
        let rescued = late.collect::<Vec<_>>().into_iter().map(|old| {
            let id = self.add(&format!("{}.unsaved", old.name), old.storage.image(), Origin::Other);
            self.items[id.0].earlier_changes = 1;
            (old.name, self.items[id.0].name.clone())
        });
        rescued.collect()
    }

    /// The drives for a new machine, which follow what is inserted from now on.
    pub(super) fn mount(&mut self) -> Drives {
        let mut drives = Drives::new(false);
        for (drive, (_, item)) in
            Drives::all().filter_map(|drive| Some((drive, self.in_drive(drive)?)))
        {
            let disk = newdos_dos::Disk::detected(item.storage.image());
            // It fails only for a disk that is in two drives, and `insert` sees that none is.
            let _ = drives.attach(drive, &item.name, disk, Box::new(item.storage.clone()));
        }
        self.changer = drives.changer();
        drives
    }

    /// The model that the disk in `drive` looks made for.
    pub(super) fn likely_model(&self, drive: Drive) -> Model {
        let mut drives = Drives::new(true);
        self.in_drive(drive).inspect(|(_, item)| drives.insert(Drive(0), "", item.storage.image()));
        drives.likely_model()
    }
}

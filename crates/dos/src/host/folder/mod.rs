//! A host folder as a drive.
//!
//! The DOS sees a disk in memory that holds copies of the folder's files, so that everything works on it as on any
//! other disk. This module keeps the two in step. A folder too large for the disk shows its smaller files, and brings
//! in any other when it is asked for by name.

mod catch_up;
mod listing;
mod storage;
mod store;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use newdos_fs::format::Label;
use newdos_fs::{Attribute, Dec, DosError, FileName, Geometry, Lump, Model, SECTOR_SIZE, Volume};
use newdos_image::{Container, Density, HostFile, Image, StoreError};

use listing::Listing;

/// The largest disk that both models' PDRIVE can describe.
const GEOMETRY: Geometry = Geometry {
    sides: 2,
    sectors_per_track: 52,
    granules_per_lump: 8,
    directory_lump: Lump(1),
    directory_sectors: 30,
    ..Geometry::standard(Density::Double, 147)
};

const GRANULE_SIZE: usize = GEOMETRY.sectors_per_granule as usize * SECTOR_SIZE;

/// An amount of the disk.
#[derive(Clone, Copy)]
struct Room {
    granules: usize,
    slots: usize,
}

/// What is kept free for the files that a command may write: 625 KiB, and a dozen entries.
const HEADROOM: Room = Room { granules: 500, slots: 12 };

impl Room {
    /// What a file takes, allowing for extensions.
    fn for_file(size: usize) -> Self {
        let granules = size.div_ceil(GRANULE_SIZE);
        Self { granules, slots: 1 + granules / 64 }
    }

    fn and_headroom(self) -> Self {
        Self { granules: self.granules + HEADROOM.granules, slots: self.slots + HEADROOM.slots }
    }

    fn is_free_on(self, volume: &Volume) -> bool {
        volume.gat().is_ok_and(|gat| usize::from(gat.free_granules()) >= self.granules)
            && volume.free_slots().is_ok_and(|slots| slots >= self.slots)
    }
}

/// A host file that has a copy on the disk.
struct Mirror {
    host: HostFile,
    dec: Dec,
    /// The last command that asked for it by name, or 0.
    wanted: u64,
}

/// The host's side of a folder drive. Each method takes the volume that [`Folder::open`] gave.
pub(super) struct Folder {
    path: PathBuf,
    listing: Listing,
    mirrors: BTreeMap<FileName, Mirror>,
    /// The disk when it last agreed with the folder.
    settled: Image,
    /// Counts commands from 1.
    command: u64,
}

impl Folder {
    pub(super) fn open(path: &Path) -> Result<(Self, Volume), StoreError> {
        let path = path.canonicalize().map_err(StoreError::Read)?;
        let mut volume = empty_volume(&path)?;
        let settled = volume.image().clone();
        let mut folder = Self {
            path,
            listing: Listing::default(),
            mirrors: BTreeMap::new(),
            settled,
            command: 0,
        };
        folder.refresh(&mut volume)?;
        Ok((folder, volume))
    }

    fn has_changes(&self, volume: &Volume) -> bool {
        volume.image().as_bytes() != self.settled.as_bytes()
    }

    /// Begins a command by taking in the host's changes. Unchanged files stay where they are, as they may be open.
    fn refresh(&mut self, volume: &mut Volume) -> Result<(), StoreError> {
        if self.has_changes(volume) {
            return Ok(());
        }
        self.command += 1;
        self.listing = Listing::read(&self.path).map_err(StoreError::Read)?;
        volume.set_read_only(false);
        if !self.stale().into_iter().all(|name| self.evict(volume, name)) {
            return self.rebuild(volume);
        }
        self.fill(volume);
        self.settled = volume.image().clone();
        Ok(())
    }

    /// Copies in the files that the disk lacks, smallest first, while they fit.
    fn fill(&mut self, volume: &mut Volume) {
        for (name, size) in self.listing.smallest_first() {
            if self.is_absent(volume, name) {
                if !Room::for_file(size).and_headroom().is_free_on(volume) {
                    break;
                }
                // A file that cannot be read is left out, and says why when it is asked for.
                self.load(volume, name).ok();
            }
        }
    }

    /// Whether the disk has no file of this name, and has not had one that the host still has.
    fn is_absent(&self, volume: &Volume, name: FileName) -> bool {
        !self.mirrors.contains_key(&name) && volume.find(name) == Err(DosError::FILE_NOT_FOUND)
    }

    /// Throws the disk away, and fills a new one from the folder.
    fn rebuild(&mut self, volume: &mut Volume) -> Result<(), StoreError> {
        *volume = empty_volume(&self.path)?;
        self.mirrors.clear();
        self.settled = volume.image().clone();
        self.refresh(volume)
    }

    /// What DIR cannot show, if anything.
    fn unlisted(&self) -> Option<String> {
        let waiting = self
            .listing
            .smallest_first()
            .iter()
            .filter(|(name, _)| !self.mirrors.contains_key(name))
            .count();
        let reasons = [
            (waiting, "for want of room (they can be used by name)"),
            (
                self.listing.misfits(),
                "for being links, or having names that NEWDOS/80 cannot use or tell apart",
            ),
        ];
        let parts: Vec<_> = reasons
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, why)| format!("{count} {why}"))
            .collect();
        (!parts.is_empty()).then(|| format!("files not listed: {}", parts.join("; ")))
    }

    /// Evicts files that this command has not asked for, those that none has first, until `room` is free.
    fn make_room(&mut self, volume: &mut Volume, room: Room, except: FileName) {
        if room.is_free_on(volume) {
            return;
        }
        let idle = self
            .mirrors
            .iter()
            .filter(|(name, mirror)| mirror.wanted != self.command && **name != except);
        let mut idle: Vec<_> = idle
            .map(|(&name, mirror)| {
                (mirror.wanted, std::cmp::Reverse(mirror.host.contents().len()), name)
            })
            .collect();
        idle.sort_unstable();
        for (.., name) in idle {
            if self.evict(volume, name) && room.is_free_on(volume) {
                break;
            }
        }
    }

    /// Takes a file off the disk and leaves it on the host, unless the disk's copy has been changed.
    fn evict(&mut self, volume: &mut Volume, name: FileName) -> bool {
        self.intact(volume, name).is_some_and(|dec| volume.kill(dec).is_ok())
            && self.mirrors.remove(&name).is_some()
    }

    /// The slot of the disk's copy of a file, if that is still as it was copied.
    fn intact(&self, volume: &Volume, name: FileName) -> Option<Dec> {
        let mirror = self.mirrors.get(&name)?;
        (volume.entry(mirror.dec).is_ok_and(|entry| entry.is_file() && entry.name() == name)
            && volume.read_file(mirror.dec).bytes == mirror.host.contents())
        .then_some(mirror.dec)
    }

    fn load(&mut self, volume: &mut Volume, name: FileName) -> Result<(), (DosError, String)> {
        let Some((path, _)) = self.listing.file(name) else { return Ok(()) };
        let host = listing::refuse_link(path).and_then(|()| HostFile::open(path, capacity()));
        let host = host.map_err(|cause| {
            (DosError::READ_PARITY, format!("{}: {cause}", self.listing.host_name(name)))
        })?;
        let copied = volume.write_file(name, host.contents()).and_then(|dec| {
            let mut entry = volume.entry(dec)?;
            entry.set(Attribute::Updated, false);
            volume.write_entry(dec, &entry).map(|()| dec)
        });
        let Ok(dec) = copied else {
            // Part of a file must not pass for the file.
            volume.find(name).and_then(|(dec, _)| volume.kill(dec)).ok();
            return Err(self.too_large(name));
        };
        self.mirrors.insert(name, Mirror { host, dec, wanted: 0 });
        Ok(())
    }

    fn too_large(&self, name: FileName) -> (DosError, String) {
        let (name, limit) = (self.listing.host_name(name), capacity() >> 10);
        (
            DosError::DISK_FULL,
            format!("{name}: does not fit; the files that one command uses may total {limit} KiB"),
        )
    }
}

/// The bytes that the disk has for files: all but the boot granule and the directory.
fn capacity() -> usize {
    (usize::from(GEOMETRY.granules()) - 1) * GRANULE_SIZE
        - usize::from(GEOMETRY.directory_sectors) * SECTOR_SIZE
}

/// An empty disk that is named after the folder.
fn empty_volume(path: &Path) -> Result<Volume, StoreError> {
    let folder = path.file_name().unwrap_or_default().as_encoded_bytes();
    let mut letters =
        folder.iter().filter(|byte| byte.is_ascii_alphanumeric()).map(u8::to_ascii_uppercase);
    let label =
        Label { name: std::array::from_fn(|_| letters.next().unwrap_or(b' ')), ..Label::default() };
    Volume::format(Image::blank(Container::Raw), GEOMETRY, Model::Three, &label)
        .map_err(|error| StoreError::Read(std::io::Error::other(error)))
}

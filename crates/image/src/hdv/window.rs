//! One volume of a hard disk as an image's tracks, each of 256 sectors: sector `n` is `n % 256` of cylinder `n / 256`.

use std::collections::BTreeMap;
use std::io;
use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock};

use super::disk::offset_of;
use super::{HardDisk, Region};
use crate::containers::codec::{Codec, Place, Slot, Track};
use crate::containers::raw::SECTOR_SIZE;
use crate::host::{LargeFile, Reader, Stamp, StoreError};
use crate::{Container, DataMark, Density, ImageError, Sector, SectorId};

const TRACK: usize = 256;

/// What has been read of a volume. All of it was in the file at one time.
struct Seen {
    tracks: Vec<OnceLock<Vec<u8>>>,
    /// The stamp of a file that is known to hold those tracks.
    stamp: Mutex<Option<Stamp>>,
}

/// The codec of a volume. It keeps the sectors itself, so the image's own bytes are empty.
#[derive(Clone)]
pub(crate) struct Window {
    disk: HardDisk,
    region: Region,
    seen: Arc<Seen>,
    /// The sectors that have been written, by their number in the volume. Their tracks are among those seen.
    written: BTreeMap<u32, Arc<[u8]>>,
    /// The whole file with the changes, once that has been asked for.
    whole: OnceLock<Arc<Vec<u8>>>,
}

fn indices(track: usize) -> Range<u32> {
    (track * TRACK) as u32..((track + 1) * TRACK) as u32
}

fn index_of(id: SectorId) -> u32 {
    u16::from_be_bytes([id.address.cylinder, id.address.sector]).into()
}

impl Window {
    pub(crate) fn new(disk: HardDisk, region: Region) -> Self {
        let tracks = vec![OnceLock::new(); usize::from(region.sectors).div_ceil(TRACK)];
        let seen = Arc::new(Seen { tracks, stamp: Mutex::new(disk.file().map(LargeFile::stamp)) });
        Self { disk, region, seen, written: BTreeMap::new(), whole: OnceLock::new() }
    }

    /// A volume of no sectors.
    pub(crate) fn empty() -> Self {
        let disk = HardDisk::blank(1);
        let region =
            Region { shape: disk.shape(), first_head: 0, heads: 1, skipped: 0, sectors: 0 };
        Self::new(disk, region)
    }

    pub(crate) fn disk(&self) -> &HardDisk {
        &self.disk
    }

    pub(crate) fn region(&self) -> Region {
        self.region
    }

    /// Whether the file that `reader` reads still holds all that has been seen. Other volumes may have changed.
    pub(crate) fn is_as_read(&self, reader: &Reader) -> io::Result<bool> {
        for (track, seen) in self.seen.tracks.iter().enumerate() {
            if let Some(seen) = seen.get()
                && self.disk.read(reader, &self.region, indices(track))? != *seen
            {
                return Ok(false);
            }
        }
        self.disk.has_header(reader)
    }

    /// The written sectors, as runs of bytes at their offsets in the file.
    pub(crate) fn patches(&self) -> Vec<(u64, Vec<u8>)> {
        let mut patches: Vec<(u64, Vec<u8>)> = Vec::new();
        for (&index, sector) in &self.written {
            let offset = offset_of(self.region.locate(index));
            match patches.last_mut() {
                Some((start, run)) if *start + run.len() as u64 == offset => {
                    run.extend_from_slice(sector);
                }
                _ => patches.push((offset, sector.to_vec())),
            }
        }
        patches
    }

    /// The file of `disk` with this volume's changes.
    pub(crate) fn apply_to(&self, disk: &HardDisk) -> Result<Vec<u8>, StoreError> {
        let mut file = disk.to_bytes()?;
        for (offset, bytes) in self.patches() {
            let range = offset as usize..offset as usize + bytes.len();
            file.resize(file.len().max(range.end), 0);
            file[range].copy_from_slice(&bytes);
        }
        Ok(file)
    }

    /// A track as the file has it. It is empty if it cannot be read.
    fn stored(&self, track: usize) -> &[u8] {
        let Some(cell) = self.seen.tracks.get(track) else { return &[] };
        if cell.get().is_none()
            && let Ok(Some(bytes)) = self.load(track)
        {
            let _ = cell.set(bytes);
        }
        cell.get().map_or(&[], Vec::as_slice)
    }

    /// `None` if another program has changed what was read before, so that this track may not belong with it.
    fn load(&self, track: usize) -> io::Result<Option<Vec<u8>>> {
        let reader = self.disk.bytes()?;
        let bytes = self.disk.read(&reader, &self.region, indices(track))?;
        let (now, Ok(mut known)) = (reader.stamp()?, self.seen.stamp.lock()) else {
            return Ok(None);
        };
        if now != *known && !self.is_as_read(&reader)? {
            return Ok(None);
        }
        *known = now;
        Ok(Some(bytes))
    }
}

impl Codec for Window {
    fn container(&self) -> Container {
        Container::Hdv
    }

    fn duplicate(&self) -> Box<dyn Codec> {
        Box::new(self.clone())
    }

    fn cylinders(&self, _: &[u8]) -> usize {
        self.seen.tracks.len()
    }

    fn is_write_protected(&self, _: &[u8]) -> bool {
        self.disk.is_write_protected()
    }

    fn file<'a>(&'a self, _: &'a Arc<Vec<u8>>) -> &'a Arc<Vec<u8>> {
        self.whole.get_or_init(|| Arc::new(self.apply_to(&self.disk).unwrap_or_default()))
    }

    /// Zeros that are written past the file's end must lengthen it, or it would seem to be cut.
    fn holds(&self, old: &Sector, data: &[u8], _: DataMark) -> bool {
        *old.data == *data && self.region.locate(index_of(old.id)) < self.disk.sectors()
    }

    /// A slot's `header` is its track, and its `data` is its offset there.
    fn scan(&self, _: &[u8], place: Place) -> Track {
        let header = usize::from(place.cylinder);
        let length = if place.side == 0 { self.stored(header).len() } else { 0 };
        let slot = |sector: usize| Slot {
            id: SectorId::at(place.sector(sector as u8), Density::Double, SECTOR_SIZE as u16),
            mark: DataMark::Fb,
            header,
            data: sector * SECTOR_SIZE,
        };
        (0..length / SECTOR_SIZE).map(slot).collect()
    }

    fn read<'a>(&'a self, _: &'a [u8], _: &'a Track, slot: &Slot) -> Sector<'a> {
        let written = self.written.get(&index_of(slot.id)).map(|sector| &sector[..]);
        slot.with_data(written.unwrap_or_else(|| slot.plain(self.stored(slot.header))), true)
    }

    fn write(
        &mut self,
        _: &mut Vec<u8>,
        slot: &Slot,
        data: &[u8],
        _: DataMark,
    ) -> Result<(), ImageError> {
        self.written.insert(index_of(slot.id), data.into());
        self.whole = OnceLock::new();
        Ok(())
    }

    fn format(&mut self, _: &mut Vec<u8>, _: Place, _: &[Sector]) -> Result<(), ImageError> {
        Err(self.cannot_hold("a floppy disk's tracks", Container::Dmk))
    }
}

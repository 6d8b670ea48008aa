//! Model III TRSDOS 1.3: recognising its directory, and translating it into NEWDOS form.
//!
//! The directory is one track: the GAT, the HIT, and 16 sectors of five 48-byte entries. A granule is three sectors,
//! and a lump is a track. The system's own modules have no entries.

use newdos_image::{Density, Image};

use super::evidence::is_plausible;
use super::read;
use super::survey::without_overrun;
use crate::{
    Attribute, Dec, Entry, Extent, Geometry, Hit, Lump, Password, SECTOR_SIZE, SectorData, System,
};

const SECTORS: u8 = 18;
const USUAL_TRACK: u8 = 17;
const ENTRY_SIZE: usize = 48;
const ENTRIES_PER_SECTOR: usize = 5;
const EXTENTS: usize = 0x16;

/// This system's hash of no password.
const BLANK_PASSWORD: Password = Password(0x5CEF);

/// The translated entry sectors that the 80 primary entries need. Extensions come after them.
const PRIMARY_SECTORS: u8 = 11;

type OldEntry = [u8; ENTRY_SIZE];

/// The entries of the readable sectors, each with its number, which is its place in the HIT.
fn entries(image: &Image, geometry: &Geometry) -> Vec<(usize, OldEntry)> {
    let start = geometry.directory().start.0;
    let mut entries = Vec::new();
    for sector in 0..usize::from(SECTORS) - 2 {
        if let Some(data) = read(image, geometry, start + 2 + sector as u32) {
            entries.extend((sector * ENTRIES_PER_SECTOR..).zip(data.as_chunks().0.iter().copied()));
        }
    }
    entries
}

/// The fields up to the extents lie as they do in a NEWDOS entry.
fn head(old: &OldEntry) -> Entry {
    Entry(std::array::from_fn(|at| if at < EXTENTS { old[at] } else { 0xFF }))
}

pub(super) fn detect(image: &Image, shape: &Geometry) -> Option<Geometry> {
    if (shape.density, shape.first_sector, shape.first_track, shape.sectors_per_track)
        != (Density::Double, 1, 0, SECTORS)
    {
        return None;
    }
    let named = read(image, shape, 0).map(|boot| boot[1] & 0x7F);
    let candidates = named.into_iter().chain([USUAL_TRACK]).map(|track| Geometry {
        system: System::Trsdos13,
        tracks: without_overrun(shape.tracks),
        sectors_per_granule: 3,
        granules_per_lump: 6,
        directory_lump: Lump(track),
        directory_sectors: SECTORS,
        ..*shape
    });
    candidates.into_iter().find(|geometry| is_directory(image, geometry))
}

/// The HIT must vouch for most files, unless the entry sectors end with the maker's name, as they do when new.
fn is_directory(image: &Image, geometry: &Geometry) -> bool {
    let start = geometry.directory().start.0;
    let signed = |data: SectorData| {
        data[ENTRY_SIZE * ENTRIES_PER_SECTOR..].windows(5).any(|word| word == b"Tandy")
    };
    let hit = read(image, geometry, start + 1).unwrap_or([0; SECTOR_SIZE]);
    let entries = entries(image, geometry);
    let files = entries
        .iter()
        .map(|(number, old)| (hit[*number], head(old)))
        .filter(|(_, entry)| entry.is_file());
    let confirmed = files
        .clone()
        .filter(|(hash, entry)| is_plausible(entry.name()) && *hash == entry.name().hash_code());
    2 * confirmed.count() > files.count()
        || (2..4).all(|sector| read(image, geometry, start + sector).is_some_and(signed))
}

/// The GAT, the HIT and the entry sectors of a NEWDOS directory with the same files, `None` for what is lost.
///
/// The files keep their order, and their month and year in bytes 1 and 2. The slots of BOOT/SYS and DIR/SYS stay empty.
pub(crate) fn translate(image: &Image, geometry: &Geometry) -> Vec<Option<SectorData>> {
    let slots = |sectors: std::ops::Range<u8>| sectors.flat_map(Dec::in_sector);
    let primaries: Vec<_> = slots(0..PRIMARY_SECTORS)
        .filter(|dec| ![Dec::BOOT, Dec::DIRECTORY].contains(dec))
        .collect();
    let mut extensions = slots(PRIMARY_SECTORS..31);
    let mut directory = Translation {
        hit: Hit([0; SECTOR_SIZE]),
        sectors: vec![[0; SECTOR_SIZE]; PRIMARY_SECTORS.into()],
    };
    let entries = entries(image, geometry);
    for (number, old) in entries.iter().filter(|(_, old)| is_plausible(head(old).name())) {
        directory.add(primaries[*number], old, &mut extensions);
    }
    let gat = read(image, geometry, geometry.directory().start.0).map(|mut gat| {
        for (track, byte) in gat[..0xC0].iter_mut().enumerate() {
            *byte |= if track % 0x60 < geometry.tracks.into() { 0xC0 } else { 0xFF };
        }
        gat
    });
    // One unreadable sector stands for any that are lost, so that their files are missed and not just absent.
    let lost = (entries.len() < ENTRIES_PER_SECTOR * (usize::from(SECTORS) - 2)).then_some(None);
    [gat, Some(directory.hit.0)]
        .into_iter()
        .chain(directory.sectors.into_iter().map(Some))
        .chain(lost)
        .collect()
}

struct Translation {
    hit: Hit,
    sectors: Vec<SectorData>,
}

impl Translation {
    fn add(&mut self, mut dec: Dec, old: &OldEntry, extensions: &mut impl Iterator<Item = Dec>) {
        let mut entry = head(old);
        entry.0[1] &= 0x0F;
        entry.set(Attribute::Extension, false);
        // The count here is of full sectors only.
        entry.set_size(
            u32::from(entry.sectors()) * SECTOR_SIZE as u32 + u32::from(entry.eof_byte()),
        );
        let rehash = |password| if password == BLANK_PASSWORD { Password::BLANK } else { password };
        entry.set_update_password(rehash(entry.update_password()));
        entry.set_access_password(rehash(entry.access_password()));
        let (in_use, hash) = (entry.has(Attribute::InUse), entry.name().hash_code());

        // A run's length is stored as it is, not less one.
        let runs = old[EXTENTS..].as_chunks().0.iter().take_while(|[track, _]| *track < 0xFE);
        let extents = runs.map(|&[track, run]| Extent {
            lump: Lump(track),
            index: run >> 5,
            count: run & 0x1F,
        });
        for (index, extent) in extents.filter(|extent| extent.count > 0).enumerate() {
            if index > 0 && index % Entry::MAX_EXTENTS == 0 {
                let Some(next) = extensions.next() else { break };
                entry.set_next(Some(next));
                self.store(dec, &entry, hash);
                (entry, dec) = (Entry::extension(dec), next);
                entry.set(Attribute::InUse, in_use);
            }
            entry.set_extent(index % Entry::MAX_EXTENTS, Some(extent));
        }
        self.store(dec, &entry, hash);
    }

    fn store(&mut self, dec: Dec, entry: &Entry, hash: u8) {
        let sector = usize::from(dec.sector());
        self.sectors.resize(self.sectors.len().max(sector + 1), [0; SECTOR_SIZE]);
        self.sectors[sector][dec.offset()..][..entry.0.len()].copy_from_slice(&entry.0);
        self.hit[dec] = if entry.has(Attribute::InUse) { hash } else { 0 };
    }
}

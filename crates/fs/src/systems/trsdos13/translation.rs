//! The directory's own form, and its translation into NEWDOS's.

use super::SECTORS;
use crate::layout::Probe;
use crate::systems::rules::Translated;
use crate::{Attribute, Dec, Entry, Extent, Hit, Lump, Password, SECTOR_SIZE, SectorData};

const ENTRY_SIZE: usize = 48;
const ENTRIES_PER_SECTOR: usize = 5;
const EXTENTS: usize = 0x16;

/// This system's hash of no password.
const BLANK_PASSWORD: Password = Password(0x5CEF);

/// The translated entry sectors that the 80 primary entries need. Extensions come after them.
const PRIMARY_SECTORS: u8 = 11;

type OldEntry = [u8; ENTRY_SIZE];

/// The entries of the readable sectors, each with its number, which is its place in the HIT.
fn entries(disk: Probe) -> Vec<(usize, OldEntry)> {
    let mut entries = Vec::new();
    for sector in 0..usize::from(SECTORS) - 2 {
        if let Some(data) = disk.directory_sector(2 + sector as u8) {
            entries.extend((sector * ENTRIES_PER_SECTOR..).zip(data.as_chunks().0.iter().copied()));
        }
    }
    entries
}

/// The fields up to the extents lie as they do in a NEWDOS entry.
fn head(old: &OldEntry) -> Entry {
    Entry(std::array::from_fn(|at| if at < EXTENTS { old[at] } else { 0xFF }))
}

/// The HIT must vouch for most files, unless the entry sectors end with the maker's name, as they do when new.
pub(super) fn is_directory(disk: Probe) -> bool {
    let signed = |data: SectorData| {
        data[ENTRY_SIZE * ENTRIES_PER_SECTOR..].windows(5).any(|word| word == b"Tandy")
    };
    let hit = disk.directory_sector(1).unwrap_or([0; SECTOR_SIZE]);
    let entries = entries(disk);
    let files = entries
        .iter()
        .map(|(number, old)| (hit[*number], head(old)))
        .filter(|(_, entry)| entry.is_file());
    let confirmed = files
        .clone()
        .filter(|(hash, entry)| entry.name().is_plausible() && *hash == entry.name().hash_code());
    2 * confirmed.count() > files.count()
        || (2..4).all(|sector| disk.directory_sector(sector).is_some_and(signed))
}

/// The GAT, the HIT and the entry sectors of a NEWDOS directory with the same files, `None` for what is lost.
///
/// The files keep their order, and their month and year in bytes 1 and 2. The slots of BOOT/SYS and DIR/SYS stay empty.
pub(super) fn translate(disk: Probe) -> Translated {
    let slots = |sectors: std::ops::Range<u8>| sectors.flat_map(Dec::in_sector);
    let primaries: Vec<_> = slots(0..PRIMARY_SECTORS)
        .filter(|dec| ![Dec::BOOT, Dec::DIRECTORY].contains(dec))
        .collect();
    let mut extensions = slots(PRIMARY_SECTORS..31);
    let mut directory = Translation {
        hit: Hit([0; SECTOR_SIZE]),
        sectors: vec![[0; SECTOR_SIZE]; PRIMARY_SECTORS.into()],
    };
    let entries = entries(disk);
    for (number, old) in entries.iter().filter(|(_, old)| head(old).name().is_plausible()) {
        directory.add(primaries[*number], old, &mut extensions);
    }
    let gat = disk.directory_sector(0).map(|mut gat| {
        for (track, byte) in gat[..0xC0].iter_mut().enumerate() {
            *byte |= if track % 0x60 < disk.geometry.tracks.into() { 0xC0 } else { 0xFF };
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

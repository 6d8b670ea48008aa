//! The directory in NEWDOS form, and the way back.
//!
//! The 80 entries keep their order in the first sectors, leaving out the slots of BOOT/SYS and DIR/SYS. A file's fifth
//! and later extents go in extensions, which have the sectors after those and exist only in the translation.

use std::collections::btree_map::Entry::{Occupied, Vacant};
use std::collections::{BTreeMap, VecDeque};

use super::entry::{OwnEntry, is_signed};
use super::format::SECTORS;
use super::password::swap_blanks;
use crate::layout::Probe;
use crate::systems::rules::{SlotUse, Translated};
use crate::{Attribute, Dec, DosError, Entry, Gat, Hit, SECTOR_SIZE, SectorData};

const GAT: u8 = 0;
const HIT: u8 = 1;
const FIRST_ENTRIES: u8 = 2;

const FILES: usize = OwnEntry::PER_SECTOR * (SECTORS - FIRST_ENTRIES) as usize;

/// The translated entry sectors that the primary entries need.
const PRIMARY_SECTORS: u8 = 11;
/// All the translated entry sectors.
const ENTRY_SECTORS: u8 = 30;

/// The slot of each entry, in the order of their numbers, which are their places in the HIT.
fn primaries() -> impl Iterator<Item = Dec> {
    let slots = (0..PRIMARY_SECTORS).flat_map(Dec::in_sector);
    slots.filter(|&dec| dec > Dec::DIRECTORY).take(FILES)
}

pub(super) fn slot_use(dec: Dec) -> SlotUse {
    match dec.sector() {
        PRIMARY_SECTORS..ENTRY_SECTORS => SlotUse::Extension,
        _ if primaries().any(|primary| primary == dec) => SlotUse::Primary,
        _ => SlotUse::Unused,
    }
}

/// The sector of the entry with this number, and its offset there.
fn place(number: usize) -> (u8, usize) {
    let sector = FIRST_ENTRIES + (number / OwnEntry::PER_SECTOR) as u8;
    (sector, number % OwnEntry::PER_SECTOR * OwnEntry::SIZE)
}

/// The entries of the readable sectors, each with its number.
fn entries(disk: Probe) -> Vec<(usize, OwnEntry)> {
    let mut entries = Vec::new();
    for first in (0..FILES).step_by(OwnEntry::PER_SECTOR) {
        if let Some(data) = disk.directory_sector(place(first).0) {
            entries.extend((first..).zip(data.as_chunks().0.iter().copied().map(OwnEntry)));
        }
    }
    entries
}

/// The HIT must vouch for most files, unless the entry sectors end with the maker's name, as they do when new.
pub(super) fn is_directory(disk: Probe) -> bool {
    let hit = disk.directory_sector(HIT).unwrap_or([0; SECTOR_SIZE]);
    let entries = entries(disk);
    let files = entries.iter().filter(|(_, own)| own.is_file());
    let confirmed = files.clone().filter(|(number, own)| {
        let name = own.head().name();
        name.is_plausible() && hit[*number] == name.hash_code()
    });
    let signed = |index| disk.directory_sector(index).is_some_and(|data| is_signed(&data));
    2 * confirmed.count() > files.count() || signed(FIRST_ENTRIES) && signed(FIRST_ENTRIES + 1)
}

pub(super) fn translate(disk: Probe) -> Translated {
    let (slots, own_hit): (Vec<_>, _) = (primaries().collect(), disk.directory_sector(HIT));
    let mut directory = Translation {
        hit: Hit([0; SECTOR_SIZE]),
        sectors: vec![[0; SECTOR_SIZE]; ENTRY_SECTORS.into()],
        spare: (PRIMARY_SECTORS..ENTRY_SECTORS).flat_map(Dec::in_sector).collect(),
    };
    let mut entries = entries(disk);
    // There are extensions enough for the live files, so those come first.
    entries.sort_by_key(|(_, own)| !own.is_file());
    for (number, own) in &entries {
        let (dec, head) = (slots[*number], own.head());
        if head.name().is_plausible() || own.is_file() {
            directory.add(dec, own);
        }
        if let Some(own_hit) = own_hit {
            directory.hit[dec] = own_hit[*number];
        }
    }
    let gat = disk.directory_sector(GAT).map(|mut bytes| {
        for (track, byte) in bytes[..0xC0].iter_mut().enumerate() {
            *byte |= if track % 0x60 < disk.geometry.tracks.into() { 0xC0 } else { 0xFF };
        }
        with_blank_swapped(disk, bytes)
    });
    // One unreadable sector stands for any that are lost, so that their files are missed and not just absent.
    let lost = (entries.len() < FILES).then_some(None);
    [gat, Some(directory.hit.0)]
        .into_iter()
        .chain(directory.sectors.into_iter().map(Some))
        .chain(lost)
        .collect()
}

/// A GAT with the disk's password translated, one way or the other.
fn with_blank_swapped(disk: Probe, bytes: SectorData) -> SectorData {
    let mut gat = Gat::new(bytes, *disk.geometry);
    gat.set_password(swap_blanks(gat.password()));
    gat.bytes
}

struct Translation {
    hit: Hit,
    sectors: Vec<SectorData>,
    /// The slots for extensions that are still unused.
    spare: VecDeque<Dec>,
}

impl Translation {
    fn add(&mut self, mut dec: Dec, own: &OwnEntry) {
        let mut entry = own.head();
        let (in_use, hash) = (entry.is_file(), entry.name().hash_code());
        for (index, extent) in own.extents().enumerate() {
            if index > 0 && index % Entry::MAX_EXTENTS == 0 {
                // A deleted file's extensions keep out of the way of new ones.
                let next = if in_use { self.spare.pop_front() } else { self.spare.pop_back() };
                let Some(next) = next else { break };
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
        self.sectors[usize::from(dec.sector())][dec.offset()..][..entry.0.len()]
            .copy_from_slice(&entry.0);
        self.hit[dec] = if entry.has(Attribute::InUse) { hash } else { 0 };
    }
}

/// Carries over only what changed, so that what the translation leaves out stays on the disk.
pub(super) fn translate_back(
    disk: Probe,
    old: &Translated,
    new: &Translated,
) -> Result<Vec<(u8, SectorData)>, DosError> {
    let mut changes = Changes { disk, sectors: BTreeMap::new() };
    let pair =
        |index: u8| sector(old, index).zip(sector(new, index)).filter(|(old, new)| old != new);
    if let Some((old, new)) = pair(GAT) {
        let [old, new] = [old, new].map(|gat| with_blank_swapped(disk, *gat));
        for ((own, old), new) in changes.sector(GAT)?.iter_mut().zip(old).zip(new) {
            *own = *own & !(old ^ new) | new & (old ^ new);
        }
    }
    if let Some((old, new)) = pair(HIT) {
        for (number, dec) in primaries().map(|dec| usize::from(dec.0)).enumerate() {
            if old[dec] != new[dec] {
                changes.sector(HIT)?[number] = new[dec];
            }
        }
    }
    if (FIRST_ENTRIES..FIRST_ENTRIES + ENTRY_SECTORS).any(|index| pair(index).is_some()) {
        for (number, dec) in primaries().enumerate() {
            let own = own_entry(new, dec).ok_or(DosError::DIRECTORY_FULL_EXTENDING)?;
            if Some(own) != own_entry(old, dec) {
                let (index, at) = place(number);
                changes.sector(index)?[at..][..OwnEntry::SIZE].copy_from_slice(&own.0);
            }
        }
    }
    Ok(changes.sectors.into_iter().collect())
}

/// The sectors of the disk's own directory that are being changed.
struct Changes<'a> {
    disk: Probe<'a>,
    sectors: BTreeMap<u8, SectorData>,
}

impl Changes<'_> {
    fn sector(&mut self, index: u8) -> Result<&mut SectorData, DosError> {
        Ok(match self.sectors.entry(index) {
            Occupied(place) => place.into_mut(),
            Vacant(place) => {
                place.insert(self.disk.directory_sector(index).ok_or(DosError::DIRECTORY_WRITE)?)
            }
        })
    }
}

fn sector(directory: &Translated, index: u8) -> Option<&SectorData> {
    directory.get(usize::from(index))?.as_ref()
}

/// The entry for the chain that begins in slot `primary`. `None` if its extents do not fit.
fn own_entry(directory: &Translated, primary: Dec) -> Option<OwnEntry> {
    let entry = |dec: Dec| {
        sector(directory, FIRST_ENTRIES + dec.sector()).map(|data| Entry::in_sector(data, dec))
    };
    let head = entry(primary)?;
    if head.0 == [0; 32] {
        return Some(OwnEntry([0; OwnEntry::SIZE]));
    }
    let chain = std::iter::successors(Some((primary, head)), |&(dec, last)| {
        let next = last.next()?;
        Some((next, entry(next).filter(|it| it.has(Attribute::Extension) && it.previous() == dec)?))
    });
    // One entry more than could fit is enough to tell, and ends any loop.
    let links = OwnEntry::MOST_EXTENTS.div_ceil(Entry::MAX_EXTENTS) + 1;
    let extents: Vec<_> =
        chain.take(links).flat_map(|(_, entry)| entry.extents().collect::<Vec<_>>()).collect();
    OwnEntry::new(&head, &extents)
}

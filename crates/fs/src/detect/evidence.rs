//! Whether a directory lies where a geometry says, and how long it is.

use newdos_image::Image;

use super::{is_marked, read};
use crate::extent::LINK;
use crate::{Attribute, Dec, Entry, FileName, Geometry, Hit, Lump, SectorData, System};

/// The HIT's byte for the directory's length on a NEWDOS disk: its sectors less 10.
const EXTRA_SECTORS: Dec = Dec(0x1F);

/// The lengths that a NEWDOS directory can have.
const LENGTHS: [u8; 5] = [10, 15, 20, 25, 30];

/// What was found at a geometry's directory.
pub(super) struct Evidence {
    pub(super) gat: Option<SectorData>,
    /// The entries in use.
    pub(super) entries: Vec<Entry>,
    /// The directory's length in sectors.
    pub(super) length: u8,
    /// The files whose hash is in the HIT.
    pub(super) confirmed: usize,
    /// DIR/SYS, under whatever name, begins at this lump.
    pub(super) owns_itself: bool,
}

/// Whether a name is one that a DOS, or a hand with a sector editor, might have given.
pub(crate) fn is_plausible(name: FileName) -> bool {
    name.0[0] != b' ' && name.0.iter().all(|byte| (b' '..=b'~').contains(byte))
}

/// Text can pass for a name, but has no byte that ends a list of extents.
fn is_named_file(entry: &Entry) -> bool {
    let ended = entry.extents().count() < Entry::MAX_EXTENTS || entry.0[0x1E] >= LINK;
    entry.is_file() && ended && is_plausible(entry.name())
}

fn begins_at(entry: &Entry, lump: Lump) -> bool {
    entry.has(Attribute::System)
        && entry.extents().next().is_some_and(|first| (first.lump, first.index) == (lump, 0))
}

/// Reads a supposed directory.
struct Reader<'a> {
    image: &'a Image,
    geometry: &'a Geometry,
    start: u32,
}

impl Reader<'_> {
    fn sector(&self, index: u8) -> Option<SectorData> {
        read(self.image, self.geometry, self.start + u32::from(index))
    }

    fn is_marked(&self, index: u8) -> bool {
        is_marked(self.image, self.geometry, self.start + u32::from(index))
    }

    /// The entries in use in these directory sectors.
    fn entries(&self, sectors: std::ops::Range<u8>) -> Vec<(Dec, Entry)> {
        let mut entries = Vec::new();
        for (index, data) in sectors.filter_map(|index| Some((index, self.sector(index)?))) {
            let slots =
                Dec::in_sector(index - 2).zip(data.as_chunks().0.iter().copied().map(Entry));
            entries.extend(slots.filter(|(_, entry)| entry.has(Attribute::InUse)));
        }
        entries
    }

    /// The HIT's word stands, as it does for the DOS, unless it would hide files or take in a file's data.
    fn newdos_length(&self, hit: Option<&Hit>, own: Option<&Entry>) -> u8 {
        let valid = |length: &u8| LENGTHS.contains(length);
        let by_hit = hit.and_then(|hit| hit[EXTRA_SECTORS].checked_add(10)).filter(valid);
        let by_extent =
            own.and_then(|own| own.extents().next()).map(|extent| 5 * extent.count).filter(valid);
        match (by_hit, by_extent) {
            (Some(short), Some(long)) if short < long => {
                if self.entries(short..long).iter().any(|(_, entry)| is_named_file(entry)) {
                    long
                } else {
                    short
                }
            }
            (Some(long), Some(short)) if short < long && !self.is_marked(short) => short,
            (Some(length), _) | (None, Some(length)) => length,
            (None, None) => {
                LENGTHS.into_iter().find(|&length| !self.is_marked(length)).unwrap_or(10)
            }
        }
    }
}

/// Examines the directory that `geometry` places. `named_by_boot` says that a boot sector gives its lump.
///
/// Any one structure may be lost, so any two that agree will do: the HIT with the entries; DIR/SYS with the boot sector
/// or with BOOT/SYS; or the boot sector with the marks.
pub(super) fn examine(image: &Image, geometry: &Geometry, named_by_boot: bool) -> Option<Evidence> {
    let reader = Reader { image, geometry, start: geometry.directory().start.0 };
    let mut entries = reader.entries(2..4);
    let marks_begin =
        || reader.is_marked(0) && !is_marked(image, geometry, reader.start.wrapping_sub(1));
    if !entries.iter().any(|(_, entry)| is_named_file(entry)) && !named_by_boot && !marks_begin() {
        return None;
    }
    entries.extend(reader.entries(4..geometry.directory_sectors.min(10)));
    let slot = |dec, lump| {
        entries
            .iter()
            .find(|(at, entry)| *at == dec && is_named_file(entry) && begins_at(entry, lump))
            .map(|e| e.1)
    };
    let (own, boot) = (slot(Dec::DIRECTORY, geometry.directory_lump), slot(Dec::BOOT, Lump(0)));
    let hit = reader.sector(1).map(Hit);
    let count = |entries: &[(Dec, Entry)]| {
        let files = entries.iter().filter(|(_, entry)| is_named_file(entry));
        let in_hit = |(dec, entry): &&(Dec, Entry)| {
            hit.as_ref().is_some_and(|hit| hit[*dec] == entry.name().hash_code())
        };
        (files.clone().count(), files.filter(in_hit).count())
    };
    let (files, confirmed) = count(&entries);
    let hit_agrees = confirmed >= 2 && 2 * confirmed > files || confirmed == 1 && files == 1;
    let proven = hit_agrees && (named_by_boot || own.is_some() || marks_begin())
        || own.is_some() && (named_by_boot || boot.is_some())
        || named_by_boot && files > 0 && 4 * files >= 3 * entries.len() && marks_begin();
    if !proven {
        return None;
    }
    let length = match geometry.system {
        System::Newdos => {
            reader.newdos_length(hit.as_ref().filter(|_| confirmed > 0), own.as_ref())
        }
        _ => geometry.directory_sectors,
    };
    entries.extend(reader.entries(10..length));
    Some(Evidence {
        gat: reader.sector(0),
        confirmed: count(&entries).1,
        entries: entries.into_iter().map(|(_, entry)| entry).collect(),
        length,
        owns_itself: own.is_some(),
    })
}

//! Whether a directory lies where a geometry says, and how long it is.

use newdos_image::Image;

use crate::layout::Probe;
use crate::systems::newdos::SystemSector;
use crate::{Attribute, Dec, Entry, Geometry, Hit, Lump, RelativeSector, SectorData};

/// What was found at a geometry's directory.
pub(super) struct Evidence {
    pub(super) gat: Option<SectorData>,
    /// What lies where a NEWDOS disk has its PDRIVE table.
    pub(super) table: Option<SystemSector>,
    /// The entries in use.
    pub(super) entries: Vec<Entry>,
    /// The directory's length in sectors.
    pub(super) length: u8,
    /// The files whose hash is in the HIT.
    pub(super) confirmed: usize,
    /// DIR/SYS, under whatever name, begins at this lump.
    pub(super) owns_itself: bool,
}

fn begins_at(entry: &Entry, lump: Lump) -> bool {
    entry.has(Attribute::System)
        && entry.extents().next().is_some_and(|first| (first.lump, first.index) == (lump, 0))
}

/// Examines the directory that `geometry` places. `named_by_boot` says that a boot sector gives its lump.
///
/// Any one structure may be lost, so any two that agree will do: the HIT with the entries; DIR/SYS with the boot sector
/// or with BOOT/SYS; or the boot sector with the marks.
pub(super) fn examine(image: &Image, geometry: &Geometry, named_by_boot: bool) -> Option<Evidence> {
    let (disk, start) = (Probe::new(image, geometry), geometry.directory().start);
    let mut entries = disk.entries(2..4);
    let marks_begin =
        || disk.is_marked(start) && !disk.is_marked(RelativeSector(start.0.wrapping_sub(1)));
    if !entries.iter().any(|(_, entry)| entry.is_named_file()) && !named_by_boot && !marks_begin() {
        return None;
    }
    entries.extend(disk.entries(4..geometry.directory_sectors));
    let slot = |dec, lump| {
        entries
            .iter()
            .find(|(at, entry)| *at == dec && entry.is_named_file() && begins_at(entry, lump))
            .map(|e| e.1)
    };
    let (own, boot) = (slot(Dec::DIRECTORY, geometry.directory_lump), slot(Dec::BOOT, Lump(0)));
    let hit = disk.directory_sector(1).map(Hit);
    let count = |entries: &[(Dec, Entry)]| {
        let files = entries.iter().filter(|(_, entry)| entry.is_named_file());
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
    let sound_hit = hit.as_ref().filter(|_| confirmed > 0);
    let length = geometry.system.rules().directory_length(disk, sound_hit, own.as_ref());
    entries.extend(disk.entries(geometry.directory_sectors.max(4)..length));
    Some(Evidence {
        gat: disk.directory_sector(0),
        table: disk.sector(SystemSector::LOCATION).map(SystemSector::from_bytes),
        confirmed: count(&entries).1,
        entries: entries.into_iter().map(|(_, entry)| entry).collect(),
        length,
        owns_itself: own.is_some(),
    })
}

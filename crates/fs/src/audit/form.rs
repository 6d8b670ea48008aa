//! The one right form of NEWDOS's own structures, which other systems are not held to.

use std::ops::Range;

use super::finding::Fault;
use super::owners::{LiveFile, fixed_granules, granule_bytes};
use crate::layout::LINK;
use crate::{
    Attribute, Dec, Entry, Gat, Geometry, Granule, Hit, MAX_LUMPS, RelativeSector, SECTOR_SIZE,
    Volume,
};

/// How a boot sector begins. The directory's lump follows.
pub(super) const BOOT_SIGNATURE: [u8; 2] = [0x00, 0xFE];

/// The bytes of an extension between its back link and its extents.
const EXTENSION_UNUSED: Range<usize> = 0x02..0x16;

/// Whether the boot sector gives the directory's place, and the HIT its length.
pub(super) fn pointers(volume: &Volume, hit: Option<&Hit>) -> impl Iterator<Item = Fault> {
    let geometry = volume.geometry();
    let (lump, sectors) = (geometry.directory_lump.0, geometry.directory_sectors);
    let place = match volume.read_sector(RelativeSector(0)) {
        Ok(boot) if !boot.starts_with(&BOOT_SIGNATURE) => Some(Fault::BootSignature),
        Ok([_, _, found, ..]) if found != lump => Some(Fault::BootPointer { found, lump }),
        _ => None,
    };
    let size =
        hit.map(|hit| hit[Dec::EXTRA_SECTORS]).filter(|&found| found != sectors.saturating_sub(10));
    place.into_iter().chain(size.map(|found| Fault::DirectorySize { found, sectors }))
}

/// BOOT/SYS and DIR/SYS begin with their own granules, and have more only if their length needs them.
pub(super) fn fixed_place(volume: &Volume, live: &LiveFile) -> Option<Fault> {
    let own = fixed_granules(volume, live.subject)?;
    let found: Vec<_> = live.chain.granules(volume.geometry()).collect();
    let needed = (live.entry.size() as usize).div_ceil(granule_bytes(volume));
    (!found.starts_with(&own) || found.len() > needed.max(own.len()))
        .then_some(Fault::Misplaced(live.subject))
}

/// BOOT/SYS and DIR/SYS have entries.
pub(super) fn own_entries(volume: &Volume) -> impl Iterator<Item = Fault> {
    let vacant = |&dec: &Dec| volume.entry(dec).is_ok_and(|entry| !entry.has(Attribute::InUse));
    [Dec::BOOT, Dec::DIRECTORY].into_iter().filter(vacant).map(Fault::NoOwnEntry)
}

/// `entry` without what the DOS never writes: a fifth extent, and in an extension anything but its links and extents.
pub(super) fn tidied(entry: &Entry) -> Entry {
    let mut tidy = *entry;
    if entry.has(Attribute::Extension) {
        tidy.0[EXTENSION_UNUSED].fill(0);
    }
    if entry.extents().count() == Entry::MAX_EXTENTS
        && entry.0[EXTENSION_UNUSED.end + 2 * Entry::MAX_EXTENTS] < LINK
    {
        tidy.set_next(None);
    }
    tidy
}

/// `gat` with every bit set that stands for no granule.
pub(super) fn padded(gat: &Gat, geometry: &Geometry) -> Gat {
    let mut padding = Gat::new([0xFF; SECTOR_SIZE], *geometry);
    (0..geometry.granules()).for_each(|at| padding.set_taken(Granule(at), false));
    let table = if gat.has_lockout_table() { MAX_LUMPS / 2 } else { MAX_LUMPS };
    let mut padded = gat.clone();
    for (at, byte) in padded.bytes.iter_mut().enumerate().take(MAX_LUMPS.into()) {
        *byte |= padding.bytes[at % usize::from(table)];
    }
    padded
}

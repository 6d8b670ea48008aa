//! Entering another disk's files where the DOS expects them.

use std::ops::Range;

use crate::format::{FormatError, claim_extent};
use crate::{Attribute, Dec, Entry, Extent, Geometry, Granule, Volume};

/// The slot of SYS0/SYS, which the boot sector expects in granule 1.
pub(super) const SYS0: Dec = Dec(2);

/// Enters files in the slots that they have on another disk, and gives the slots that were free for that. Each file is
/// its slot, its byte in the HIT, and its entry.
///
/// The files get no space. But given the `source` disk's geometry, the system's modules get the granules that match
/// their old ones, as they must on a disk that is to boot.
///
/// # Errors
/// [`FormatError::GatOverflow`] if those granules are not free, or a disk error.
pub fn keep_slots(
    volume: &mut Volume,
    files: &[(Dec, u8, Entry)],
    source: Option<&Geometry>,
) -> Result<Vec<Dec>, FormatError> {
    let (mut gat, mut hit, target) = (volume.gat()?, volume.hit()?, *volume.geometry());
    let source = source.filter(|it| it.sectors_per_granule == target.sectors_per_granule);
    let mut entries: Vec<(Dec, Entry)> = Vec::new();
    let mut overflow = None;
    for &(dec, hash, old) in files {
        if dec.sector() >= volume.entry_sectors()
            || hit[dec] != 0
            || volume.entry(dec)?.has(Attribute::InUse)
        {
            continue;
        }
        let mut entry = without_extents(old);
        if let Some((extent, source)) =
            old.extents().next().zip(source).filter(|_| is_system_module(dec, &old))
        {
            let extent = moved(extent, dec, source, &target)
                .filter(|&new| claim_extent(&mut gat, &target, new).is_ok());
            if extent.is_none() {
                overflow = Some(dec);
                break;
            }
            entry.set_extent(0, extent);
        }
        hit[dec] = hash;
        entries.push((dec, entry));
    }
    // The original writes each entry sector as it leaves it, and the tables last.
    for (dec, entry) in
        entries.iter().filter(|(dec, _)| overflow.is_none_or(|at: Dec| dec.sector() < at.sector()))
    {
        volume.write_entry(*dec, entry)?;
    }
    if overflow.is_some() {
        return Err(FormatError::GatOverflow);
    }
    volume.write_hit(&hit)?;
    volume.write_gat(&gat)?;
    Ok(entries.into_iter().map(|(dec, _)| dec).collect())
}

/// The files, with the system's modules one after another from SYS0 on, and none across the directory.
pub(super) fn packed(files: &[(Dec, u8, Entry)], disk: &Geometry) -> Vec<(Dec, u8, Entry)> {
    let (mut files, directory, mut next) = (files.to_vec(), directory(disk), 1);
    files.sort_by_key(|&(dec, ..)| dec != SYS0);
    for (_, _, entry) in files.iter_mut().filter(|(dec, _, entry)| is_system_module(*dec, entry)) {
        let Some(Extent { count, .. }) = entry.extents().next() else { continue };
        if next < directory.end && next + i32::from(count) > directory.start {
            next = directory.end;
        }
        entry.set_extent(0, Some(Extent::new(disk, Granule(next as u16), count)));
        next += i32::from(count);
    }
    files
}

/// The directory's granules.
fn directory(geometry: &Geometry) -> Range<i32> {
    let start = i32::from(geometry.granule(geometry.directory_lump, 0).0);
    start..start + i32::from(geometry.directory_sectors / geometry.sectors_per_granule.max(1))
}

/// Whether a file is in one of the slots where the DOS looks for SYS0 to SYS29.
fn is_system_module(dec: Dec, entry: &Entry) -> bool {
    entry.has(Attribute::System) && dec.0 < 0x80 && dec.sector() < 8
}

/// Where a system module goes: as far from the directory as it was.
fn moved(extent: Extent, dec: Dec, source: &Geometry, target: &Geometry) -> Option<Extent> {
    let (old, from, to) = (
        i32::from(source.granule(extent.lump, extent.index).0),
        directory(source),
        directory(target),
    );
    let new = match dec {
        SYS0 => 1,
        _ if old >= from.end => old - from.end + to.end,
        _ => old - from.start + to.start,
    };
    let new = u16::try_from(new).ok().filter(|&new| new < target.granules())?;
    Some(Extent::new(target, Granule(new), extent.count))
}

/// An entry as it is before its file has any space.
pub fn without_extents(mut entry: Entry) -> Entry {
    entry.set_next(None);
    (0..Entry::MAX_EXTENTS).for_each(|index| entry.set_extent(index, None));
    entry
}

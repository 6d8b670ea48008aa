//! Giving each file of a copy by file its entry on the destination, before any data moves.
//!
//! A file that the destination has keeps its entry. Any other takes the slot that it has on the source, if that
//! is free, and the rest then take what is left.

use newdos_fs::format::{self, FormatError};
use newdos_fs::{Attribute, Dec, DosError, Entry, Extent, Geometry, Granule, Volume};

use super::choose::Chosen;

/// The slot of SYS0/SYS, which the boot sector expects in granule 1.
const SYS0: Dec = Dec(2);

/// Gives the files that the destination has their new length, and frees what they no longer need.
pub(super) fn reuse_entries(volume: &mut Volume, files: &mut [Chosen]) -> Result<(), DosError> {
    let hit = volume.hit()?;
    let slots = (0..volume.entry_sectors()).flat_map(Dec::in_sector);
    for dec in slots.filter(|&dec| hit[dec] != 0 && ![Dec::BOOT, Dec::DIRECTORY].contains(&dec)) {
        let mut entry = volume.entry(dec)?;
        let is_it = |file: &&mut Chosen| {
            file.copy.is_none() && entry.is_file() && file.entry.name() == entry.name()
        };
        let Some(file) = files.iter_mut().find(is_it) else { continue };
        entry.set_size(file.entry.size());
        entry.set_record_length(file.entry.record_length() as u8);
        volume.write_entry(dec, &entry)?;
        if !entry.has(Attribute::KeepsSpace) {
            volume.trim(
                dec,
                entry
                    .sectors()
                    .div_ceil(volume.geometry().sectors_per_granule.max(1).into())
                    .into(),
            )?;
        }
        file.copy = Some(dec);
    }
    Ok(())
}

/// Enters files in the slots that they have on the source. On a `fresh` disk the system's modules also get the
/// granules that match their old ones.
pub(super) fn keep_slots(
    volume: &mut Volume,
    files: &mut [Chosen],
    source: &Geometry,
    fresh: bool,
) -> Result<(), FormatError> {
    let (mut gat, mut hit, target) = (volume.gat()?, volume.hit()?, *volume.geometry());
    let mut entries: Vec<(Dec, Entry)> = Vec::new();
    let mut overflow = None;
    for file in files.iter_mut().filter(|file| file.copy.is_none()) {
        let dec = file.dec;
        if dec.sector() >= volume.entry_sectors()
            || hit[dec] != 0
            || volume.entry(dec)?.has(Attribute::InUse)
        {
            continue;
        }
        let mut entry = without_extents(file.entry);
        if let Some(old) = file.entry.extents().next().filter(|_| fresh && is_system_module(file)) {
            let extent = moved(old, dec, source, &target)
                .filter(|&new| format::claim_extent(&mut gat, &target, new).is_ok());
            if extent.is_none() {
                overflow = Some(dec);
                break;
            }
            entry.set_extent(0, extent);
        }
        (hit[dec], file.copy) = (file.hash, Some(dec));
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
    Ok(volume.write_gat(&gat)?)
}

/// Enters a file wherever there is room.
pub(super) fn find_slot(volume: &mut Volume, file: &mut Chosen) -> Result<(), DosError> {
    file.copy = Some(volume.add_entry(&without_extents(file.entry), file.hash, file.seed)?);
    Ok(())
}

/// Whether a file is in one of the slots where the DOS looks for SYS0 to SYS29.
fn is_system_module(file: &Chosen) -> bool {
    file.entry.has(Attribute::System) && file.dec.0 < 0x80 && file.dec.sector() < 8
}

/// Where a system module goes: as far from the directory as it was.
fn moved(extent: Extent, dec: Dec, source: &Geometry, target: &Geometry) -> Option<Extent> {
    let directory = |geometry: &Geometry| {
        let start = i32::from(geometry.granule(geometry.directory_lump, 0).0);
        start..start + i32::from(geometry.directory_sectors / geometry.sectors_per_granule.max(1))
    };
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

fn without_extents(mut entry: Entry) -> Entry {
    entry.set_next(None);
    (0..Entry::MAX_EXTENTS).for_each(|index| entry.set_extent(index, None));
    entry
}

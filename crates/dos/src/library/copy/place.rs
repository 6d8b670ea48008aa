//! Giving each file of a copy by file its entry on the destination, before any data moves.
//!
//! A file that the destination has keeps its entry. Any other takes the slot that it has on the source, if that
//! is free, and the rest then take what is left.

use newdos_fs::format::{self, FormatError};
use newdos_fs::{Attribute, Dec, DosError, Geometry, Volume};

use super::choose::Chosen;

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
    let waiting = files.iter().filter(|file| file.copy.is_none());
    let waiting: Vec<_> = waiting.map(|file| (file.dec, file.hash, file.entry)).collect();
    let kept = format::keep_slots(volume, &waiting, fresh.then_some(source))?;
    for file in files.iter_mut().filter(|file| file.copy.is_none() && kept.contains(&file.dec)) {
        file.copy = Some(file.dec);
    }
    Ok(())
}

/// Enters a file wherever there is room.
pub(super) fn find_slot(volume: &mut Volume, file: &mut Chosen) -> Result<(), DosError> {
    file.copy =
        Some(volume.add_entry(&format::without_extents(file.entry), file.hash, file.seed)?);
    Ok(())
}

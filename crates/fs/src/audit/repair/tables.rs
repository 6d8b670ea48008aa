//! Mending the boot sector, and whole sectors of the directory.

use newdos_image::{DataMark, NewSector};

use super::room::is_filler;
use super::{Mended, UNSAFE, set_hash};
use crate::audit::form::BOOT_SIGNATURE;
use crate::audit::owners::all_granules;
use crate::systems::newdos::own_files;
use crate::{
    Attribute, Dec, DosError, Entry, Gat, Hit, RelativeSector, SECTOR_SIZE, SectorData, Volume,
};

/// Writes the boot sector's first three bytes, unless they may be the code of some other loader.
pub(super) fn point_boot_sector(volume: &mut Volume) -> Mended {
    let mut boot = volume.read_sector(RelativeSector(0))?;
    let has_twin =
        volume.read_sector(RelativeSector(1)).is_ok_and(|twin| twin.starts_with(&BOOT_SIGNATURE));
    if !(boot.starts_with(&BOOT_SIGNATURE) || has_twin || is_filler(&boot)) {
        return Err(UNSAFE);
    }
    boot[..BOOT_SIGNATURE.len()].copy_from_slice(&BOOT_SIGNATURE);
    boot[BOOT_SIGNATURE.len()] = volume.geometry().directory_lump.0;
    volume.write_sector(RelativeSector(0), &boot)?;
    Ok("corrected the boot sector's first three bytes".into())
}

pub(super) fn restore_marks(volume: &mut Volume) -> Mended {
    for index in 0..volume.geometry().directory_sectors {
        if let Ok(data) = volume.directory_sector(index) {
            volume.write_directory_sector(index, &data)?;
        }
    }
    Ok("rewrote them with the mark".into())
}

/// Frees a slot in the HIT, unless it may be a file's in a part of the directory that the geometry leaves out.
pub(super) fn clear_hash(volume: &mut Volume, dec: Dec) -> Mended {
    if dec.sector() >= volume.entry_sectors()
        && dec.sector() < volume.hit()?[Dec::EXTRA_SECTORS].saturating_add(8)
    {
        return Err(UNSAFE);
    }
    set_hash(volume, dec, 0)?;
    Ok("freed the slot".into())
}

/// Makes a lost directory sector readable, keeping what can be trusted of it. Later mends fill in the rest.
pub(super) fn rebuild_sector(volume: &mut Volume, index: u8) -> Mended {
    let sector = volume.geometry().in_directory(index);
    let stored = volume.read_raw(sector).ok().map(|(data, _)| data);
    let (data, action) = match (index, stored) {
        (_, Some(data)) if index < 2 || volume.is_translated() => {
            (data, "rewrote it as it was read".into())
        }
        (0, None) => {
            (new_gat(volume)?, "made a new one, without the disk's name, date and password".into())
        }
        (1, None) => (new_hit(volume)?, "made a new one".into()),
        (_, None) => (blank_sector(volume, index)?, "put an empty sector in its place".into()),
        (_, Some(_)) if volume.hit().is_err() => return Err(UNSAFE),
        (_, Some(data)) => trusted_entries(volume, index - 2, data),
    };
    if volume.write_marked_sector(sector, &data).is_err() {
        lay_sector(volume, sector)?;
        volume.write_marked_sector(sector, &data)?;
    }
    Ok(action)
}

/// Makes the entry of BOOT/SYS or DIR/SYS as FORMAT does.
pub(super) fn enter_own_file(volume: &mut Volume, dec: Dec) -> Mended {
    if !has_confirmed_size(volume) {
        return Err(UNSAFE);
    }
    let own = own_files(volume.geometry()).into_iter().find(|&(slot, _)| slot == dec);
    let (_, entry) = own.ok_or(UNSAFE)?;
    volume.write_entry(dec, &entry)?;
    set_hash(volume, dec, entry.name().hash_code())?;
    Ok("made a new one".into())
}

/// Whether the HIT agrees with the geometry on the directory's length.
pub(super) fn has_confirmed_size(volume: &Volume) -> bool {
    volume.hit().is_ok_and(|hit| {
        hit[Dec::EXTRA_SECTORS].saturating_add(10) == volume.geometry().directory_sectors
    })
}

/// The sector of an empty directory that can take the place of a lost one.
fn blank_sector(volume: &Volume, index: u8) -> Result<SectorData, DosError> {
    let entries: Vec<_> = volume.files().map(|(_, entry)| entry).collect();
    volume.rules().blank_sector(volume.geometry(), index, &entries).ok_or(UNSAFE)
}

/// A GAT that keeps the granules of every entry, and all the others too if some entries cannot be read.
fn new_gat(volume: &Volume) -> Result<SectorData, DosError> {
    let mut gat = Gat::new(blank_sector(volume, 0)?, *volume.geometry());
    let cautious = volume.lost_entry_sectors().next().is_some();
    all_granules(volume).for_each(|granule| gat.set_taken(granule, cautious));
    for (_, entry) in volume.slots().filter(|(_, entry)| entry.has(Attribute::InUse)) {
        entry
            .extents()
            .flat_map(|extent| extent.granules(volume.geometry()))
            .for_each(|at| gat.set_taken(at, true));
    }
    Ok(gat.bytes)
}

/// A HIT with the hash of every entry. A translated directory's slots are not the disk's own, so later mends fill that.
fn new_hit(volume: &Volume) -> Result<SectorData, DosError> {
    let mut hit = Hit(blank_sector(volume, 1)?);
    for (primary, entry) in volume.files().filter(|_| !volume.is_translated()) {
        volume
            .chain(primary)
            .entries
            .iter()
            .for_each(|&(dec, _)| hit[dec] = entry.name().hash_code());
    }
    Ok(hit.0)
}

/// An entry sector that failed its CRC, with the entries that the HIT does not vouch for marked as deleted.
fn trusted_entries(volume: &Volume, sector: u8, mut data: SectorData) -> (SectorData, String) {
    let mut kept = 0;
    for (dec, bytes) in Dec::in_sector(sector).zip(data.as_chunks_mut().0) {
        let mut entry = Entry(*bytes);
        entry.set(Attribute::InUse, entry.has(Attribute::InUse) && volume.entry(dec).is_ok());
        kept += usize::from(entry.has(Attribute::InUse));
        *bytes = entry.0;
    }
    (
        data,
        format!(
            "rewrote it with the entries that the HIT vouches for ({kept}); their lengths may be wrong"
        ),
    )
}

/// Formats the track again with `sector` added, if every other sector there can be carried over exactly.
fn lay_sector(volume: &mut Volume, sector: RelativeSector) -> Result<(), DosError> {
    let geometry = *volume.geometry();
    let address = geometry.address(sector).ok_or(DosError::TRACK_TOO_HIGH)?;
    let mut sectors = Vec::new();
    for old in
        volume.image().track(address.cylinder, address.side).filter(|old| old.id.address != address)
    {
        if !old.crc_ok || !old.id_crc_ok || old.id.density != geometry.density {
            return Err(UNSAFE);
        }
        let (id, data) = (old.id, old.data.into_owned());
        sectors.push(NewSector {
            track: id.track,
            side: id.side,
            sector: id.address.sector,
            mark: old.mark,
            data,
        });
    }
    let usual = (address.cylinder >> u8::from(geometry.double_step), address.side);
    let (track, side) = sectors.first().map_or(usual, |other| (other.track, other.side));
    sectors.push(NewSector {
        track,
        side,
        sector: address.sector,
        mark: DataMark::Fb,
        data: vec![0; SECTOR_SIZE],
    });
    let laid =
        volume.image_mut().format_track(address.cylinder, address.side, geometry.density, &sectors);
    laid.map_err(|_| DosError::WRITE_FAULT)
}

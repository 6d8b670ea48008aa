//! Mending who owns which granules.

use super::entries::{numbered, release};
use super::room::{add_entry, holds_data, spare_granule};
use super::tables::has_confirmed_size;
use super::{Mended, UNSAFE, edit_entry, edit_gat, lock_out};
use crate::audit::finding::{Run, Subject};
use crate::audit::owners::{Owners, fixed_granules, granule_bytes, is_readable, is_structure};
use crate::{Dec, DosError, Entry, Extent, FileName, Granule, Password, SECTOR_SIZE, Volume};

const LOST: FileName = FileName(*b"LOST    CHK");

/// Gives BOOT/SYS or DIR/SYS its own granules again, provided that the HIT confirms the directory's size.
pub(super) fn put_in_place(volume: &mut Volume, file: Subject) -> Mended {
    if !has_confirmed_size(volume) {
        return Err(UNSAFE);
    }
    set_granules(volume, file.dec, &fixed_granules(volume, file).ok_or(UNSAFE)?)?;
    Ok("rewrote its extents".into())
}

/// Ends a file before the first of its granules that is not on the disk.
pub(super) fn cut_off_disk(volume: &mut Volume, file: Subject) -> Mended {
    let all = granules_of(volume, file.dec);
    let kept = all.iter().take_while(|granule| granule.0 < volume.geometry().granules()).count();
    set_granules(volume, file.dec, &all[..kept])?;
    Ok(if kept == all.len() {
        "rewrote the extent".into()
    } else {
        format!("cut the file before its granule number {kept}")
    })
}

/// Gives `file` a copy of the shared granules, so that it and the other owner each read as before.
pub(super) fn unshare(volume: &mut Volume, file: Subject, run: Run, with_itself: bool) -> Mended {
    if is_structure(volume, file.dec) {
        return Err(UNSAFE);
    }
    let needed = (volume.entry(file.dec)?.size() as usize).div_ceil(granule_bytes(volume));
    let old = granules_of(volume, file.dec);
    let is_shared =
        |at: usize| run.contains(old[at]) && (!with_itself || old[..at].contains(&old[at]));
    let mut new = Vec::new();
    for (at, &granule) in old.iter().enumerate() {
        if !is_shared(at) {
            new.push(granule);
        } else if at < needed {
            // A copy of a bad sector would pass for a good one.
            is_readable(volume, granule).then_some(()).ok_or(UNSAFE)?;
            new.push(copy_granule(volume, granule)?);
        }
    }
    set_granules(volume, file.dec, &new)?;
    Ok(if (0..old.len().min(needed)).any(is_shared) {
        "gave it a copy of that space; only one owner's data there can be right".into()
    } else {
        "took that space from it, as it lay past the file's end".into()
    })
}

/// Moves the granule that holds byte `offset` of `file`, and locks the old one out.
pub(super) fn move_off_bad_sector(volume: &mut Volume, file: Subject, offset: u32) -> Mended {
    let mut granules = granules_of(volume, file.dec);
    let place = granules.get_mut(offset as usize / granule_bytes(volume)).ok_or(UNSAFE)?;
    let bad = *place;
    if is_structure(volume, file.dec)
        || Owners::of(volume).clashes.iter().any(|&(shared, _)| shared == bad)
    {
        return Err(UNSAFE);
    }
    *place = copy_granule(volume, bad)?;
    set_granules(volume, file.dec, &granules)?;
    edit_gat(volume, Run { first: bad, last: bad }, lock_out)?;
    Ok(format!("moved what could be read to sound space, and locked granule {} out", bad.0))
}

/// Frees granules that nobody owns, or makes a file of them if they hold anything.
pub(super) fn reclaim(volume: &mut Volume, run: Run) -> Mended {
    // The owner may be in a directory sector that could not be rebuilt.
    if volume.lost_entry_sectors().next().is_some() {
        return Err(UNSAFE);
    }
    let granules: Vec<_> = run.granules().collect();
    let Some(last) = granules.iter().rposition(|&granule| holds_data(volume, granule)) else {
        edit_gat(volume, run, |gat, at| gat.set_taken(at, false))?;
        return Ok("freed that space, which held nothing".into());
    };
    let name = numbered(volume, LOST, 1)?;
    let mut entry = Entry::primary(name, Password::BLANK, 0);
    entry.set_size(((last + 1) * granule_bytes(volume)) as u32);
    let dec = add_entry(volume, &entry, name.hash_code(), name.hash_code())?;
    set_granules(volume, dec, &granules[..=last])?;
    Ok(format!("kept what it holds as {name}"))
}

fn granules_of(volume: &Volume, dec: Dec) -> Vec<Granule> {
    volume.chain(dec).granules(volume.geometry()).collect()
}

/// Copies what can be read of `source` to a spare granule, and takes that.
fn copy_granule(volume: &mut Volume, source: Granule) -> Result<Granule, DosError> {
    let (mut gat, geometry, target) = (volume.gat()?, *volume.geometry(), spare_granule(volume)?);
    for (from, to) in geometry.sectors_of(source).zip(geometry.sectors_of(target)) {
        let (data, _) = volume.read_raw(from).unwrap_or(([0; SECTOR_SIZE], false));
        volume.write_sector(to, &data)?;
    }
    gat.set_taken(target, true);
    volume.write_gat(&gat)?;
    Ok(target)
}

/// Rewrites a file's extents as `granules`, adding and releasing extensions to suit. The GAT is left alone.
fn set_granules(volume: &mut Volume, primary: Dec, granules: &[Granule]) -> Result<(), DosError> {
    let (geometry, longest) =
        (*volume.geometry(), volume.rules().conventions().allocation.longest_extent);
    let runs = granules.chunk_by(|a, b| a.0 + 1 == b.0).flat_map(|run| run.chunks(longest.into()));
    let extents: Vec<_> = runs.map(|run| Extent::new(&geometry, run[0], run.len() as u8)).collect();
    let hash = volume.entry(primary)?.name().hash_code();
    let mut spare = volume.chain(primary).sound()?.entries.into_iter().skip(1).map(|(dec, _)| dec);
    let (mut dec, mut rest) = (primary, extents.as_slice());
    loop {
        let (own, later) = rest.split_at(rest.len().min(Entry::MAX_EXTENTS));
        let next = match later {
            [] => None,
            _ => Some(
                spare
                    .next()
                    .map_or_else(|| add_entry(volume, &Entry::extension(dec), hash, dec.0), Ok)?,
            ),
        };
        edit_entry(volume, dec, |entry| {
            (0..Entry::MAX_EXTENTS)
                .for_each(|index| entry.set_extent(index, own.get(index).copied()));
            entry.set_next(next);
        })?;
        match next {
            Some(next) => (dec, rest) = (next, later),
            None => return spare.try_for_each(|dec| release(volume, dec)),
        }
    }
}

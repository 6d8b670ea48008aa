//! Mending names and the links between entries.

use super::{Mended, UNSAFE, edit_entry, set_hash};
use crate::audit::check::orphans;
use crate::audit::finding::Subject;
use crate::audit::owners::Owners;
use crate::{Attribute, Dec, DosError, Entry, FileName, Volume};

/// Links the entry in slot `last` to the extension that names it as its predecessor, or ends the chain there.
pub(super) fn relink(volume: &mut Volume, last: Dec) -> Mended {
    let target = volume.entry(last)?.next().filter(|dec| dec.sector() < volume.entry_sectors());
    let target = target.map(|dec| volume.entry(dec).map(|entry| (dec, entry))).transpose()?;
    let inactive =
        target.filter(|(_, entry)| entry.has(Attribute::Extension) && !entry.has(Attribute::InUse));
    let mut candidates = orphans(volume, &Owners::of(volume)).into_iter().chain(inactive);
    match candidates.find(|(_, entry)| entry.previous() == last) {
        Some((dec, _)) => adopt(volume, last, dec),
        None => {
            edit_entry(volume, last, |entry| entry.set_next(None))?;
            Ok(format!("ended the chain at entry {:02X}H", last.0))
        }
    }
}

fn adopt(volume: &mut Volume, last: Dec, extension: Dec) -> Mended {
    edit_entry(volume, extension, |entry| entry.set(Attribute::InUse, true))?;
    edit_entry(volume, last, |entry| link(entry, extension))?;
    Ok(format!("linked entry {:02X}H to its extension {:02X}H", last.0, extension.0))
}

/// Puts the link where the entry's extents end, which in a damaged entry may be before its tail.
fn link(entry: &mut Entry, extension: Dec) {
    let used = entry.extents().count();
    entry.set_next(Some(extension));
    if used < Entry::MAX_EXTENTS {
        let (tail, at) = (entry.0.len() - 2, entry.0.len() - 2 - 2 * (Entry::MAX_EXTENTS - used));
        entry.0.copy_within(tail.., at);
    }
}

/// Settles an extension that `previous` links to, but that names another predecessor.
pub(super) fn link_back(volume: &mut Volume, extension: Dec, previous: Dec) -> Mended {
    let named = volume.entry(extension)?.previous();
    let has_other_owner = volume
        .entry(named)
        .is_ok_and(|entry| entry.has(Attribute::InUse) && entry.next() == Some(extension));
    let has_own =
        orphans(volume, &Owners::of(volume)).iter().any(|(_, entry)| entry.previous() == previous);
    if has_other_owner || has_own {
        return relink(volume, previous);
    }
    edit_entry(volume, extension, |entry| entry.0[1] = previous.0)?;
    Ok("corrected the back link".into())
}

/// Gives an extension back to the file that is too short without it, or else releases its slot.
/// Its granules stay taken, to be reclaimed as any lost ones are.
pub(super) fn settle_orphan(volume: &mut Volume, dec: Dec) -> Mended {
    let (owners, previous) = (Owners::of(volume), volume.entry(dec)?.previous());
    let wanted = owners.files.iter().any(|file| {
        file.chain.entries.last().is_some_and(|&(last, _)| last == previous)
            && file.entry.size() > file.allocated(volume)
    });
    if wanted {
        return adopt(volume, previous, dec);
    }
    // An orphan's own extension waits for the outcome of the one before it.
    let follows_orphan = orphans(volume, &owners).iter().any(|&(other, entry)| {
        other == previous && entry.next() == Some(dec) && entry.previous() != dec
    });
    if follows_orphan {
        return Err(UNSAFE);
    }
    release(volume, dec)?;
    Ok("released the entry".into())
}

pub(super) fn release(volume: &mut Volume, dec: Dec) -> Result<(), DosError> {
    edit_entry(volume, dec, |entry| entry.set(Attribute::InUse, false))?;
    set_hash(volume, dec, 0)
}

pub(super) fn rename_apart(volume: &mut Volume, file: Subject) -> Mended {
    let name = numbered(volume, file.name, 2)?;
    volume.rename(file.dec, name)?;
    Ok(format!("renamed it {name}"))
}

/// `name` with the lowest number from `first` up that makes it a name of its own.
pub(super) fn numbered(volume: &Volume, name: FileName, first: u16) -> Result<FileName, DosError> {
    let with_number = |number: u16| {
        let digits = number.to_string();
        let mut numbered = name;
        numbered.0[name.stem().len().min(8 - digits.len())..][..digits.len()]
            .copy_from_slice(digits.as_bytes());
        numbered
    };
    let taken: Vec<_> = volume.files().map(|(_, entry)| entry.name()).collect();
    (first..1000)
        .map(with_number)
        .find(|name| !taken.contains(name))
        .ok_or(DosError::DIRECTORY_FULL)
}

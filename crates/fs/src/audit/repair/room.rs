//! Finding room for a repair without giving up a deleted file.

use crate::audit::owners::{Owners, all_granules, is_readable};
use crate::audit::undelete::deleted_files;
use crate::{Attribute, Dec, DosError, Entry, Granule, SectorData, Volume};

/// What it would cost to use a granule or a slot. Less is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Cost {
    Nothing,
    /// What is there has no name, but carving might find it.
    Leftovers,
    /// It is part of a deleted file that can no longer be brought back whole.
    Remains,
    /// It is part of one that can. It is never used.
    DeletedFile,
}

/// The slots and granules of the deleted files.
struct Graves {
    slots: Vec<(Dec, Cost)>,
    granules: Vec<(Granule, Cost)>,
}

impl Graves {
    fn of(volume: &Volume) -> Self {
        let mut graves = Self { slots: Vec::new(), granules: Vec::new() };
        for file in deleted_files(volume) {
            let cost =
                if file.prospect.allows_undeleting() { Cost::DeletedFile } else { Cost::Remains };
            let chain = volume.chain(file.dec);
            graves.slots.extend(chain.entries.iter().map(|&(dec, _)| (dec, cost)));
            graves.granules.extend(chain.granules(volume.geometry()).map(|at| (at, cost)));
        }
        graves
    }
}

/// The first of the places that cost least, unless each would cost a deleted file.
fn cheapest<T: Copy + PartialEq>(
    places: impl Iterator<Item = T>,
    graves: &[(T, Cost)],
    otherwise: impl Fn(T) -> Cost,
) -> Option<T> {
    let mut best: Option<(T, Cost)> = None;
    for place in places {
        let named = graves.iter().filter(|grave| grave.0 == place).map(|grave| grave.1).max();
        match named.unwrap_or_else(|| otherwise(place)) {
            Cost::Nothing => return Some(place),
            cost if cost < best.map_or(Cost::DeletedFile, |best| best.1) => {
                best = Some((place, cost))
            }
            _ => {}
        }
    }
    best.map(|(place, _)| place)
}

/// A granule that is sound, and free by every account.
pub(super) fn spare_granule(volume: &Volume) -> Result<Granule, DosError> {
    let (gat, owners) = (volume.gat()?, Owners::of(volume));
    let free = all_granules(volume).filter(|&at| {
        !gat.is_taken(at)
            && !gat.is_locked_out(at)
            && owners.of_granule(at).is_none()
            && is_readable(volume, at)
    });
    let unnamed = |at| if holds_data(volume, at) { Cost::Leftovers } else { Cost::Nothing };
    cheapest(free, &Graves::of(volume).granules, unnamed).ok_or(DosError::DISK_FULL)
}

/// As [`Volume::add_entry`], in a slot that no deleted file needs.
pub(super) fn add_entry(
    volume: &mut Volume,
    entry: &Entry,
    hash: u8,
    seed: u8,
) -> Result<Dec, DosError> {
    let free = volume.slots_for(entry, seed)?.into_iter();
    let free = free.filter(|&dec| volume.entry(dec).is_ok_and(|old| !old.has(Attribute::InUse)));
    let dec = cheapest(free, &Graves::of(volume).slots, |_| Cost::Nothing);
    let dec = dec.ok_or(DosError::DIRECTORY_FULL)?;
    volume.fill_slot(dec, entry, hash).map(|()| dec)
}

/// Whether each file that could be undeleted `before` a mend still can be after it, or is alive again.
pub(super) fn spares_deleted_files(before: &Volume, after: &Volume) -> bool {
    let recoverable = |volume| {
        let files = deleted_files(volume).into_iter();
        files
            .filter(|file| file.prospect.allows_undeleting())
            .map(|file| (file.dec, file.entry.name()))
    };
    // With no GAT nothing can be undeleted, so making one loses nothing.
    let at_stake: Vec<_> = recoverable(before).filter(|_| before.gat().is_ok()).collect();
    let live = after.files().map(|(dec, entry)| (dec, entry.name()));
    let left: Vec<_> = recoverable(after).chain(live).collect();
    at_stake.iter().all(|file| left.contains(file))
}

pub(super) fn holds_data(volume: &Volume, granule: Granule) -> bool {
    let mut sectors =
        volume.geometry().sectors_of(granule).filter_map(|sector| volume.read_raw(sector).ok());
    sectors.any(|(data, _)| !is_filler(&data))
}

/// Whether a sector holds only the one or two bytes, repeated, that formatting leaves.
pub(super) fn is_filler(data: &SectorData) -> bool {
    [[0x00; 2], [0xE5; 2], [0x6D, 0xB6]].iter().any(|fill| data.chunks(2).all(|pair| pair == fill))
}

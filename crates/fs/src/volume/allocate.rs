//! Giving a file more granules, in the original's order.
//!
//! The search starts just after the file's last extent (at granule 0 if its last entry has none), takes
//! every free granule that it meets, and wraps once. A taken granule ends the extent being grown. When
//! the entry has no room for another, an extension is made at once, before a free granule is known to
//! exist, and the search may wrap once more.
//!
//! The other systems also grow the last extent while they can, but begin the search for each new one at a fixed place.

use super::directory::REPAIR;
use crate::systems::Allocation;
use crate::{Attribute, Dec, DosError, Entry, Extent, Gat, Geometry, Granule, Volume};

/// Whether a file that grows takes more than it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    /// Up to three more granules, if they need no new entry. Closing the file gives them back.
    WithSpare,
    /// Only what is needed.
    Exact,
}

const SPARE_GRANULES: u32 = 3;

/// Why a search through the GAT ended.
enum Outcome {
    Satisfied,
    EntryFull,
    /// The file has all the extents that its system allows.
    FileFull,
    DiskFull,
    /// The GAT offers this granule, but it is not free.
    Clash(Granule),
}

/// A search for granules on behalf of a file's last entry.
struct Search {
    gat: Gat,
    entry: Entry,
    /// The extent being grown, or the empty place where the next begins.
    slot: usize,
    at: Granule,
    wrapped: bool,
    rules: &'static Allocation,
    /// The extents that the file may still get.
    extents_left: usize,
}

impl Search {
    /// Moves to where the search for a new extent begins, if that is a fixed place.
    fn begin_extent(&mut self, geometry: &Geometry) {
        if let Some(lump) = self.rules.first_fit_from {
            (self.at, self.wrapped) = (geometry.granule(lump, 0), false);
        }
    }

    fn take(&mut self, wanted: &mut u32, volume: &Volume, owned: &[bool]) -> Outcome {
        let geometry = volume.geometry();
        while *wanted > 0 {
            if self.at.0 >= geometry.granules() {
                if self.wrapped {
                    return Outcome::DiskFull;
                }
                (self.at, self.wrapped) = (Granule(0), true);
            }
            let free = !self.gat.is_taken(self.at);
            let growing = self.entry.extents().nth(self.slot);
            let extent = match growing {
                Some(open) if free && open.count < self.rules.longest_extent && self.at.0 > 0 => {
                    Some(Extent { count: open.count + 1, ..open })
                }
                Some(_) if self.rules.first_fit_from.is_some() && self.gat.free_granules() == 0 => {
                    return Outcome::DiskFull;
                }
                Some(_) if self.extents_left == 0 => return Outcome::FileFull,
                Some(_) if self.slot + 1 == Entry::MAX_EXTENTS => return Outcome::EntryFull,
                Some(_) => {
                    self.slot += 1;
                    self.begin_extent(geometry);
                    continue;
                }
                None => free.then(|| Extent::new(geometry, self.at, 1)),
            };
            if let Some(Extent { count, .. }) = extent {
                if owned.get(usize::from(self.at.0)) == Some(&true) {
                    return Outcome::Clash(self.at);
                }
                self.entry.set_extent(self.slot, extent);
                self.gat.set_taken(self.at, true);
                *wanted -= 1;
                self.extents_left = self.extents_left.saturating_sub((count == 1).into());
            }
            self.at.0 += 1;
        }
        Outcome::Satisfied
    }
}

impl Volume {
    /// Adds `wanted` granules to the file in slot `primary`. What was found before a failure stays the file's.
    pub(crate) fn extend(
        &mut self,
        primary: Dec,
        mut wanted: u32,
        growth: Growth,
    ) -> Result<(), DosError> {
        self.check_writable()?;
        let (rules, mut chain) =
            (&self.rules().conventions().allocation, self.chain(primary).sound()?);
        let extents_left = rules.most_extents.saturating_sub(chain.extents().count());
        let (mut dec, mut entry) = chain.entries.pop().ok_or(DosError::BAD_DIRECTORY_DATA)?;
        let used = entry.extents().count();
        // Stale bytes after the end mark must not come to life as the list grows.
        (used..Entry::MAX_EXTENTS).for_each(|index| entry.set_extent(index, None));
        entry.set_next(None);
        let last =
            entry.extents().last().and_then(|extent| extent.granules(self.geometry()).next_back());
        let at = Granule(last.map_or(0, |granule| granule.0 + 1));
        let mut search = Search {
            gat: self.gat()?,
            entry,
            slot: used.saturating_sub(1),
            at,
            wrapped: false,
            rules,
            extents_left,
        };
        if last.is_none() {
            search.begin_extent(self.geometry());
        }
        let owned = self.owned_granules();
        loop {
            let outcome = search.take(&mut wanted, self, &owned);
            match outcome {
                Outcome::Clash(granule) => return Err(self.refuse_clash(granule)),
                Outcome::Satisfied
                    if growth == Growth::WithSpare && rules.first_fit_from.is_none() =>
                {
                    search.take(&mut { SPARE_GRANULES }, self, &owned);
                }
                _ => {}
            }
            self.write_entry(dec, &search.entry)?;
            self.write_gat(&search.gat)?;
            match outcome {
                Outcome::EntryFull => {}
                Outcome::Satisfied => return Ok(()),
                Outcome::FileFull => return Err(self.refuse_scattered(rules)),
                _ => return Err(DosError::DISK_FULL),
            }
            let extension = Entry::extension(dec);
            let next = self.add_entry(&extension, self.hit()?[dec], dec.0)?;
            search.entry.set_next(Some(next));
            self.write_entry(dec, &search.entry)?;
            (dec, search.entry, search.slot, search.wrapped) = (next, extension, 0, false);
            search.begin_extent(self.geometry());
        }
    }

    /// For each granule, whether an entry in use names it, or the boot sector or the directory lies in it.
    fn owned_granules(&self) -> Vec<bool> {
        let geometry = self.geometry();
        let directory = geometry.directory();
        let mut owned: Vec<bool> = (0..geometry.granules())
            .map(|at| {
                at == 0
                    || geometry.sectors_of(Granule(at)).any(|sector| directory.contains(&sector))
            })
            .collect();
        for (_, entry) in self.slots().filter(|(_, entry)| entry.has(Attribute::InUse)) {
            for granule in entry.extents().flat_map(|extent| extent.granules(geometry)) {
                if let Some(flag) = owned.get_mut(usize::from(granule.0)) {
                    *flag = true;
                }
            }
        }
        owned
    }

    fn refuse_scattered(&mut self, rules: &Allocation) -> DosError {
        let why = format!(
            "a {} file has at most {} extents, and the free space is too scattered; copy the files to a new disk",
            self.geometry().system,
            rules.most_extents
        );
        self.refuse(DosError::DIRECTORY_FULL_EXTENDING, why)
    }

    fn refuse_clash(&mut self, granule: Granule) -> DosError {
        let owns = |dec| self.chain(dec).granules(self.geometry()).any(|own| own == granule);
        let owner =
            self.files().find(|(dec, _)| owns(*dec)).map(|(_, entry)| entry.name().to_string());
        let owner = owner.as_deref().unwrap_or("the disk's own structures");
        let why = format!(
            "the GAT shows granule {} as free, but it belongs to {owner}, so nothing was written there; {REPAIR}",
            granule.0
        );
        self.refuse(DosError::BAD_DIRECTORY_DATA, why)
    }
}

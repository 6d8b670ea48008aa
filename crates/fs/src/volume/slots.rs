//! Choosing a slot of the directory for a new entry.

use super::directory::REPAIR;
use crate::systems::SlotUse;
use crate::{Attribute, Dec, DosError, Entry, Volume};

impl Volume {
    /// The number of slots that the HIT shows as free.
    ///
    /// # Errors
    /// As [`Self::hit`].
    pub fn free_slots(&self) -> Result<usize, DosError> {
        let is_real = |&dec: &Dec| {
            !matches!(self.rules().slot_use(dec), SlotUse::Extension | SlotUse::Unused)
        };
        Ok(self.hit()?.free_slots(self.entry_sectors(), 0).filter(is_real).count())
    }

    /// Enters a new file in the slot that the DOS would choose. The caller has found the name absent.
    ///
    /// # Errors
    /// DIRECTORY SPACE FULL; BAD DIRECTORY DATA if the HIT offers a slot that is in use; a disk error.
    pub fn add_file(&mut self, entry: &Entry) -> Result<Dec, DosError> {
        let hash = entry.name().hash_code();
        self.add_entry(entry, hash, hash)
    }

    /// Puts `entry` in the first free slot from the sector that `seed` picks, under `hash` in the HIT.
    ///
    /// # Errors
    /// As [`Self::add_file`].
    pub fn add_entry(&mut self, entry: &Entry, hash: u8, seed: u8) -> Result<Dec, DosError> {
        self.check_writable()?;
        let dec = *self.slots_for(entry, seed)?.first().ok_or(DosError::DIRECTORY_FULL)?;
        self.fill_slot(dec, entry, hash).map(|()| dec)
    }

    /// The slots that the HIT offers for a new entry, in the order that the DOS takes them.
    pub(crate) fn slots_for(&self, entry: &Entry, seed: u8) -> Result<Vec<Dec>, DosError> {
        let (rules, hit, lost) =
            (self.rules(), self.hit()?, self.lost_entry_sectors().collect::<Vec<_>>());
        let free = |seed, wanted| {
            let slots = hit.free_slots(self.entry_sectors(), seed);
            slots
                .filter(|&dec| rules.slot_use(dec) == wanted && !lost.contains(&dec.sector()))
                .collect::<Vec<_>>()
        };
        if self.is_translated() {
            let is_extension = entry.has(Attribute::Extension);
            return Ok(free(0, if is_extension { SlotUse::Extension } else { SlotUse::Primary }));
        }
        let mut slots = free(seed, SlotUse::Any);
        if self.gat().is_ok_and(|gat| rules.lends_module_slots(&gat.bytes)) {
            slots.extend(free(seed, SlotUse::Module));
        }
        Ok(slots)
    }

    /// Puts `entry` in a slot that the HIT offers, under `hash`. A file gets today's date.
    pub(crate) fn fill_slot(&mut self, dec: Dec, entry: &Entry, hash: u8) -> Result<(), DosError> {
        let mut hit = self.hit()?;
        if self.entry(dec)?.has(Attribute::InUse) {
            let why = format!(
                "the HIT shows directory slot {:02X}H as free, but it is in use; {REPAIR}",
                dec.0
            );
            return Err(self.refuse(DosError::BAD_DIRECTORY_DATA, why));
        }
        hit[dec] = hash;
        self.write_entry(dec, entry)?;
        if entry.is_file() {
            self.touch(dec)?;
        }
        self.write_hit(&hit)
    }
}

//! Taking granules and entries back from a file.

use crate::{Attribute, Dec, DosError, Extent, Volume};

impl Volume {
    /// Deletes the file in slot `primary`. Its entries keep their names and extents, so that it can be undeleted.
    ///
    /// # Errors
    /// BAD DIRECTORY DATA if its chain of entries is broken, or a disk error.
    pub fn kill(&mut self, primary: Dec) -> Result<(), DosError> {
        let (chain, mut gat, mut hit) = (self.chain(primary).sound()?, self.gat()?, self.hit()?);
        chain.granules(self.geometry()).for_each(|granule| gat.set_taken(granule, false));
        for (dec, mut entry) in chain.entries {
            entry.set(Attribute::InUse, false);
            hit[dec] = 0;
            self.write_entry(dec, &entry)?;
        }
        self.write_gat(&gat)?;
        self.write_hit(&hit)
    }

    /// Frees the granules past the first `keep`, and if there were any, the extensions left empty.
    ///
    /// # Errors
    /// As [`Self::kill`].
    pub fn trim(&mut self, primary: Dec, keep: u32) -> Result<(), DosError> {
        let chain = self.chain(primary).sound()?;
        let mut excess = chain.granule_count().saturating_sub(keep);
        if excess == 0 {
            return Ok(());
        }
        let (mut gat, mut hit) = (self.gat()?, self.hit()?);
        for (dec, mut entry) in chain.entries.into_iter().rev() {
            if entry.next().is_some() {
                entry.set_next(None);
            }
            let extents: Vec<Extent> = entry.extents().collect();
            for (index, extent) in extents.into_iter().enumerate().rev() {
                let cut = excess.min(extent.count.into()) as u8;
                extent
                    .granules(self.geometry())
                    .rev()
                    .take(cut.into())
                    .for_each(|at| gat.set_taken(at, false));
                entry.set_extent(
                    index,
                    (cut < extent.count).then(|| Extent { count: extent.count - cut, ..extent }),
                );
                excess -= u32::from(cut);
            }
            let emptied = entry.extents().next().is_none();
            if emptied && dec != primary {
                entry.set(Attribute::InUse, false);
                hit[dec] = 0;
            }
            self.write_entry(dec, &entry)?;
            if !emptied && excess == 0 {
                break;
            }
        }
        self.write_gat(&gat)?;
        self.write_hit(&hit)
    }
}

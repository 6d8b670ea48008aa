//! Moving an open file's buffer to and from the disk, and finding or allocating its place there.

use super::{FcbFlag, File};
use crate::{Attribute, DosError, Granule, Protection, RelativeSector};

impl File<'_> {
    pub(super) fn load(&mut self) -> Result<(), DosError> {
        let sector = self.locate(false)?;
        self.volume.note_transfer(sector);
        let (data, crc_ok) = self.volume.read_raw(sector)?;
        self.handle.buffer = data;
        self.handle.fcb.set(FcbFlag::Stale, false);
        self.handle.fcb.set(FcbFlag::Dirty, false);
        match (crc_ok, self.volume.is_marked(sector)) {
            (false, _) => Err(DosError::READ_PARITY),
            (true, true) => Err(DosError::MARKED_SECTOR),
            (true, false) => Ok(()),
        }
    }

    pub(super) fn store(&mut self) -> Result<(), DosError> {
        let sector = self.locate_for_writing()?;
        self.mark_updated()?;
        self.volume.note_transfer(sector);
        if self.handle.fcb.has(FcbFlag::WritesMark) {
            self.volume.write_marked_sector(sector, &self.handle.buffer)?;
        } else {
            self.volume.write_sector(sector, &self.handle.buffer)?;
        }
        self.handle.fcb.set(FcbFlag::Dirty, false);
        Ok(())
    }

    pub(super) fn mark_updated(&mut self) -> Result<(), DosError> {
        let fcb = self.handle.fcb;
        // A file that is marked already still gets a new date.
        let is_news =
            !fcb.has_attribute(Attribute::Updated) || self.volume.rules().conventions().dated;
        if is_news && !fcb.has(FcbFlag::WholeDisk) {
            let mut entry = self.entry()?;
            entry.set(Attribute::Updated, true);
            self.volume.write_entry(fcb.dec(), &entry)?;
            self.volume.touch(fcb.dec())?;
            self.handle.fcb.note_updated();
        }
        Ok(())
    }

    pub(super) fn locate_for_writing(&mut self) -> Result<RelativeSector, DosError> {
        self.check_access(Protection::WRITE)?;
        self.volume.check_writable()?;
        self.locate(true)
    }

    /// The disk sector of the current position.
    fn locate(&mut self, may_grow: bool) -> Result<RelativeSector, DosError> {
        let (sector, size) = (self.handle.fcb.sector(), self.granule_size());
        if self.handle.fcb.has(FcbFlag::WholeDisk) {
            return Ok(RelativeSector(sector.into()));
        }
        if !self.handle.fcb.reaches(sector / size) {
            return Err(DosError::BAD_FCB_DATA);
        }
        let granule = match self.handle.fcb.cached_granule(self.volume.geometry(), sector / size) {
            Some(granule) => granule,
            None => self.look_up(sector / size, may_grow)?,
        };
        Ok(RelativeSector(u32::from(granule.0) * u32::from(size) + u32::from(sector % size)))
    }

    /// Finds the file's granule number `index` in the directory, and remembers the extents around it.
    fn look_up(&mut self, index: u16, may_grow: bool) -> Result<Granule, DosError> {
        self.entry()?;
        let dec = self.handle.fcb.dec();
        let chain = self.volume.chain(dec);
        let mut before = 0;
        for (_, entry) in &chain.entries {
            let granules: Vec<_> =
                entry.extents().flat_map(|run| run.granules(self.volume.geometry())).collect();
            if let Some(&granule) = granules.get(usize::from(index - before)) {
                self.handle.fcb.cache(before, entry);
                return Ok(granule);
            }
            before += granules.len() as u16;
        }
        match chain.fault {
            Some(fault) => return Err(fault.into()),
            None if !may_grow => return Err(DosError::EXTEND_BY_READ),
            None if self.handle.fcb.has_attribute(Attribute::FixedSize) => {
                return Err(DosError::NOT_EXTENDABLE);
            }
            None => {}
        }
        let grown = self.volume.extend(dec, u32::from(index - before) + 1, self.handle.growth);
        if chain.entries.len() == 1 {
            self.handle.fcb.cache(0, &self.volume.entry(dec)?);
        }
        grown?;
        self.look_up(index, false)
    }

    pub(super) fn granule_size(&self) -> u16 {
        self.volume.geometry().sectors_per_granule.max(1).into()
    }
}

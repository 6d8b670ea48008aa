//! Reading and writing the directory: its tables, its slots, and finding a file by name.

use crate::systems::Translated;
use crate::{
    Attribute, Dec, DosError, Entry, FileName, Gat, Hit, RelativeSector, SectorData, Volume,
};

const GAT: u8 = 0;
const HIT: u8 = 1;
const FIRST_ENTRIES: u8 = 2;

impl Volume {
    /// The number of sectors that hold entries.
    pub fn entry_sectors(&self) -> u8 {
        let sectors = match self.translation() {
            None => self.geometry().directory_sectors,
            Some(translated) => u8::try_from(translated.len()).unwrap_or(u8::MAX),
        };
        sectors.saturating_sub(FIRST_ENTRIES).min(32)
    }

    /// Reads a directory sector: 0 is the GAT, 1 the HIT, and the entries follow.
    ///
    /// # Errors
    /// DIRECTORY READ ERROR if it is missing, bad, or past the directory's end.
    pub fn directory_sector(&self, index: u8) -> Result<SectorData, DosError> {
        let data = match self.translation() {
            None => self.directory_place(index).and_then(|sector| self.read_sector(sector).ok()),
            Some(translated) => translated.get(usize::from(index)).copied().flatten(),
        };
        data.ok_or(DosError::DIRECTORY_READ)
    }

    /// Writes a directory sector, with the directory's mark.
    ///
    /// # Errors
    /// WRITE PROTECTED, or DIRECTORY WRITE ERROR.
    pub fn write_directory_sector(&mut self, index: u8, data: &SectorData) -> Result<(), DosError> {
        self.check_writable()?;
        if let Some(old) = self.translation().cloned() {
            return self.write_translated(&old, index, data);
        }
        let sector = self.directory_place(index).ok_or(DosError::DIRECTORY_WRITE)?;
        self.write_marked_sector(sector, data).map_err(|_| DosError::DIRECTORY_WRITE)
    }

    /// Whether [`Self::directory_sector`] gives a translation of the disk's own directory.
    pub(crate) fn is_translated(&self) -> bool {
        self.translation().is_some()
    }

    fn write_translated(
        &mut self,
        old: &Translated,
        index: u8,
        data: &SectorData,
    ) -> Result<(), DosError> {
        let mut new = old.clone();
        *new.get_mut(usize::from(index))
            .and_then(Option::as_mut)
            .ok_or(DosError::DIRECTORY_WRITE)? = *data;
        let changes = self.rules().translate_back(self.probe(), old, &new);
        let geometry = *self.geometry();
        // Writing a sector with a bad CRC would make its damage look sound.
        let is_sound =
            |&(index, _): &(u8, _)| self.read_sector(geometry.in_directory(index)).is_ok();
        let changes = match changes {
            Ok(changes) if changes.iter().all(is_sound) => changes,
            Err(DosError::DIRECTORY_FULL_EXTENDING) => {
                return Err(DosError::DIRECTORY_FULL_EXTENDING);
            }
            _ => {
                let why = format!("a sector of the directory is lost; {REPAIR}");
                return Err(self.refuse(DosError::DIRECTORY_WRITE, why));
            }
        };
        for (index, data) in changes {
            let written = self.write(geometry.in_directory(index), &data, self.directory_mark);
            written.map_err(|_| DosError::DIRECTORY_WRITE)?;
        }
        self.translation = Some(new).into();
        Ok(())
    }

    fn directory_place(&self, index: u8) -> Option<RelativeSector> {
        let directory = self.geometry().directory();
        Some(RelativeSector(directory.start.0 + u32::from(index)))
            .filter(|sector| directory.contains(sector))
    }

    /// Reads the GAT.
    ///
    /// # Errors
    /// As [`Self::directory_sector`].
    pub fn gat(&self) -> Result<Gat, DosError> {
        Ok(Gat::new(self.directory_sector(GAT)?, *self.geometry()))
    }

    /// Writes the GAT.
    ///
    /// # Errors
    /// As [`Self::write_directory_sector`].
    pub fn write_gat(&mut self, gat: &Gat) -> Result<(), DosError> {
        self.write_directory_sector(GAT, &gat.bytes)
    }

    /// Reads the HIT.
    ///
    /// # Errors
    /// As [`Self::directory_sector`].
    pub fn hit(&self) -> Result<Hit, DosError> {
        self.directory_sector(HIT).map(Hit)
    }

    /// Writes the HIT.
    ///
    /// # Errors
    /// As [`Self::write_directory_sector`].
    pub fn write_hit(&mut self, hit: &Hit) -> Result<(), DosError> {
        self.write_directory_sector(HIT, &hit.0)
    }

    /// Reads the entry in a slot.
    ///
    /// # Errors
    /// As [`Self::directory_sector`].
    pub fn entry(&self, dec: Dec) -> Result<Entry, DosError> {
        self.entries_in(dec.sector())
            .find(|(slot, _)| *slot == dec)
            .map(|(_, entry)| entry)
            .ok_or(DosError::DIRECTORY_READ)
    }

    /// The slots of an entry sector. If its CRC is bad, only those that the HIT vouches for.
    fn entries_in(&self, sector: u8) -> impl Iterator<Item = (Dec, Entry)> {
        let read =
            self.directory_sector(FIRST_ENTRIES + sector).ok().map(|data| (data, None)).or_else(
                || {
                    let place = self
                        .directory_place(FIRST_ENTRIES + sector)
                        .filter(|_| !self.is_translated())?;
                    Some((self.read_raw(place).ok()?.0, Some(self.hit().ok()?)))
                },
            );
        let rules = self.rules();
        Dec::in_sector(sector).filter_map(move |dec| {
            let (data, witness) = read.as_ref()?;
            let stored = Entry::in_sector(data, dec);
            let entry = if stored.has(Attribute::Extension) {
                stored
            } else {
                rules.decode(self.geometry(), stored)
            };
            let vouched = |hit: &Hit| match entry.has(Attribute::Extension) {
                true => hit[dec] != 0 && hit[entry.previous()] != 0,
                false => hit[dec] == entry.name().hash_code(),
            };
            witness.as_ref().is_none_or(vouched).then_some((dec, entry))
        })
    }

    /// Changes the bytes that are stored in a slot.
    pub(super) fn edit_stored(
        &mut self,
        dec: Dec,
        edit: impl FnOnce(&mut Entry),
    ) -> Result<(), DosError> {
        let mut data = self.directory_sector(FIRST_ENTRIES + dec.sector())?;
        let mut stored = Entry::in_sector(&data, dec);
        edit(&mut stored);
        data[dec.offset()..][..stored.0.len()].copy_from_slice(&stored.0);
        self.write_directory_sector(FIRST_ENTRIES + dec.sector(), &data)
    }

    /// Every slot in directory order, used or not, less those that are lost with their sector.
    pub fn slots(&self) -> impl Iterator<Item = (Dec, Entry)> {
        (0..self.entry_sectors()).flat_map(|sector| self.entries_in(sector))
    }

    /// The primary entry of every live file, in directory order.
    pub fn files(&self) -> impl Iterator<Item = (Dec, Entry)> {
        self.slots().filter(|(_, entry)| entry.is_file())
    }

    /// The entry sectors that are missing or have a bad CRC, numbered as [`Dec::sector`] numbers them.
    pub fn lost_entry_sectors(&self) -> impl Iterator<Item = u8> {
        (0..self.entry_sectors())
            .filter(|sector| self.directory_sector(FIRST_ENTRIES + sector).is_err())
    }

    /// Looks a name up as the DOS does: through the HIT, taking the last of any duplicates.
    /// If the HIT is lost, every slot is tried.
    ///
    /// # Errors
    /// FILE NOT IN DIRECTORY, or DIRECTORY READ ERROR if the file may be in a lost sector.
    pub fn find(&self, name: FileName) -> Result<(Dec, Entry), DosError> {
        let (hit, hash) = (self.hit().ok(), name.hash_code());
        let slots = (0..self.entry_sectors()).flat_map(Dec::in_sector);
        let mut outcome = Err(DosError::FILE_NOT_FOUND);
        for dec in slots.filter(|&dec| hit.as_ref().is_none_or(|hit| hit[dec] == hash)) {
            match self.entry(dec) {
                Ok(entry) if entry.is_file() && entry.name() == name => outcome = Ok((dec, entry)),
                Err(error) if outcome.is_err() => outcome = Err(error),
                _ => {}
            }
        }
        outcome
    }

    /// Renames a file. As in the original, the HIT bytes of its extensions keep the old hash.
    ///
    /// # Errors
    /// FILE ALREADY EXISTS, or a disk error.
    pub fn rename(&mut self, dec: Dec, name: FileName) -> Result<(), DosError> {
        match self.find(name) {
            Ok(_) => return Err(DosError::FILE_EXISTS),
            Err(DosError::FILE_NOT_FOUND) => {}
            Err(error) => return Err(error),
        }
        let (mut entry, mut hit) = (self.entry(dec)?, self.hit()?);
        entry.set_name(name);
        hit[dec] = name.hash_code();
        self.write_entry(dec, &entry)?;
        self.write_hit(&hit)
    }
}

/// The way out that ends each refusal to write to a damaged directory.
pub(super) const REPAIR: &str = "`newdos check --repair` mends the directory";

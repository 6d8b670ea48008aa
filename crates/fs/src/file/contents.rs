//! Whole files in and out, for callers that hold them in memory.

use crate::{
    Chain, ChainFault, Dec, DosError, Drive, Entry, Fcb, File, FileName, Handle, Password,
    RelativeSector, SECTOR_SIZE, Volume,
};

/// A part of a file that could not be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Damage {
    /// One sector is missing or past the disk's end (its bytes are zeros), or has a bad CRC (they are as stored).
    Sector {
        /// Where in the file it begins.
        offset: u32,
        /// Where on the disk it lies.
        sector: RelativeSector,
        /// What reading it gave.
        error: DosError,
    },
    /// The extents, or the disk, end before the file does. The bytes stop there.
    Short {
        /// The length that the extents cover.
        offset: u32,
        /// What cut the chain of entries, if anything did.
        fault: Option<ChainFault>,
    },
}

/// As much of a file as could be read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Contents {
    /// The file's bytes. They are exact if there is no damage.
    pub bytes: Vec<u8>,
    /// What is wrong, in file order.
    pub damage: Vec<Damage>,
}

impl Volume {
    /// Reads the file in slot `dec`, live or deleted, going on past any damage. Passwords do not apply.
    pub fn read_file(&self, dec: Dec) -> Contents {
        let chain = self.chain(dec);
        self.read_chain(&chain, chain.entries.first().map(|(_, entry)| entry.size() as usize))
    }

    /// Reads a file on past its end, through its last granule. The DOS loads a program without regard to its EOF byte.
    pub fn read_past_eof(&self, dec: Dec) -> Contents {
        let chain = self.chain(dec);
        let sectors = chain.granule_count() * u32::from(self.geometry().sectors_per_granule);
        self.read_chain(&chain, Some(sectors as usize * SECTOR_SIZE))
    }

    fn read_chain(&self, chain: &Chain, size: Option<usize>) -> Contents {
        let geometry = self.geometry();
        let sectors = chain.granules(geometry).flat_map(|granule| geometry.sectors_of(granule));
        // No file is longer than its disk, though extents that repeat could make it seem so.
        let count = size.unwrap_or(0).div_ceil(SECTOR_SIZE).min(geometry.sectors() as usize);
        let mut contents = Contents::default();
        contents.bytes.reserve_exact(count * SECTOR_SIZE);
        for sector in sectors.take(count) {
            let (data, error) = match self.read_raw(sector) {
                Ok((data, crc_ok)) => (data, (!crc_ok).then_some(DosError::READ_PARITY)),
                Err(error) => ([0; SECTOR_SIZE], Some(error)),
            };
            let offset = contents.bytes.len() as u32;
            contents.damage.extend(error.map(|error| Damage::Sector { offset, sector, error }));
            contents.bytes.extend_from_slice(&data);
        }
        match size {
            Some(size) if size <= contents.bytes.len() => contents.bytes.truncate(size),
            _ => contents
                .damage
                .push(Damage::Short { offset: contents.bytes.len() as u32, fault: chain.fault }),
        }
        contents
    }

    /// Creates or replaces a file, in the slot and the granules that COPY would give it.
    /// A file that exists keeps its attributes. Passwords do not apply.
    ///
    /// # Errors
    /// The errors of [`Self::add_file`] and [`File`]. A file that did not fit keeps the space that it got.
    pub fn write_file(&mut self, name: FileName, bytes: &[u8]) -> Result<Dec, DosError> {
        let sectors =
            u16::try_from(bytes.len().div_ceil(SECTOR_SIZE)).map_err(|_| DosError::DISK_FULL)?;
        let (dec, mut entry) = match self.find(name) {
            Err(DosError::FILE_NOT_FOUND) => {
                let entry = Entry::primary(name, Password::BLANK, 0);
                (self.add_file(&entry)?, entry)
            }
            found => found?,
        };
        entry.set_size(0);
        let mut handle = Handle::new(Fcb::open(Drive(0), dec, &entry, None, 0)?);
        let mut file = File::new(self, &mut handle);
        if let Some(last) = sectors.checked_sub(1) {
            file.reserve(last)?;
        }
        for chunk in bytes.chunks(SECTOR_SIZE) {
            file.handle.buffer.fill(0);
            file.handle.buffer[..chunk.len()].copy_from_slice(chunk);
            file.write_sector()?;
        }
        file.handle.fcb.set_eof(bytes.len() as u32);
        file.close()?;
        Ok(dec)
    }
}

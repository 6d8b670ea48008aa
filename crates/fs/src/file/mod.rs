//! An open file: the DOS's sector, byte and positioning calls.

mod contents;
mod fcb;
mod stream;
mod transfer;

pub use contents::{Contents, Damage};
pub use fcb::{Fcb, FcbFlag};

use crate::{
    Attribute, Dec, DosError, Drive, Entry, FileName, Growth, Password, Protection, SECTOR_SIZE,
    SectorData, Volume,
};

/// What an open file keeps between calls. It borrows nothing, so several may be open on one volume.
#[derive(Clone, Debug)]
pub struct Handle {
    /// The control block.
    pub fcb: Fcb,
    /// The sector buffer.
    pub buffer: SectorData,
    /// How the file grows.
    pub growth: Growth,
}

impl Handle {
    /// A handle with an empty buffer that grows with spare granules.
    pub fn new(fcb: Fcb) -> Self {
        Self { fcb, buffer: [0; SECTOR_SIZE], growth: Growth::WithSpare }
    }
}

impl Volume {
    /// Opens the file in slot `dec` as [`Fcb::open`] does, with the passwords that this disk's files have.
    ///
    /// # Errors
    /// As [`Self::entry`] and [`Fcb::open`].
    pub fn open(
        &self,
        drive: Drive,
        dec: Dec,
        password: Option<Password>,
        record_length: u8,
    ) -> Result<Fcb, DosError> {
        let mut entry = self.entry(dec)?;
        if !self.has_access_passwords() {
            entry.set_access_password(Password::BLANK);
        }
        Fcb::open(drive, dec, &entry, password, record_length)
    }
}

/// A [`Handle`] joined to its volume for some calls. It is also `Read`, `Write` and `Seek`.
///
/// Nothing happens on drop: a file that was written needs [`File::close`].
///
/// # Errors
/// Any call may fail with a disk error, with ILLEGAL ACCESS if the granted level forbids it, or with
/// BAD FCB DATA if the file has been killed. Reads fail with END OF FILE or PAST END OF FILE. Writes
/// fail with DISKETTE SPACE FULL, DIRECTORY SPACE FULL or ASE=N when the file cannot grow.
pub struct File<'a> {
    volume: &'a mut Volume,
    handle: &'a mut Handle,
}

#[expect(clippy::missing_errors_doc, reason = "the calls share their errors, which the type lists")]
impl<'a> File<'a> {
    /// Joins a handle to the volume that it was opened on.
    pub fn new(volume: &'a mut Volume, handle: &'a mut Handle) -> Self {
        Self { volume, handle }
    }

    /// The control block and the buffer.
    pub fn handle(&mut self) -> &mut Handle {
        self.handle
    }

    /// Reads the current sector into the buffer and moves on. A marked sector is delivered with code 6.
    pub fn read_sector(&mut self) -> Result<(), DosError> {
        let outcome = self.fill();
        if matches!(outcome, Ok(()) | Err(DosError::MARKED_SECTOR)) {
            self.next_sector();
        }
        outcome
    }

    /// Writes the buffer as the current sector, and moves on if the position is at the sector's start.
    pub fn write_sector(&mut self) -> Result<(), DosError> {
        self.store()?;
        if self.handle.fcb.offset() == 0 {
            self.next_sector();
        }
        self.follow_with_eof();
        Ok(())
    }

    /// Reads the next byte.
    pub fn read_byte(&mut self) -> Result<u8, DosError> {
        if self.handle.fcb.has(FcbFlag::Stale) {
            self.fill()?;
        }
        self.check_not_at_end()?;
        let offset = self.handle.fcb.offset();
        self.handle.fcb.set_offset(offset.wrapping_add(1));
        if offset == u8::MAX {
            self.flush_buffer()?;
            self.next_sector();
        }
        Ok(self.handle.buffer[usize::from(offset)])
    }

    /// Writes the next byte.
    pub fn write_byte(&mut self, byte: u8) -> Result<(), DosError> {
        let offset = self.handle.fcb.offset();
        if self.handle.fcb.has(FcbFlag::Stale) {
            self.allocate()?;
            if offset != 0 || self.handle.fcb.position() != self.handle.fcb.eof() {
                self.load()?;
            }
            self.handle.fcb.set(FcbFlag::Stale, false);
        }
        self.handle.buffer[usize::from(offset)] = byte;
        self.handle.fcb.set_offset(offset.wrapping_add(1));
        self.handle.fcb.set(FcbFlag::Dirty, true);
        if offset == u8::MAX {
            return self.write_sector();
        }
        self.follow_with_eof();
        Ok(())
    }

    /// Goes to a byte. Unlike the DOS's random-access calls, this leaves [`FcbFlag::KeepsEof`] alone.
    pub fn go_to(&mut self, position: u32) -> Result<(), DosError> {
        if (position >> 8) as u16 != self.handle.fcb.sector() {
            self.leave_sector()?;
        }
        self.handle.fcb.set_position(position);
        Ok(())
    }

    /// Goes to the start, writing the buffer out if it has changes.
    pub fn go_to_start(&mut self) -> Result<(), DosError> {
        self.leave_sector()?;
        self.go_to(0)
    }

    /// Makes sure that the sector of the current position is allocated.
    pub fn allocate(&mut self) -> Result<(), DosError> {
        self.locate_for_writing().map(drop)
    }

    /// Allocates through the file's sector number `sector` and sets the updated flag, then goes to the start.
    ///
    /// The original's commands get this by writing that sector first, so that a full disk shows early.
    pub fn reserve(&mut self, sector: u16) -> Result<(), DosError> {
        self.go_to(u32::from(sector) << 8)?;
        self.allocate()?;
        self.mark_updated()?;
        self.go_to_start()
    }

    /// Writes the buffer out and stores EOF in the directory. The file stays open.
    pub fn store_eof(&mut self) -> Result<(), DosError> {
        self.flush_buffer()?;
        let old = self.entry()?;
        self.check_access(Protection::WRITE)?;
        let mut entry = old;
        entry.set_size(self.handle.fcb.eof());
        if entry != old {
            self.volume.write_entry(self.handle.fcb.dec(), &entry)?;
            self.volume.touch(self.handle.fcb.dec())?;
        }
        Ok(())
    }

    /// Stores EOF, frees the granules past it unless ASC=N, and returns the file's name.
    pub fn close(&mut self) -> Result<FileName, DosError> {
        self.flush_buffer()?;
        let (name, fcb) = (self.entry()?.name(), self.handle.fcb);
        // Closing a file that was only read must succeed on a protected disk.
        let untouched = self.volume.is_read_only() && fcb.eof() == self.entry()?.size();
        if fcb.access().permits(Protection::WRITE) && !untouched {
            self.store_eof()?;
            if !fcb.has_attribute(Attribute::KeepsSpace) {
                self.volume.trim(
                    fcb.dec(),
                    fcb.eof().div_ceil(256).div_ceil(self.granule_size().into()),
                )?;
            }
        }
        self.handle.fcb.set(FcbFlag::Open, false);
        Ok(name)
    }

    /// Deletes the file.
    pub fn kill(&mut self) -> Result<(), DosError> {
        self.entry()?;
        self.check_access(Protection::KILL)?;
        self.volume.kill(self.handle.fcb.dec())?;
        self.handle.fcb = Fcb([0; 32]);
        Ok(())
    }

    /// The file's primary entry as it is on the disk now.
    pub fn entry(&self) -> Result<Entry, DosError> {
        let entry = self.volume.entry(self.handle.fcb.dec())?;
        if self.handle.fcb.matches(&entry) { Ok(entry) } else { Err(DosError::BAD_FCB_DATA) }
    }

    /// Writes the buffer out if it has changes.
    fn flush_buffer(&mut self) -> Result<(), DosError> {
        if self.handle.fcb.has(FcbFlag::Dirty) { self.store() } else { Ok(()) }
    }

    fn leave_sector(&mut self) -> Result<(), DosError> {
        self.flush_buffer()?;
        self.handle.fcb.set(FcbFlag::Stale, true);
        Ok(())
    }

    fn next_sector(&mut self) {
        let fcb = &mut self.handle.fcb;
        fcb.set_position(fcb.position() + 256);
        fcb.set(FcbFlag::Stale, true);
    }

    fn follow_with_eof(&mut self) {
        let fcb = &mut self.handle.fcb;
        if fcb.position() >= fcb.eof() || !fcb.has(FcbFlag::KeepsEof) {
            fcb.set_eof(fcb.position());
        }
    }

    fn check_access(&self, needed: Protection) -> Result<(), DosError> {
        if self.handle.fcb.access().permits(needed) {
            Ok(())
        } else {
            Err(DosError::PROTECTED_FILE)
        }
    }

    fn check_not_at_end(&self) -> Result<(), DosError> {
        match self.handle.fcb.position().cmp(&self.handle.fcb.eof()) {
            std::cmp::Ordering::Less => Ok(()),
            std::cmp::Ordering::Equal => Err(DosError::END_OF_FILE),
            std::cmp::Ordering::Greater => Err(DosError::PAST_END_OF_FILE),
        }
    }

    /// Loads the current sector on behalf of a read.
    fn fill(&mut self) -> Result<(), DosError> {
        self.check_access(Protection::READ)?;
        self.check_not_at_end()?;
        self.load()
    }
}

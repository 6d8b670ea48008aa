//! The routines that programs leave with the DOS as `*name` commands. Their list lies in RAM.

use newdos_fs::DosError;

use super::{Dos, FATAL, State};
use crate::ram::USER_MEMORY;

/// A block begins with the address of its own link word, as a check. Then come the link, the name and the code.
const LINK: u16 = 2;
const NAME: u16 = 4;
const CODE: u16 = 12;

/// A list that is longer than this runs in a circle.
const MOST_ROUTINES: u16 = u16::MAX / CODE;

/// A routine in the list.
struct Found {
    block: u16,
    /// The word that points to the block.
    pointer: u16,
}

impl Dos {
    /// Adds the `*name` routine whose block is at `block`.
    ///
    /// # Errors
    /// BAD PARAMETER below 5200H, FILE ALREADY EXISTS if the name is taken, and DOS FATAL ERROR if the list has been
    /// overwritten.
    pub fn add_routine(&mut self, block: u16) -> Result<(), DosError> {
        if self.find_routine(self.routine_name(block)?)?.is_some() {
            return Err(DosError::FILE_EXISTS);
        }
        let (head, link) = (self.layout().routines, block.wrapping_add(LINK));
        self.ram.set_word(block, link);
        self.ram.set_word(link, self.ram.word(head));
        self.ram.set_word(head, block);
        Ok(())
    }

    /// Removes the `*name` routine that has the name in the block at `block`.
    ///
    /// # Errors
    /// As [`Self::add_routine`], but FILE NOT IN DIRECTORY if there is none.
    pub fn remove_routine(&mut self, block: u16) -> Result<(), DosError> {
        let found = self.find_routine(self.routine_name(block)?)?;
        let Found { block, pointer } = found.ok_or(DosError::FILE_NOT_FOUND)?;
        self.ram.set_word(pointer, self.ram.word(block.wrapping_add(LINK)));
        // The check no longer holds.
        self.ram.set_byte(block.wrapping_add(1), 0);
        Ok(())
    }

    pub(crate) fn remove_routines(&mut self) {
        self.ram.set_word(self.layout().routines, 0);
    }

    /// The address of the code of the routine called `name`.
    pub(crate) fn routine_entry(&mut self, name: [u8; 8]) -> Result<u16, DosError> {
        Ok(self.find_routine(name)?.ok_or(DosError::FILE_NOT_FOUND)?.block.wrapping_add(CODE))
    }

    fn find_routine(&mut self, name: [u8; 8]) -> Result<Option<Found>, DosError> {
        let mut pointer = self.layout().routines;
        for _ in 0..MOST_ROUTINES {
            let block = self.ram.word(pointer);
            if block == 0 {
                return Ok(None);
            } else if self.ram.word(block) != block.wrapping_add(LINK) {
                break;
            } else if self.ram.read(block.wrapping_add(NAME)) == name {
                return Ok(Some(Found { block, pointer }));
            }
            pointer = block.wrapping_add(LINK);
        }
        self.drives
            .note("a *name routine has been overwritten; HIMEM can keep programs off it".into());
        self.set(State::Fatal, true);
        Err(FATAL)
    }

    fn routine_name(&self, block: u16) -> Result<[u8; 8], DosError> {
        if block < USER_MEMORY {
            Err(DosError::BAD_PARAMETER)
        } else {
            Ok(self.ram.read(block.wrapping_add(NAME)))
        }
    }
}

//! Routines that programs leave with the DOS: timer routines and `*name` commands.

use newdos_fs::DosError;

use crate::Dos;
use crate::ram::USER_MEMORY;

/// In a timer block, after the link word: the period, the countdown, then the code.
const PERIOD: u16 = 2;
const COUNTDOWN: u16 = 3;
const TIMER_CODE: u16 = 4;

/// In a `*name` block, after four bytes for the DOS: the name, then the code.
const NAME: u16 = 4;
const ROUTINE_CODE: u16 = 12;

impl Dos {
    /// Adds the timer routine whose block is at `block`.
    pub fn add_timer(&mut self, block: u16) {
        self.remove_timer(block);
        self.timers.insert(0, block);
    }

    /// Removes a timer routine, if it is there.
    pub fn remove_timer(&mut self, block: u16) {
        self.timers.retain(|&other| other != block);
    }

    /// Removes every timer routine and `*name` routine.
    pub(crate) fn remove_hooks(&mut self) {
        self.timers.clear();
        self.routines.clear();
    }

    /// Counts one tick in each timer block, and returns the code addresses of those that ran out.
    pub(crate) fn count_timers_down(&mut self) -> Vec<u16> {
        let mut due = Vec::new();
        for &block in &self.timers {
            let mut left = self.ram.byte(block.wrapping_add(COUNTDOWN)).wrapping_sub(1);
            if left == 0 {
                left = self.ram.byte(block.wrapping_add(PERIOD));
                due.push(block.wrapping_add(TIMER_CODE));
            }
            self.ram.set_byte(block.wrapping_add(COUNTDOWN), left);
        }
        due
    }

    /// Adds the `*name` routine whose block is at `block`.
    ///
    /// # Errors
    /// BAD PARAMETER below 5200H, and FILE ALREADY EXISTS if the name is taken.
    pub fn add_routine(&mut self, block: u16) -> Result<(), DosError> {
        if self.routine_named(self.routine_name(block)?).is_ok() {
            return Err(DosError::FILE_EXISTS);
        }
        self.routines.push(block);
        Ok(())
    }

    /// Removes the `*name` routine that has the name in the block at `block`.
    ///
    /// # Errors
    /// BAD PARAMETER below 5200H, and FILE NOT IN DIRECTORY if there is none.
    pub fn remove_routine(&mut self, block: u16) -> Result<(), DosError> {
        let found = self.routine_named(self.routine_name(block)?)?;
        self.routines.retain(|&other| other != found);
        Ok(())
    }

    /// The address of the code of the routine called `name`.
    pub(crate) fn routine_entry(&self, name: [u8; 8]) -> Result<u16, DosError> {
        Ok(self.routine_named(name)?.wrapping_add(ROUTINE_CODE))
    }

    fn routine_named(&self, name: [u8; 8]) -> Result<u16, DosError> {
        self.routines
            .iter()
            .copied()
            .find(|&block| self.routine_name(block) == Ok(name))
            .ok_or(DosError::FILE_NOT_FOUND)
    }

    fn routine_name(&self, block: u16) -> Result<[u8; 8], DosError> {
        if block < USER_MEMORY {
            Err(DosError::BAD_PARAMETER)
        } else {
            Ok(self.ram.read(block.wrapping_add(NAME)))
        }
    }
}

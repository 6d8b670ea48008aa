//! The DOS's entry points: they take a program's registers to the native DOS, and its answer back.

pub(crate) mod clock;
mod commands;
pub(crate) mod drivers;
mod files;
mod helpers;
pub(crate) mod requests;
mod sectors;
pub(crate) mod steps;

use newdos_dos::Dos;
use newdos_fs::DosError;

use super::{Next, Served, Service};
use crate::Machine;

pub(super) const TABLES: &[&[Service]] = &[
    commands::TABLE,
    files::TABLE,
    sectors::TABLE,
    clock::TABLE,
    drivers::TABLE,
    helpers::TABLE,
    requests::TABLE,
];

impl Machine {
    /// Does work on the disks, and ends the service with its status.
    fn disk_call(&mut self, work: impl FnOnce(&mut Dos) -> Result<(), DosError>) -> Served {
        self.typist.saw_work();
        self.disks_used_at = Some(self.cycles);
        let outcome = work(&mut self.dos);
        self.answer_status(outcome);
        Ok(Next::Return)
    }

    /// Sets carry too if the call just made failed with one of the floppy controller's errors.
    fn flag_controller_error(&mut self) -> Served {
        let registers = &mut self.cpu.reg;
        registers.flags.c = !registers.flags.z && registers.a <= DosError::WRITE_PROTECTED.code();
        Ok(Next::Return)
    }
}

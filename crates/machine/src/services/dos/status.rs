//! How a call that uses the disks ends.

use newdos_dos::Dos;
use newdos_fs::DosError;

use crate::runtime::{Board, Next, Served};

/// Does work on the disks, and ends the service with its status.
pub(super) fn disk_call(
    board: &mut Board,
    work: impl FnOnce(&mut Dos) -> Result<(), DosError>,
) -> Served {
    board.note_disk_use();
    let outcome = work(&mut board.dos);
    board.answer_status(outcome);
    Ok(Next::Return)
}

/// Sets carry too if the call just made failed with one of the floppy controller's errors.
pub(super) fn flag_controller_error(board: &mut Board) -> Served {
    let registers = &mut board.cpu.reg;
    registers.flags.c = !registers.flags.z && registers.a <= DosError::WRITE_PROTECTED.code();
    Ok(Next::Return)
}

//! The L and WR commands: a disk's sector, by way of the DOS's buffer.

use newdos_dos::interpreter;
use newdos_fs::format::Flag;
use newdos_fs::{Drive, RelativeSector};

use super::{Debugger, Outcome};
use crate::runtime::{Board, Machine};
use crate::services::dos::sectors::forget_directory_sector;

/// Reads a sector into the buffer. One with a bad CRC is read, and is an error as well.
pub(super) fn load(board: &mut Board, debugger: &Debugger, drive: u8, sector: u16) -> Outcome {
    let Some(buffer) = prepare(board, debugger, Drive(drive)) else { return Outcome::Refused };
    let volume = board.dos.volume(Drive(drive));
    let Ok((data, is_sound)) =
        volume.and_then(|volume| volume.read_raw(RelativeSector(sector.into())))
    else {
        return Outcome::Refused;
    };
    board.poke_bytes(buffer, &data);
    if is_sound { Outcome::Done } else { Outcome::Refused }
}

/// Writes the buffer over a readable sector, which keeps its address mark, and saves the disk.
pub(super) fn write(machine: &mut Machine, debugger: &Debugger, drive: u8, sector: u16) -> Outcome {
    let Some(buffer) = prepare(&mut machine.board, debugger, Drive(drive)) else {
        return Outcome::Refused;
    };
    let (sector, data) = (RelativeSector(sector.into()), machine.board.dos.ram.read(buffer));
    let written = machine.board.dos.volume(Drive(drive)).and_then(|volume| {
        volume.read_sector(sector)?;
        if volume.is_marked(sector) {
            volume.write_marked_sector(sector, &data)
        } else {
            volume.write_sector(sector, &data)
        }
    });
    let saved = written.and_then(|()| interpreter::commit(machine));
    if saved.is_ok() { Outcome::Done } else { Outcome::Refused }
}

/// Selects the drive and turns the display to the buffer, whose address it gives. Sectors are out
/// of bounds while passwords are enforced.
fn prepare(board: &mut Board, debugger: &Debugger, drive: Drive) -> Option<u16> {
    if board.dos.flag(Flag::Passwords) {
        return None;
    }
    board.dos.select(drive).ok()?;
    forget_directory_sector(board);
    let buffer = board.dos.layout().sector_buffer;
    debugger.turn_to(buffer, true);
    Some(buffer)
}

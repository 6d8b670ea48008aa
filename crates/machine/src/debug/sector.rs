//! The L and WR commands: a disk's sector, by way of the DOS's buffer.

use newdos_dos::interpreter;
use newdos_fs::format::Flag;
use newdos_fs::{Drive, RelativeSector};

use super::Outcome;
use crate::Machine;

/// Reads a sector into the buffer. One with a bad CRC is read, and is an error as well.
pub(super) fn load(machine: &mut Machine, drive: u8, sector: u16) -> Outcome {
    let Some(buffer) = prepare(machine, Drive(drive)) else { return Outcome::Refused };
    let volume = machine.dos.volume(Drive(drive));
    let Ok((data, is_sound)) =
        volume.and_then(|volume| volume.read_raw(RelativeSector(sector.into())))
    else {
        return Outcome::Refused;
    };
    machine.poke_bytes(buffer, &data);
    if is_sound { Outcome::Done } else { Outcome::Refused }
}

/// Writes the buffer over a readable sector, which keeps its address mark, and saves the disk.
pub(super) fn write(machine: &mut Machine, drive: u8, sector: u16) -> Outcome {
    let Some(buffer) = prepare(machine, Drive(drive)) else { return Outcome::Refused };
    let (sector, data) = (RelativeSector(sector.into()), machine.dos.ram.read(buffer));
    let written = machine.dos.volume(Drive(drive)).and_then(|volume| {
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
fn prepare(machine: &mut Machine, drive: Drive) -> Option<u16> {
    if machine.dos.flag(Flag::Passwords) {
        return None;
    }
    machine.dos.select(drive).ok()?;
    machine.forget_directory_sector();
    let buffer = machine.dos.layout().sector_buffer;
    machine.debugger.shows_page = true;
    machine.debugger.windows[0] = buffer;
    Some(buffer)
}

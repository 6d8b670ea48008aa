//! What MINI-DOS uses that belongs to the program under it, the registers aside.

use newdos_dos::Device;
use newdos_fs::Drive;

use crate::Machine;
use crate::bus::VIDEO;
use crate::screen::dcb;

pub(super) struct Suspended {
    screen: [u8; 0x400],
    wide: bool,
    /// The cursor's address, and the character under it.
    cursor: [u8; 3],
    /// The program's command line, which it may not have finished reading.
    command: [u8; 80],
    drive: Drive,
}

const CURSOR: u16 = Device::Display.dcb() + dcb::CURSOR;

impl Suspended {
    /// Notes the program's state, and leaves the screen in 64 columns.
    pub(super) fn take(machine: &mut Machine) -> Self {
        let dos = &machine.dos;
        let program = Self {
            screen: dos.ram.read(VIDEO),
            wide: machine.hardware.wide,
            cursor: dos.ram.read(CURSOR),
            command: dos.ram.read(dos.layout().command_buffer),
            drive: dos.current_drive(),
        };
        machine.set_wide(false);
        program
    }

    pub(super) fn put_back(self, machine: &mut Machine) {
        machine.poke_bytes(VIDEO, &self.screen);
        machine.set_wide(self.wide);
        machine.poke_bytes(CURSOR, &self.cursor);
        machine.poke_bytes(machine.dos.layout().command_buffer, &self.command);
        // If the drive has gone, the program's next use of it says so.
        let _ = machine.dos.select(self.drive);
    }
}

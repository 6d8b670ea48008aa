//! What MINI-DOS uses that belongs to the program under it, the registers aside.

use newdos_dos::Device;
use newdos_fs::Drive;

use crate::hardware::VIDEO;
use crate::runtime::Board;
use crate::services::rom::screen::{self, dcb};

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
    pub(super) fn take(board: &mut Board) -> Self {
        let dos = &board.dos;
        let program = Self {
            screen: dos.ram.read(VIDEO),
            wide: board.devices.is_wide(),
            cursor: dos.ram.read(CURSOR),
            command: dos.ram.read(dos.layout().command_buffer),
            drive: dos.current_drive(),
        };
        screen::set_wide(board, false);
        program
    }

    pub(super) fn put_back(self, board: &mut Board) {
        board.poke_bytes(VIDEO, &self.screen);
        screen::set_wide(board, self.wide);
        board.poke_bytes(CURSOR, &self.cursor);
        board.poke_bytes(board.dos.layout().command_buffer, &self.command);
        // If the drive has gone, the program's next use of it says so.
        let _ = board.dos.select(self.drive);
    }
}

//! The DOS's floppy driver, as far as disk utilities join in: it leaves the controller where the
//! original would, and lends them its small routines.

use newdos_fs::{Drive, Fcb, FcbFlag, Model, RelativeSector};
use newdos_image::Density;

use crate::hardware::{CpuExt, Head};
use crate::runtime::Handler::OnBoard;
use crate::runtime::Operand::{A, C};
use crate::runtime::{Board, Next, Served, Service};

const BUSY: u8 = 0x01;
const RESTORE: u8 = 0x08;
const FORCE_INTERRUPT: u8 = 0xD0;
const WAIT: [u16; 2] = [0x4750, 0x46FF];
/// The pause in which the controller gets its status ready.
const SETTLING_CYCLES: u64 = 100;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x4416, "keep the motors on", OnBoard(reselect)).jump(0x4762, 0x4711),
    Service::each(0x4767, 0x4715, "start the motors", OnBoard(reselect)),
    Service::each(0x4745, 0x46F5, "restore the head", OnBoard(|b| command(b, RESTORE))),
    Service::each(0x4747, 0x46F7, "move the head", OnBoard(|b| command(b, b.cpu.reg.c)))
        .io(&[C], &[A]),
    Service::each(0x474D, 0x46FD, "command the controller", OnBoard(|b| command(b, b.cpu.reg.a)))
        .io(&[A], &[A]),
    Service::each(WAIT[0], WAIT[1], "wait for the controller", OnBoard(wait)).io(&[], &[A]),
    Service::each(0x475E, 0x470D, "stop the controller", OnBoard(|b| command(b, FORCE_INTERRUPT))),
    Service::each(0x47E3, 0x4789, "read the controller's status", OnBoard(status)).io(&[], &[A]),
];

/// Where the DOS keeps its copy of the drive latch.
fn latch_copy(board: &Board) -> u16 {
    board.dos.layout().current_drive + 1
}

fn reselect(board: &mut Board) -> Served {
    let latch = board.peek(latch_copy(board));
    match board.model() {
        Model::One => board.write_bus(0x37E1, latch),
        Model::Three => board.write_port(0xF4, latch),
    }
    Ok(Next::Return)
}

fn command(board: &mut Board, command: u8) -> Served {
    match board.model() {
        Model::One => board.write_bus(0x37EC, command),
        Model::Three => board.write_port(0xF0, command),
    }
    wait(board)
}

fn status(board: &mut Board) -> Served {
    board.clock.spend(SETTLING_CYCLES);
    board.cpu.reg.a = match board.model() {
        Model::One => board.read_bus(0x37EC),
        Model::Three => board.read_port(0xF0),
    };
    Ok(Next::Return)
}

/// Returns with Z, and the status in A, once the controller is not busy.
fn wait(board: &mut Board) -> Served {
    status(board)?;
    let status = board.cpu.reg.a;
    if status & BUSY != 0 {
        return Ok(Next::Jump(board.by_model(WAIT[0], WAIT[1])));
    }
    board.cpu.answer(0);
    board.cpu.reg.a = status;
    Ok(Next::Return)
}

/// Turns the controller to the current drive, whose head stays where it is.
pub(super) fn follow_drive(board: &mut Board) {
    let drive = board.dos.current_drive();
    let Some(head) = board.devices.floppy().head_of(drive.0) else { return };
    let first = board.dos.drives.peek_image(drive).and_then(|image| image.ids(2, 0).next());
    let density = first.map_or(head.density, |id| id.density);
    board.devices.floppy().place(Head { side: 0, density, ..head }, head.cylinder, 0);
}

/// Puts the head on the sector that the open file at `fcb` has just used.
pub(super) fn follow_file(board: &mut Board, fcb: u16) {
    let fcb = Fcb(board.dos.ram.read(fcb));
    if fcb.has(FcbFlag::Open)
        && let Some(sector) =
            board.dos.drives.volume(fcb.drive()).ok().and_then(|it| it.last_transfer())
    {
        follow_sector(board, fcb.drive(), sector);
    }
}

/// Puts the head on a sector, and notes the side and the density in the copy of the latch.
pub(super) fn follow_sector(board: &mut Board, drive: Drive, sector: RelativeSector) {
    let Ok(&geometry) = board.dos.drives.volume(drive).map(|volume| volume.geometry()) else {
        return;
    };
    let Some(at) = geometry.address(sector) else { return };
    let head =
        Head { drive: drive.0, cylinder: at.cylinder, side: at.side, density: geometry.density };
    board.devices.floppy().place(head, at.cylinder >> u8::from(geometry.double_step), at.sector);
    let is_double = u8::from(head.density == Density::Double);
    let latch = 1 << drive.0 | board.by_model(at.side << 3, at.side << 4 | is_double << 7);
    board.poke(latch_copy(board), latch);
}

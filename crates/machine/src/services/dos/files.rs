//! The file calls. Each takes an FCB in DE.

use newdos_dos::{Dos, Position};
use newdos_fs::{DosError, Fcb};

use super::floppy;
use super::sectors::forget_directory_sector;
use super::status::disk_call;
use crate::hardware::CpuExt;
use crate::runtime::Handler::OnBoard;
use crate::runtime::Operand::{self, B, Bc, Block, C, Carry, De, Hl, Status, Text, Zero};
use crate::runtime::{Board, Next, Served, Service};

const AFTERWARDS: &[Operand] = &[Status, Block];

pub(super) const TABLE: &[Service] = &[
    Service::both(0x441C, "copy a filespec", OnBoard(copy_filespec))
        .request(0x83)
        .io(&[Text, De], &[Zero]),
    Service::both(0x4473, "supply an extension", OnBoard(supply_extension))
        .request(0xA3)
        .io(&[Block], &[Block]),
    Service::both(0x4420, "open or create", OnBoard(create))
        .request(0x44)
        .io(&[Block, Hl, B], &[Status, Carry]),
    Service::both(0x4424, "open", OnBoard(open)).request(0x24).io(&[Block, Hl, B], AFTERWARDS),
    Service::both(0x4428, "close", OnBoard(|b| call(b, Dos::close_fcb)))
        .request(0x25)
        .io(&[Block], AFTERWARDS),
    Service::both(0x442C, "kill", OnBoard(kill)).request(0x45).io(&[Block], &[Status]),
    Service::both(0x4436, "read", OnBoard(read)).jump(0x49FC, 0x49A1).io(&[Block, Hl], &[Status]),
    Service::both(0x4439, "write", OnBoard(write)).jump(0x4A36, 0x49DB).io(&[Block, Hl], &[Status]),
    Service::both(0x443C, "write and verify", OnBoard(write))
        .jump(0x4A32, 0x49D7)
        .io(&[Block, Hl], &[Status]),
    Service::both(0x443F, "rewind", OnBoard(|b| go(b, Position::Start)))
        .jump(0x4B4C, 0x4AF1)
        .io(&[Block], &[Status]),
    Service::both(
        0x4442,
        "go to a record",
        OnBoard(|b| go(b, Position::Record(b.cpu.reg.get_bc()))),
    )
    .jump(0x4B73, 0x4B18)
    .io(&[Block, Bc], &[Status]),
    Service::both(0x4445, "go back a record", OnBoard(|b| go(b, Position::Back)))
        .jump(0x4B62, 0x4B07)
        .io(&[Block], &[Status]),
    Service::both(0x4448, "go to the end", OnBoard(|b| go(b, Position::End)))
        .jump(0x4B54, 0x4AF9)
        .io(&[Block], &[Status]),
    Service::both(0x444B, "allocate space", OnBoard(allocate))
        .jump(0x4809, 0x47AE)
        .io(&[Block], &[Status]),
    Service::both(0x444E, "go to a byte", OnBoard(go_to_byte))
        .jump(0x4B47, 0x4AEC)
        .io(&[Block, Hl, C], &[Status]),
    Service::both(0x4451, "store EOF", OnBoard(store_eof)).request(0xC5).io(&[Block], &[Status]),
    Service::each(0x4968, 0x490D, "compare IX's position with EOF", OnBoard(compare_with_eof))
        .io(&[], &[Zero, Carry]),
];

/// Makes a call on the FCB in DE.
pub(super) fn call(
    board: &mut Board,
    call: impl FnOnce(&mut Dos, u16) -> Result<(), DosError>,
) -> Served {
    let fcb = board.cpu.reg.get_de();
    forget_directory_sector(board);
    disk_call(board, |dos| call(dos, fcb))
}

/// Leaves HL past the character that ends the filespec, unless that ends the text too.
fn copy_filespec(board: &mut Board) -> Served {
    let text = board.cpu.reg.get_hl();
    let copied = board.dos.copy_filespec(text, board.cpu.reg.get_de());
    let end = text.wrapping_add(copied.unwrap_or(0));
    let terminator = board.peek(end);
    board.cpu.reg.set_hl(end.wrapping_add(u16::from(!matches!(terminator, 0x03 | 0x0D))));
    board.cpu.reg.b = 0;
    board.cpu.answer(if copied.is_ok() { 0 } else { terminator });
    board.cpu.reg.flags.z = copied.is_ok();
    Ok(Next::Return)
}

/// Z if an extension or a drive follows the name. Programs for other systems go by that.
fn supply_extension(board: &mut Board) -> Served {
    let (filespec, extension) = (board.cpu.reg.get_de(), board.cpu.reg.get_hl());
    let text = board.dos.ram.read::<9>(filespec);
    let after_name = text.into_iter().find(|byte| !byte.is_ascii_alphanumeric());
    board.dos.supply_extension(filespec, board.dos.ram.read(extension));
    board.reply(b'/')?;
    board.cpu.reg.flags.z = matches!(after_name, Some(b'/' | b':'));
    Ok(Next::Return)
}

fn open(board: &mut Board) -> Served {
    let (buffer, length) = (board.cpu.reg.get_hl(), board.cpu.reg.b);
    call(board, |dos, fcb| dos.open_fcb(fcb, buffer, length))
}

pub(super) fn create(board: &mut Board) -> Served {
    let (buffer, length) = (board.cpu.reg.get_hl(), board.cpu.reg.b);
    let mut is_new = false;
    call(board, |dos, fcb| dos.create_fcb(fcb, buffer, length).map(|new| is_new = new))?;
    board.cpu.reg.flags.c = is_new;
    Ok(Next::Return)
}

fn kill(board: &mut Board) -> Served {
    call(board, Dos::kill_fcb)
}

fn read(board: &mut Board) -> Served {
    transfer(board, Dos::read_fcb)
}

fn write(board: &mut Board) -> Served {
    transfer(board, Dos::write_fcb)
}

/// Moves a record to or from the address in HL.
fn transfer(board: &mut Board, act: fn(&mut Dos, u16, u16) -> Result<(), DosError>) -> Served {
    let record = board.cpu.reg.get_hl();
    let next = call(board, |dos, fcb| act(dos, fcb, record));
    floppy::follow_file(board, board.cpu.reg.get_de());
    next
}

fn go(board: &mut Board, position: Position) -> Served {
    call(board, |dos, fcb| dos.position_fcb(fcb, position))
}

fn go_to_byte(board: &mut Board) -> Served {
    let registers = &board.cpu.reg;
    go(board, Position::Byte(u32::from(registers.get_hl()) << 8 | u32::from(registers.c)))
}

fn allocate(board: &mut Board) -> Served {
    call(board, |dos, fcb| dos.with_fcb(fcb, |file| file.allocate()))
}

fn store_eof(board: &mut Board) -> Served {
    call(board, |dos, fcb| dos.with_fcb(fcb, |file| file.store_eof()))
}

/// Leaves the position in HL and C; carry before EOF, and Z at it.
fn compare_with_eof(board: &mut Board) -> Served {
    let fcb = Fcb(board.dos.ram.read(board.cpu.reg.get_ix()));
    let registers = &mut board.cpu.reg;
    registers.set_hl((fcb.position() >> 8) as u16);
    registers.c = fcb.position() as u8;
    (registers.flags.c, registers.flags.z) =
        (fcb.position() < fcb.eof(), fcb.position() == fcb.eof());
    Ok(Next::Return)
}

//! Drives, and the sectors and directory of the selected one.

use newdos_dos::Dos;
use newdos_fs::{Dec, DosError, Drive, Entry, Fcb, RelativeSector};

use super::floppy;
use super::status::{disk_call, flag_controller_error};
use crate::hardware::CpuExt;
use crate::runtime::Handler::OnBoard;
use crate::runtime::Operand::{A, De, Hl, Status, Zero};
use crate::runtime::{Board, Next, Served, Service};

/// In the note of which directory sector the DOS's buffer holds: none.
const NO_SECTOR: u8 = 0xFF;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x445B, "select a drive", OnBoard(|b| select(b, Drive(b.cpu.reg.a))))
        .jump(0x4776, 0x4723)
        .io(&[A], &[Status]),
    Service::both(0x445E, "test a drive", OnBoard(test)).jump(0x47EC, 0x4791).io(&[A], &[Status]),
    Service::each(
        0x476E,
        0x471B,
        "select IX's drive",
        OnBoard(|b| select(b, fcb_in_ix(b).drive())),
    )
    .io(&[], &[Status]),
    Service::each(
        0x4773,
        0x4720,
        "select the current drive",
        OnBoard(|b| select(b, b.dos.current_drive())),
    )
    .io(&[], &[Status]),
    Service::each(0x4630, 0x45DB, "read a sector", OnBoard(|b| read(b, Some(b.cpu.reg.get_hl()))))
        .io(&[De, Hl], &[Status]),
    Service::each(0x4634, 0x45DF, "verify a sector", OnBoard(|b| read(b, None)))
        .io(&[De], &[Status]),
    Service::each(
        0x463C,
        0x45E7,
        "write a sector with the directory mark",
        OnBoard(|b| write(b, true)),
    )
    .io(&[De, Hl], &[Status]),
    Service::each(0x4640, 0x45EB, "write a sector", OnBoard(|b| write(b, false)))
        .io(&[De, Hl], &[Status]),
    Service::each(
        0x4AB8,
        0x4A5D,
        "write a sector, marked if NZ",
        OnBoard(|b| write(b, !b.cpu.reg.flags.z)),
    )
    .io(&[De, Hl, Zero], &[Status]),
    Service::each(
        0x490A,
        0x48AF,
        "read a directory sector",
        OnBoard(|b| read_directory(b, b.cpu.reg.a)),
    )
    .io(&[A], &[Status]),
    Service::each(0x491F, 0x48C4, "write the directory sector", OnBoard(write_directory))
        .io(&[], &[Status]),
    Service::each(0x492F, 0x48D4, "find an entry", OnBoard(buffered_entry)).io(&[A], &[Status, Hl]),
    Service::each(0x4936, 0x48DB, "read an entry", OnBoard(|b| read_entry(b, Dec(b.cpu.reg.a))))
        .io(&[A], &[Status, Hl]),
    Service::each(
        0x4933,
        0x48D8,
        "read IX's entry",
        OnBoard(|b| read_entry(b, fcb_in_ix(b).dec())),
    )
    .io(&[], &[Status, Hl]),
    Service::each(0x494B, 0x48F0, "select, read and check IX's entry", OnBoard(checked_entry))
        .io(&[], &[Status, Hl]),
    Service::each(0x4C74, 0x4C19, "locate a directory sector", OnBoard(locate)).io(&[A], &[De]),
];

fn fcb_in_ix(board: &Board) -> Fcb {
    Fcb(board.dos.ram.read(board.cpu.reg.get_ix()))
}

/// Where the original notes which directory sector its buffer holds. Programs set it too.
fn directory_note(board: &Board) -> u16 {
    board.by_model(0x4930, 0x48D5)
}

/// The native DOS works on the directory without the buffer, so a copy there may go stale.
pub(crate) fn forget_directory_sector(board: &mut Board) {
    board.poke(directory_note(board), NO_SECTOR);
}

fn select(board: &mut Board, drive: Drive) -> Served {
    let next = disk_call(board, |dos| dos.select(drive));
    floppy::follow_drive(board);
    next
}

fn test(board: &mut Board) -> Served {
    let drive = Drive(board.cpu.reg.a);
    let next = disk_call(board, |dos| dos.test_drive(drive));
    floppy::follow_drive(board);
    next
}

/// A sector with a bad CRC or the directory's mark is delivered along with its error.
fn read(board: &mut Board, buffer: Option<u16>) -> Served {
    let sector = RelativeSector(board.cpu.reg.get_de().into());
    disk_call(board, |dos| {
        let volume = dos.volume(dos.current_drive())?;
        let ((data, is_sound), is_marked) = (volume.read_raw(sector)?, volume.is_marked(sector));
        buffer.into_iter().for_each(|buffer| dos.ram.write(buffer, &data));
        match (is_sound, is_marked) {
            (false, _) => Err(DosError::READ_PARITY),
            (true, true) => Err(DosError::MARKED_SECTOR),
            (true, false) => Ok(()),
        }
    })?;
    floppy::follow_sector(board, board.dos.current_drive(), sector);
    flag_controller_error(board)
}

fn write(board: &mut Board, is_marked: bool) -> Served {
    let sector = RelativeSector(board.cpu.reg.get_de().into());
    let data = board.dos.ram.read(board.cpu.reg.get_hl());
    disk_call(board, |dos| match dos.volume(dos.current_drive())? {
        volume if is_marked => volume.write_marked_sector(sector, &data),
        volume => volume.write_sector(sector, &data),
    })?;
    floppy::follow_sector(board, board.dos.current_drive(), sector);
    flag_controller_error(board)
}

/// Notes sector `index` as the buffer's, points HL at the buffer, and does `work` on the two.
fn on_directory(
    board: &mut Board,
    index: u8,
    work: impl FnOnce(&mut Dos, u16) -> Result<(), DosError>,
) -> Served {
    let buffer = board.dos.layout().sector_buffer;
    board.poke(directory_note(board), index);
    board.cpu.reg.set_hl(buffer);
    disk_call(board, |dos| work(dos, buffer))
}

fn read_directory(board: &mut Board, index: u8) -> Served {
    on_directory(board, index, |dos, buffer| {
        let data = dos.volume(dos.current_drive())?.directory_sector(index)?;
        dos.ram.write(buffer, &data);
        Ok(())
    })?;
    if board.cpu.reg.flags.z {
        board.cpu.reg.a = DosError::MARKED_SECTOR.code();
    }
    Ok(Next::Return)
}

fn write_directory(board: &mut Board) -> Served {
    let index = board.peek(directory_note(board));
    on_directory(board, index, |dos, buffer| {
        let data = dos.ram.read(buffer);
        dos.volume(dos.current_drive())?.write_directory_sector(index, &data)
    })
}

/// The directory sector that holds an entry: they follow the GAT and the HIT.
const fn sector_of(dec: Dec) -> u8 {
    (dec.0 & 0x1F) + 2
}

pub(super) fn read_entry(board: &mut Board, dec: Dec) -> Served {
    read_directory(board, sector_of(dec))?;
    if board.cpu.reg.flags.z { point_at(board, dec) } else { Ok(Next::Return) }
}

/// As [`read_entry`], but a sector that the buffer holds already is not read again.
fn buffered_entry(board: &mut Board) -> Served {
    let dec = Dec(board.cpu.reg.a);
    let is_held = board.peek(directory_note(board)) == sector_of(dec);
    if is_held { point_at(board, dec) } else { read_entry(board, dec) }
}

fn point_at(board: &mut Board, dec: Dec) -> Served {
    let offset = dec.0 & 0xE0;
    board.cpu.reg.set_hl(board.dos.layout().sector_buffer + u16::from(offset));
    board.cpu.reg.a = offset;
    board.cpu.compare(offset, offset);
    Ok(Next::Return)
}

fn checked_entry(board: &mut Board) -> Served {
    let fcb = fcb_in_ix(board);
    select(board, fcb.drive())?;
    if board.cpu.reg.flags.z {
        read_entry(board, fcb.dec())?;
    }
    if board.cpu.reg.flags.z && !Entry(board.dos.ram.read(board.cpu.reg.get_hl())).is_file() {
        board.answer_status(Err(DosError::BAD_FCB_DATA));
    }
    Ok(Next::Return)
}

fn locate(board: &mut Board) -> Served {
    let index = board.cpu.reg.a;
    let volume = board.dos.volume(board.dos.current_drive());
    let first = volume.map(|volume| volume.geometry().directory().start.0);
    board.cpu.reg.set_de((first.unwrap_or(0) + u32::from(index)) as u16);
    on_directory(board, index, |_, _| first.map(drop))
}

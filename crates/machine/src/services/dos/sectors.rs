//! Drives, and the sectors and directory of the selected one.

use newdos_dos::Dos;
use newdos_fs::{Dec, DosError, Drive, Entry, Fcb, RelativeSector};

use crate::Machine;
use crate::services::{Next, Served, Service, nothing};
use crate::trace::Operand::{A, De, Hl, Status, Zero};

/// In the note of which directory sector the DOS's buffer holds: none.
const NO_SECTOR: u8 = 0xFF;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x445B, "select a drive", |m| select(m, Drive(m.cpu.reg.a)))
        .jump(0x4776, 0x4723)
        .io(&[A], &[Status]),
    Service::both(0x445E, "test a drive", test).jump(0x47EC, 0x4791).io(&[A], &[Status]),
    Service::each(0x476E, 0x471B, "select IX's drive", |m| select(m, m.fcb_in_ix().drive()))
        .io(&[], &[Status]),
    Service::each(0x4773, 0x4720, "select the current drive", |m| select(m, m.dos.current_drive()))
        .io(&[], &[Status]),
    Service::both(0x4416, "keep the motors on", nothing).jump(0x4762, 0x4711),
    Service::each(0x4767, 0x4715, "start the motors", nothing),
    Service::each(0x4630, 0x45DB, "read a sector", |m| read(m, Some(m.cpu.reg.get_hl())))
        .io(&[De, Hl], &[Status]),
    Service::each(0x4634, 0x45DF, "verify a sector", |m| read(m, None)).io(&[De], &[Status]),
    Service::each(0x463C, 0x45E7, "write a sector with the directory mark", |m| write(m, true))
        .io(&[De, Hl], &[Status]),
    Service::each(0x4640, 0x45EB, "write a sector", |m| write(m, false)).io(&[De, Hl], &[Status]),
    Service::each(0x4AB8, 0x4A5D, "write a sector, marked if NZ", |m| write(m, !m.cpu.reg.flags.z))
        .io(&[De, Hl, Zero], &[Status]),
    Service::each(0x490A, 0x48AF, "read a directory sector", |m| read_directory(m, m.cpu.reg.a))
        .io(&[A], &[Status]),
    Service::each(0x491F, 0x48C4, "write the directory sector", write_directory).io(&[], &[Status]),
    Service::each(0x492F, 0x48D4, "find an entry", buffered_entry).io(&[A], &[Status, Hl]),
    Service::each(0x4936, 0x48DB, "read an entry", |m| read_entry(m, Dec(m.cpu.reg.a)))
        .io(&[A], &[Status, Hl]),
    Service::each(0x4933, 0x48D8, "read IX's entry", |m| read_entry(m, m.fcb_in_ix().dec()))
        .io(&[], &[Status, Hl]),
    Service::each(0x494B, 0x48F0, "select, read and check IX's entry", checked_entry)
        .io(&[], &[Status, Hl]),
    Service::each(0x4C74, 0x4C19, "locate a directory sector", locate).io(&[A], &[De]),
];

impl Machine {
    fn fcb_in_ix(&self) -> Fcb {
        Fcb(self.dos.ram.read(self.cpu.reg.get_ix()))
    }

    /// Where the original notes which directory sector its buffer holds. Programs set it too.
    fn directory_note(&self) -> u16 {
        self.by_model(0x4930, 0x48D5)
    }

    /// The native DOS works on the directory without the buffer, so a copy there may go stale.
    pub(crate) fn forget_directory_sector(&mut self) {
        self.poke(self.directory_note(), NO_SECTOR);
    }
}

fn select(machine: &mut Machine, drive: Drive) -> Served {
    machine.disk_call(|dos| dos.select(drive))
}

fn test(machine: &mut Machine) -> Served {
    let drive = Drive(machine.cpu.reg.a);
    machine.disk_call(|dos| dos.test_drive(drive))
}

/// A sector with a bad CRC or the directory's mark is delivered along with its error.
fn read(machine: &mut Machine, buffer: Option<u16>) -> Served {
    let sector = RelativeSector(machine.cpu.reg.get_de().into());
    machine.disk_call(|dos| {
        let volume = dos.volume(dos.current_drive())?;
        let ((data, is_sound), is_marked) = (volume.read_raw(sector)?, volume.is_marked(sector));
        buffer.into_iter().for_each(|buffer| dos.ram.write(buffer, &data));
        match (is_sound, is_marked) {
            (false, _) => Err(DosError::READ_PARITY),
            (true, true) => Err(DosError::MARKED_SECTOR),
            (true, false) => Ok(()),
        }
    })?;
    machine.flag_controller_error()
}

fn write(machine: &mut Machine, is_marked: bool) -> Served {
    let sector = RelativeSector(machine.cpu.reg.get_de().into());
    let data = machine.dos.ram.read(machine.cpu.reg.get_hl());
    machine.disk_call(|dos| match dos.volume(dos.current_drive())? {
        volume if is_marked => volume.write_marked_sector(sector, &data),
        volume => volume.write_sector(sector, &data),
    })?;
    machine.flag_controller_error()
}

/// Notes sector `index` as the buffer's, points HL at the buffer, and does `work` on the two.
fn on_directory(
    machine: &mut Machine,
    index: u8,
    work: impl FnOnce(&mut Dos, u16) -> Result<(), DosError>,
) -> Served {
    let buffer = machine.dos.layout().sector_buffer;
    machine.poke(machine.directory_note(), index);
    machine.cpu.reg.set_hl(buffer);
    machine.disk_call(|dos| work(dos, buffer))
}

fn read_directory(machine: &mut Machine, index: u8) -> Served {
    on_directory(machine, index, |dos, buffer| {
        let data = dos.volume(dos.current_drive())?.directory_sector(index)?;
        dos.ram.write(buffer, &data);
        Ok(())
    })?;
    if machine.cpu.reg.flags.z {
        machine.cpu.reg.a = DosError::MARKED_SECTOR.code();
    }
    Ok(Next::Return)
}

fn write_directory(machine: &mut Machine) -> Served {
    let index = machine.peek(machine.directory_note());
    on_directory(machine, index, |dos, buffer| {
        let data = dos.ram.read(buffer);
        dos.volume(dos.current_drive())?.write_directory_sector(index, &data)
    })
}

/// The directory sector that holds an entry: they follow the GAT and the HIT.
const fn sector_of(dec: Dec) -> u8 {
    (dec.0 & 0x1F) + 2
}

pub(super) fn read_entry(machine: &mut Machine, dec: Dec) -> Served {
    read_directory(machine, sector_of(dec))?;
    if machine.cpu.reg.flags.z { point_at(machine, dec) } else { Ok(Next::Return) }
}

/// As [`read_entry`], but a sector that the buffer holds already is not read again.
fn buffered_entry(machine: &mut Machine) -> Served {
    let dec = Dec(machine.cpu.reg.a);
    let is_held = machine.peek(machine.directory_note()) == sector_of(dec);
    if is_held { point_at(machine, dec) } else { read_entry(machine, dec) }
}

fn point_at(machine: &mut Machine, dec: Dec) -> Served {
    let offset = dec.0 & 0xE0;
    machine.cpu.reg.set_hl(machine.dos.layout().sector_buffer + u16::from(offset));
    machine.cpu.reg.a = offset;
    machine.compare(offset, offset);
    Ok(Next::Return)
}

fn checked_entry(machine: &mut Machine) -> Served {
    let fcb = machine.fcb_in_ix();
    select(machine, fcb.drive())?;
    if machine.cpu.reg.flags.z {
        read_entry(machine, fcb.dec())?;
    }
    if machine.cpu.reg.flags.z && !Entry(machine.dos.ram.read(machine.cpu.reg.get_hl())).is_file() {
        machine.answer_status(Err(DosError::BAD_FCB_DATA));
    }
    Ok(Next::Return)
}

fn locate(machine: &mut Machine) -> Served {
    let index = machine.cpu.reg.a;
    let volume = machine.dos.volume(machine.dos.current_drive());
    let first = volume.map(|volume| volume.geometry().directory().start.0);
    machine.cpu.reg.set_de((first.unwrap_or(0) + u32::from(index)) as u16);
    on_directory(machine, index, |_, _| first.map(drop))
}

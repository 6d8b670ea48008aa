//! The file calls. Each takes an FCB in DE.

use newdos_dos::{Dos, Position};
use newdos_fs::{DosError, Fcb};

use crate::Machine;
use crate::services::{Next, Served, Service};
use crate::trace::Operand::{self, B, Bc, Block, C, Carry, De, Hl, Status, Text, Zero};

const AFTERWARDS: &[Operand] = &[Status, Block];

pub(super) const TABLE: &[Service] = &[
    Service::both(0x441C, "copy a filespec", copy_filespec).request(0x83).io(&[Text, De], &[Zero]),
    Service::both(0x4473, "supply an extension", supply_extension)
        .request(0xA3)
        .io(&[Block], &[Block]),
    Service::both(0x4420, "open or create", create)
        .request(0x44)
        .io(&[Block, Hl, B], &[Status, Carry]),
    Service::both(0x4424, "open", open).request(0x24).io(&[Block, Hl, B], AFTERWARDS),
    Service::both(0x4428, "close", |m| call(m, Dos::close_fcb))
        .request(0x25)
        .io(&[Block], AFTERWARDS),
    Service::both(0x442C, "kill", kill).request(0x45).io(&[Block], &[Status]),
    Service::both(0x4436, "read", read).jump(0x49FC, 0x49A1).io(&[Block, Hl], &[Status]),
    Service::both(0x4439, "write", write).jump(0x4A36, 0x49DB).io(&[Block, Hl], &[Status]),
    Service::both(0x443C, "write and verify", write)
        .jump(0x4A32, 0x49D7)
        .io(&[Block, Hl], &[Status]),
    Service::both(0x443F, "rewind", |m| go(m, Position::Start))
        .jump(0x4B4C, 0x4AF1)
        .io(&[Block], &[Status]),
    Service::both(0x4442, "go to a record", |m| go(m, Position::Record(m.cpu.reg.get_bc())))
        .jump(0x4B73, 0x4B18)
        .io(&[Block, Bc], &[Status]),
    Service::both(0x4445, "go back a record", |m| go(m, Position::Back))
        .jump(0x4B62, 0x4B07)
        .io(&[Block], &[Status]),
    Service::both(0x4448, "go to the end", |m| go(m, Position::End))
        .jump(0x4B54, 0x4AF9)
        .io(&[Block], &[Status]),
    Service::both(0x444B, "allocate space", allocate).jump(0x4809, 0x47AE).io(&[Block], &[Status]),
    Service::both(0x444E, "go to a byte", go_to_byte)
        .jump(0x4B47, 0x4AEC)
        .io(&[Block, Hl, C], &[Status]),
    Service::both(0x4451, "store EOF", store_eof).request(0xC5).io(&[Block], &[Status]),
    Service::each(0x4968, 0x490D, "compare IX's position with EOF", compare_with_eof)
        .io(&[], &[Zero, Carry]),
];

/// Makes a call on the FCB in DE.
pub(super) fn call(
    machine: &mut Machine,
    call: impl FnOnce(&mut Dos, u16) -> Result<(), DosError>,
) -> Served {
    let fcb = machine.cpu.reg.get_de();
    machine.forget_directory_sector();
    machine.disk_call(|dos| call(dos, fcb))
}

/// Leaves HL past the character that ends the filespec, unless that ends the text too.
fn copy_filespec(machine: &mut Machine) -> Served {
    let text = machine.cpu.reg.get_hl();
    let copied = machine.dos.copy_filespec(text, machine.cpu.reg.get_de());
    let end = text.wrapping_add(copied.unwrap_or(0));
    let terminator = machine.peek(end);
    machine.cpu.reg.set_hl(end.wrapping_add(u16::from(!matches!(terminator, 0x03 | 0x0D))));
    machine.cpu.reg.b = 0;
    machine.answer(if copied.is_ok() { 0 } else { terminator });
    machine.cpu.reg.flags.z = copied.is_ok();
    Ok(Next::Return)
}

fn supply_extension(machine: &mut Machine) -> Served {
    let extension = machine.dos.ram.read(machine.cpu.reg.get_hl());
    machine.dos.supply_extension(machine.cpu.reg.get_de(), extension);
    machine.reply(b'/')
}

fn open(machine: &mut Machine) -> Served {
    let (buffer, length) = (machine.cpu.reg.get_hl(), machine.cpu.reg.b);
    call(machine, |dos, fcb| dos.open_fcb(fcb, buffer, length))
}

pub(super) fn create(machine: &mut Machine) -> Served {
    let (buffer, length) = (machine.cpu.reg.get_hl(), machine.cpu.reg.b);
    let mut is_new = false;
    call(machine, |dos, fcb| dos.create_fcb(fcb, buffer, length).map(|new| is_new = new))?;
    machine.cpu.reg.flags.c = is_new;
    Ok(Next::Return)
}

fn kill(machine: &mut Machine) -> Served {
    call(machine, |dos, fcb| dos.with_fcb(fcb, |file| file.kill()))
}

fn read(machine: &mut Machine) -> Served {
    let record = machine.cpu.reg.get_hl();
    call(machine, |dos, fcb| dos.read_fcb(fcb, record))
}

fn write(machine: &mut Machine) -> Served {
    let record = machine.cpu.reg.get_hl();
    call(machine, |dos, fcb| dos.write_fcb(fcb, record))
}

fn go(machine: &mut Machine, position: Position) -> Served {
    call(machine, |dos, fcb| dos.position_fcb(fcb, position))
}

fn go_to_byte(machine: &mut Machine) -> Served {
    let registers = &machine.cpu.reg;
    go(machine, Position::Byte(u32::from(registers.get_hl()) << 8 | u32::from(registers.c)))
}

fn allocate(machine: &mut Machine) -> Served {
    call(machine, |dos, fcb| dos.with_fcb(fcb, |file| file.allocate()))
}

fn store_eof(machine: &mut Machine) -> Served {
    call(machine, |dos, fcb| dos.with_fcb(fcb, |file| file.store_eof()))
}

/// Leaves the position in HL and C; carry before EOF, and Z at it.
fn compare_with_eof(machine: &mut Machine) -> Served {
    let fcb = Fcb(machine.dos.ram.read(machine.cpu.reg.get_ix()));
    let registers = &mut machine.cpu.reg;
    registers.set_hl((fcb.position() >> 8) as u16);
    registers.c = fcb.position() as u8;
    (registers.flags.c, registers.flags.z) =
        (fcb.position() < fcb.eof(), fcb.position() == fcb.eof());
    Ok(Next::Return)
}

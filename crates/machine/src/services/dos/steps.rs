//! The functions of RST 28H that are not a whole command: the steps that one overlay asks of another.

use newdos_dos::{Stop, interpreter};
use newdos_fs::{DosError, Drive, Fcb};

use super::{commands, files, sectors};
use crate::services::{Handler, Next, Served};
use crate::{Machine, Request, chords};

/// Where the new filespec is for a rename.
const SECOND_FILESPEC: u16 = 0x51E0;

/// The code in A, the number in C, what the function does, and its handler.
pub(crate) const STEPS: &[(u8, u8, &str, Handler)] = &[
    (0xE3, 1, "nothing", |_| Ok(Next::Return)),
    (0xE3, 4, "enter MINI-DOS", mini_dos),
    (0xE3, 7, "exit with the status pushed", exit_with_status),
    (0xE3, 8, "run a command", commands::exit_to),
    (0xE3, 11, "copy a filespec", copy_filespec),
    (0xE3, 12, "abandon", |_| Err(Stop::Abandon)),
    (0xE4, 1, "rename", |m| files::call(m, |dos, fcb| dos.rename_fcb(fcb, SECOND_FILESPEC))),
    (0xE4, 2, "take a directory slot", take_slot),
    (0xE4, 3, "run a program", run_program),
    (0xE4, 4, "create anew", create_anew),
    (0xE5, 6, "PURGE drive B", purge),
    (0xE5, 7, "store IX's EOF", store_eof),
    (0xE9, 5, "ATTRIB of an open file", |m| on_open_file(m, "ATTRIB")),
    (0xE9, 7, "DUMP to an open file", |m| on_open_file(m, "DUMP")),
    (0xEB, 3, "CHAIN from an open file", |m| on_open_file(m, "CHAIN")),
    (0xF0, 5, "LIST of an open file", |m| on_open_file(m, "LIST")),
    (0xF0, 6, "PRINT of an open file", |m| on_open_file(m, "PRINT")),
];

fn mini_dos(machine: &mut Machine) -> Served {
    chords::serve(machine, Request::MiniDos, chords::At::Instruction)?;
    machine.reply(0)
}

fn exit_with_status(machine: &mut Machine) -> Served {
    let af = machine.pop();
    machine.cpu.reg.set_af(af);
    let registers = &machine.cpu.reg;
    Err(match (registers.flags.c, registers.flags.z) {
        (true, _) => Stop::ErrorShown,
        (false, true) => Stop::Done,
        (false, false) => DosError::from_code(registers.a).into(),
    })
}

/// As 441CH, but HL stops at the character that ends the filespec.
fn copy_filespec(machine: &mut Machine) -> Served {
    let text = machine.cpu.reg.get_hl();
    let copied = machine.dos.copy_filespec(text, machine.cpu.reg.get_de());
    machine.cpu.reg.set_hl(text.wrapping_add(copied.unwrap_or(0)));
    machine.cpu.reg.b = 0;
    machine.answer_status(copied.map(drop));
    Ok(Next::Return)
}

/// On drive D, searching from B, for the hash at HL. Gives the slot in A, and HL at its blank entry in the
/// DOS's buffer, which the caller fills in and writes.
fn take_slot(machine: &mut Machine) -> Served {
    let (drive, seed) = (Drive(machine.cpu.reg.d), machine.cpu.reg.b);
    let hash = machine.peek(machine.cpu.reg.get_hl());
    let taken = machine
        .dos
        .volume(drive)
        .and_then(|volume| volume.add_entry(&newdos_fs::Entry::BLANK, hash, seed));
    let Ok(dec) = taken else { return machine.disk_call(|_| taken.map(drop)) };
    sectors::read_entry(machine, dec)?;
    machine.cpu.reg.a = dec.0;
    Ok(Next::Return)
}

/// The FCB in DE names the program, and HL is at the separator before its arguments.
fn run_program(machine: &mut Machine) -> Served {
    let text = machine.cpu.reg.get_hl();
    let separator = match machine.dos.ram.line(text)[..] {
        [] => 0,
        [b',', ..] => 1,
        ref line @ [b' ', ..] => line.iter().take_while(|&&byte| byte == b' ').count(),
        _ => return machine.disk_call(|_| Err(DosError::BAD_SYNTAX)),
    };
    machine.cpu.reg.set_hl(text.wrapping_add(separator as u16));
    commands::load_and_run(machine)
}

fn create_anew(machine: &mut Machine) -> Served {
    files::create(machine)?;
    if machine.cpu.reg.flags.z && !machine.cpu.reg.flags.c {
        machine.answer_status(Err(DosError::FILE_EXISTS));
    }
    Ok(Next::Return)
}

fn purge(machine: &mut Machine) -> Served {
    let line = [
        machine.cpu.reg.b.to_string().into_bytes(),
        machine.dos.ram.line(machine.cpu.reg.get_hl()),
    ];
    super::requests::command(machine, "PURGE", &line.concat())
}

/// Carry says that the FCB's access let it be stored.
fn store_eof(machine: &mut Machine) -> Served {
    let outcome = machine.dos.with_fcb(machine.cpu.reg.get_ix(), |file| file.store_eof());
    machine.disk_call(|_| outcome)?;
    machine.cpu.reg.flags.c = outcome.is_ok();
    Ok(Next::Return)
}

/// DE is the open FCB, and the address of the rest of the line is on the stack.
fn on_open_file(machine: &mut Machine, name: &str) -> Served {
    let text = machine.pop();
    let (fcb, rest) =
        (Fcb(machine.dos.ram.read(machine.cpu.reg.get_de())), machine.dos.ram.line(text));
    machine.aside(|machine| interpreter::library_command_on(machine, name, fcb, &rest))?;
    machine.disk_call(|_| Ok(()))
}

//! The functions of RST 28H that are not a whole command: the steps that one overlay asks of another.

use newdos_dos::{Stop, interpreter};
use newdos_fs::{DosError, Drive, Fcb};

use super::status::disk_call;
use super::{commands, files, sectors};
use crate::console::Request;
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::{At, Board, Handler, Machine, Next, Served};

/// Where the new filespec is for a rename.
const SECOND_FILESPEC: u16 = 0x51E0;

/// The code in A, the number in C, what the function does, and its handler.
pub(super) const STEPS: &[(u8, u8, &str, Handler)] = &[
    (0xE3, 1, "nothing", OnBoard(|_| Ok(Next::Return))),
    (0xE3, 4, "enter MINI-DOS", OnMachine(mini_dos)),
    (0xE3, 7, "exit with the status pushed", OnBoard(exit_with_status)),
    (0xE3, 8, "run a command", OnBoard(commands::exit_to)),
    (0xE3, 11, "copy a filespec", OnBoard(copy_filespec)),
    (0xE3, 12, "abandon", OnBoard(|_| Err(Stop::Abandon))),
    (
        0xE4,
        1,
        "rename",
        OnBoard(|b| files::call(b, |dos, fcb| dos.rename_fcb(fcb, SECOND_FILESPEC))),
    ),
    (0xE4, 2, "take a directory slot", OnBoard(take_slot)),
    (0xE4, 3, "run a program", OnMachine(run_program)),
    (0xE4, 4, "create anew", OnBoard(create_anew)),
    (0xE5, 6, "PURGE drive B", OnMachine(purge)),
    (0xE5, 7, "store IX's EOF", OnBoard(store_eof)),
    (0xE9, 5, "ATTRIB of an open file", OnMachine(|m| on_open_file(m, "ATTRIB"))),
    (0xE9, 7, "DUMP to an open file", OnMachine(|m| on_open_file(m, "DUMP"))),
    (0xEB, 3, "CHAIN from an open file", OnMachine(|m| on_open_file(m, "CHAIN"))),
    (0xF0, 5, "LIST of an open file", OnMachine(|m| on_open_file(m, "LIST"))),
    (0xF0, 6, "PRINT of an open file", OnMachine(|m| on_open_file(m, "PRINT"))),
];

fn mini_dos(machine: &mut Machine) -> Served {
    machine.chord(Request::MiniDos, At::Instruction)?;
    machine.board.reply(0)
}

fn exit_with_status(board: &mut Board) -> Served {
    let af = board.pop();
    board.cpu.reg.set_af(af);
    let registers = &board.cpu.reg;
    Err(match (registers.flags.c, registers.flags.z) {
        (true, _) => Stop::ErrorShown,
        (false, true) => Stop::Done,
        (false, false) => DosError::from_code(registers.a).into(),
    })
}

/// As 441CH, but HL stops at the character that ends the filespec.
fn copy_filespec(board: &mut Board) -> Served {
    let text = board.cpu.reg.get_hl();
    let copied = board.dos.copy_filespec(text, board.cpu.reg.get_de());
    board.cpu.reg.set_hl(text.wrapping_add(copied.unwrap_or(0)));
    board.cpu.reg.b = 0;
    board.answer_status(copied.map(drop));
    Ok(Next::Return)
}

/// On drive D, searching from B, for the hash at HL. Gives the slot in A, and HL at its blank entry in the
/// DOS's buffer, which the caller fills in and writes.
fn take_slot(board: &mut Board) -> Served {
    let (drive, seed) = (Drive(board.cpu.reg.d), board.cpu.reg.b);
    let hash = board.peek(board.cpu.reg.get_hl());
    let taken = board
        .dos
        .volume(drive)
        .and_then(|volume| volume.add_entry(&newdos_fs::Entry::BLANK, hash, seed));
    let Ok(dec) = taken else { return disk_call(board, |_| taken.map(drop)) };
    sectors::read_entry(board, dec)?;
    board.cpu.reg.a = dec.0;
    Ok(Next::Return)
}

/// The FCB in DE names the program, and HL is at the separator before its arguments.
fn run_program(machine: &mut Machine) -> Served {
    let text = machine.board.cpu.reg.get_hl();
    let separator = match machine.board.dos.ram.line(text)[..] {
        [] => 0,
        [b',', ..] => 1,
        ref line @ [b' ', ..] => line.iter().take_while(|&&byte| byte == b' ').count(),
        _ => return disk_call(&mut machine.board, |_| Err(DosError::BAD_SYNTAX)),
    };
    machine.board.cpu.reg.set_hl(text.wrapping_add(separator as u16));
    commands::load_and_run(machine)
}

fn create_anew(board: &mut Board) -> Served {
    files::create(board)?;
    if board.cpu.reg.flags.z && !board.cpu.reg.flags.c {
        board.answer_status(Err(DosError::FILE_EXISTS));
    }
    Ok(Next::Return)
}

fn purge(machine: &mut Machine) -> Served {
    let line = [
        machine.board.cpu.reg.b.to_string().into_bytes(),
        machine.board.dos.ram.line(machine.board.cpu.reg.get_hl()),
    ];
    super::requests::command(machine, "PURGE", &line.concat())
}

/// Carry says that the FCB's access let it be stored.
fn store_eof(board: &mut Board) -> Served {
    let outcome = board.dos.with_fcb(board.cpu.reg.get_ix(), |file| file.store_eof());
    disk_call(board, |_| outcome)?;
    board.cpu.reg.flags.c = outcome.is_ok();
    Ok(Next::Return)
}

/// DE is the open FCB, and the address of the rest of the line is on the stack.
fn on_open_file(machine: &mut Machine, name: &str) -> Served {
    let text = machine.board.pop();
    let (fcb, rest) = (
        Fcb(machine.board.dos.ram.read(machine.board.cpu.reg.get_de())),
        machine.board.dos.ram.line(text),
    );
    machine.aside(|machine| interpreter::library_command_on(machine, name, fcb, &rest))?;
    disk_call(&mut machine.board, |_| Ok(()))
}

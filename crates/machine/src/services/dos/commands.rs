//! Leaving a program, and running commands and other programs from it.

use newdos_dos::{Device, Flow, State, Stop, interpreter};
use newdos_fs::DosError;

use super::requests::{SYS1, note_overlay};
use super::status::disk_call;
use crate::hardware::CpuExt;
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::Operand::{A, Block, Carry, Hl, Status, Text};
use crate::runtime::{Board, Machine, Next, Served, Service};
use crate::services::rom::devices::send_text;

/// In the code given to 4409H: show the message and return.
const SHOW_AND_RETURN: u8 = 0x80;
/// What the original keeps on the caller's stack during a DOS-CALL.
const CALL_FRAME: u16 = 22;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x402D, "exit", OnBoard(|_| Err(Stop::Done))).jump(0x4400, 0x4400),
    Service::both(0x4400, "exit", OnBoard(|_| Err(Stop::Done))),
    Service::requested(0x23, "exit", OnBoard(|_| Err(Stop::Done))),
    Service::both(0x4030, "exit after an error", OnBoard(|_| Err(Stop::ErrorShown))).request(0x43),
    Service::both(0x4405, "exit and run a command", OnBoard(exit_to))
        .request(0x63)
        .io(&[Text], &[]),
    Service::both(0x4409, "report an error", OnMachine(report)).io(&[A], &[]),
    Service::requested(0x26, "report the error pushed", OnMachine(report_pushed)),
    Service::requested(0x46, "report the error pushed, as fatal", OnMachine(report_fatal)),
    Service::requested(0x66, "show the error pushed", OnMachine(show_pushed)),
    Service::requested(0xE6, "nothing", OnBoard(|b| b.reply(0))),
    Service::both(0x4457, "report an illegal function", OnBoard(illegal)),
    Service::both(0x4454, "report an illegal function", OnBoard(illegal)),
    Service::one(0x4476, "report an illegal function", OnBoard(illegal)),
    Service::one(0x4479, "report an illegal function", OnBoard(illegal)),
    Service::one(0x447C, "report an illegal function", OnBoard(illegal)),
    Service::both(0x440D, "enter DEBUG", OnMachine(debug)).jump(0x4609, 0x45D4),
    Service::both(0x0030, "enter DEBUG", OnMachine(debug)).restart(0x400F, 0x4609, 0x45D4),
    Service::both(0x4419, "DOS-CALL", OnMachine(dos_call))
        .request(0xC3)
        .io(&[Text], &[Status, Carry]),
    Service::both(0x4430, "load a program", OnBoard(load))
        .request(0xA4)
        .io(&[Block], &[Status, Hl]),
    Service::both(0x4433, "load and run a program", OnMachine(load_and_run))
        .request(0xC4)
        .io(&[Block], &[]),
    Service::each(0x4C28, 0x4BCD, "load from an open file", OnBoard(load_open))
        .io(&[Hl], &[Status, Hl]),
    Service::both(0x4461, "add a *name routine", OnBoard(add_routine))
        .request(0x2B)
        .io(&[Hl], &[Status]),
    Service::both(0x4464, "remove a *name routine", OnBoard(remove_routine))
        .request(0x4B)
        .io(&[Hl], &[Status]),
    Service::both(0x4467, "display a text", OnMachine(|m| text_to(m, Device::Display)))
        .jump(0x4BA6, 0x4B4B)
        .io(&[Text], &[]),
    Service::both(0x446A, "print a text", OnMachine(|m| text_to(m, Device::Printer)))
        .jump(0x4BBC, 0x4B61)
        .io(&[Text], &[]),
];

/// Where other systems have entry points that this one lacks.
fn illegal(_: &mut Board) -> Served {
    Err(DosError::ILLEGAL_FUNCTION.into())
}

pub(super) fn exit_to(board: &mut Board) -> Served {
    Err(Stop::Command(board.dos.ram.line(board.cpu.reg.get_hl())))
}

fn report(machine: &mut Machine) -> Served {
    let code = machine.board.cpu.reg.a;
    if code & SHOW_AND_RETURN == 0 {
        return Err(DosError::from_code(code).into());
    }
    interpreter::show_error(machine, DosError::from_code(code))?;
    machine.board.reply(code)
}

fn report_pushed(machine: &mut Machine) -> Served {
    let af = machine.board.pop();
    machine.board.cpu.reg.set_af(af);
    report(machine)
}

fn show_pushed(machine: &mut Machine) -> Served {
    let [_, code] = machine.board.pop().to_le_bytes();
    machine.board.cpu.reg.a = code | SHOW_AND_RETURN;
    report(machine)
}

fn report_fatal(machine: &mut Machine) -> Served {
    machine.board.dos.set(State::Fatal, true);
    report_pushed(machine)
}

fn debug(machine: &mut Machine) -> Served {
    machine.board.cpu.reg.pc = machine.board.pop();
    machine.debug()?;
    Ok(Next::Jump(machine.board.cpu.reg.pc))
}

fn dos_call(machine: &mut Machine) -> Served {
    let line = machine.board.dos.ram.line(machine.board.cpu.reg.get_hl());
    let outcome = machine.aside(|machine| {
        let registers = &mut machine.board.cpu.reg;
        registers.sp = registers.sp.wrapping_sub(CALL_FRAME);
        interpreter::dos_call(machine, &line)
    });
    machine.board.cpu.enable_interrupts(true);
    note_overlay(&mut machine.board, SYS1);
    conclude(&mut machine.board, outcome)
}

/// Ends a service with a command's outcome: carry if its error has been shown.
fn conclude(board: &mut Board, outcome: Flow) -> Served {
    match outcome {
        Ok(()) => board.cpu.answer(0),
        Err(Stop::Error(error)) => {
            board.cpu.answer(error.code());
            board.cpu.reg.flags.z = false;
        }
        Err(Stop::ErrorShown) => {
            board.cpu.answer(0);
            board.cpu.reg.flags.c = true;
        }
        Err(stop) => return Err(stop),
    }
    Ok(Next::Return)
}

fn load(board: &mut Board) -> Served {
    let loaded = board.dos.load_fcb_to_patch(board.cpu.reg.get_de());
    loaded_at(board, loaded)
}

fn load_open(board: &mut Board) -> Served {
    let loaded = board.dos.load_open_fcb(board.cpu.reg.get_hl());
    loaded_at(board, loaded)
}

fn loaded_at(board: &mut Board, entry: Result<u16, DosError>) -> Served {
    board.cpu.reg.set_hl(entry.unwrap_or(board.dos.layout().sector_buffer));
    disk_call(board, |_| entry.map(drop))
}

/// The caller's return address stays on the stack, for the program to return to if it likes.
pub(super) fn load_and_run(machine: &mut Machine) -> Served {
    // The program may be loaded over the stack.
    let caller = machine.board.pop();
    let entry = machine.board.dos.load_fcb(machine.board.cpu.reg.get_de())?;
    machine.board.push(caller);
    machine.begin_at(entry)?;
    Ok(Next::Jump(machine.board.cpu.reg.pc))
}

/// A name that is taken is the caller's to deal with. Any other failure takes the error exit.
fn add_routine(board: &mut Board) -> Served {
    match board.dos.add_routine(board.cpu.reg.get_hl()) {
        Err(error) if error != DosError::FILE_EXISTS => Err(error.into()),
        outcome => conclude(board, outcome.map_err(Stop::from)),
    }
}

fn remove_routine(board: &mut Board) -> Served {
    board.dos.remove_routine(board.cpu.reg.get_hl())?;
    board.reply(0)
}

fn text_to(machine: &mut Machine, device: Device) -> Served {
    let (last, _) = send_text(machine, device.dcb(), machine.board.cpu.reg.get_hl())?;
    machine.board.cpu.reg.a = last;
    machine.board.cpu.compare(last, last);
    Ok(Next::Return)
}

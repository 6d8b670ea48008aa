//! Leaving a program, and running commands and other programs from it.

use newdos_dos::{Device, Flow, Stop, interpreter};
use newdos_fs::DosError;

use crate::Machine;
use crate::services::{Next, Served, Service};
use crate::trace::Operand::{A, Block, Carry, Hl, Status, Text};

/// In the code given to 4409H: show the message and return.
const SHOW_AND_RETURN: u8 = 0x80;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x402D, "exit", |_| Err(Stop::Done)).jump(0x4400, 0x4400),
    Service::both(0x4400, "exit", |_| Err(Stop::Done)),
    Service::requested(0x23, "exit", |_| Err(Stop::Done)),
    Service::both(0x4030, "exit after an error", |_| Err(Stop::ErrorShown)).request(0x43),
    Service::both(0x4405, "exit and run a command", exit_to).request(0x63).io(&[Text], &[]),
    Service::both(0x4409, "report an error", report).io(&[A], &[]),
    Service::requested(0x26, "report the error pushed", report_pushed),
    Service::requested(0x46, "report the error pushed", report_pushed),
    Service::both(0x4457, "report an illegal function", illegal),
    Service::both(0x4454, "report an illegal function", illegal),
    Service::one(0x4476, "report an illegal function", illegal),
    Service::one(0x4479, "report an illegal function", illegal),
    Service::one(0x447C, "report an illegal function", illegal),
    Service::both(0x440D, "enter DEBUG", debug).jump(0x4609, 0x45D4),
    Service::both(0x0030, "enter DEBUG", debug).restart(0x400F, 0x4609, 0x45D4),
    Service::both(0x4419, "DOS-CALL", dos_call).request(0xC3).io(&[Text], &[Status, Carry]),
    Service::both(0x4430, "load a program", load).request(0xA4).io(&[Block], &[Status, Hl]),
    Service::both(0x4433, "load and run a program", load_and_run).request(0xC4).io(&[Block], &[]),
    Service::each(0x4C28, 0x4BCD, "load from an open file", load_open).io(&[Hl], &[Status, Hl]),
    Service::both(0x4461, "add a *name routine", add_routine).request(0x2B).io(&[Hl], &[Status]),
    Service::both(0x4464, "remove a *name routine", remove_routine)
        .request(0x4B)
        .io(&[Hl], &[Status]),
    Service::both(0x4467, "display a text", |m| text_to(m, Device::Display))
        .jump(0x4BA6, 0x4B4B)
        .io(&[Text], &[]),
    Service::both(0x446A, "print a text", |m| text_to(m, Device::Printer))
        .jump(0x4BBC, 0x4B61)
        .io(&[Text], &[]),
];

/// Where other systems have entry points that this one lacks.
fn illegal(_: &mut Machine) -> Served {
    Err(DosError::ILLEGAL_FUNCTION.into())
}

pub(super) fn exit_to(machine: &mut Machine) -> Served {
    Err(Stop::Command(machine.dos.ram.line(machine.cpu.reg.get_hl())))
}

fn report(machine: &mut Machine) -> Served {
    let code = machine.cpu.reg.a;
    if code & SHOW_AND_RETURN == 0 {
        return Err(DosError::from_code(code).into());
    }
    interpreter::show_error(machine, DosError::from_code(code))?;
    machine.reply(code)
}

fn report_pushed(machine: &mut Machine) -> Served {
    let af = machine.pop();
    machine.cpu.reg.set_af(af);
    report(machine)
}

fn debug(machine: &mut Machine) -> Served {
    machine.cpu.reg.pc = machine.pop();
    crate::debug::enter(machine)?;
    Ok(Next::Jump(machine.cpu.reg.pc))
}

fn dos_call(machine: &mut Machine) -> Served {
    let line = machine.dos.ram.line(machine.cpu.reg.get_hl());
    let outcome = machine.aside(|machine| interpreter::dos_call(machine, &line));
    machine.enable_interrupts(true);
    machine.forget_overlay();
    conclude(machine, outcome)
}

/// Ends a service with a command's outcome: carry if its error has been shown.
fn conclude(machine: &mut Machine, outcome: Flow) -> Served {
    match outcome {
        Ok(()) => machine.answer(0),
        Err(Stop::Error(error)) => {
            machine.answer(error.code());
            machine.cpu.reg.flags.z = false;
        }
        Err(Stop::ErrorShown) => {
            machine.answer(0);
            machine.cpu.reg.flags.c = true;
        }
        Err(stop) => return Err(stop),
    }
    Ok(Next::Return)
}

fn load(machine: &mut Machine) -> Served {
    let loaded = machine.dos.load_fcb(machine.cpu.reg.get_de());
    loaded_at(machine, loaded)
}

fn load_open(machine: &mut Machine) -> Served {
    let loaded = machine.dos.load_open_fcb(machine.cpu.reg.get_hl());
    loaded_at(machine, loaded)
}

fn loaded_at(machine: &mut Machine, entry: Result<u16, DosError>) -> Served {
    machine.cpu.reg.set_hl(entry.unwrap_or(machine.dos.layout().sector_buffer));
    machine.disk_call(|_| entry.map(drop))
}

/// The caller's return address stays on the stack, for the program to return to if it likes.
pub(super) fn load_and_run(machine: &mut Machine) -> Served {
    // The program may be loaded over the stack.
    let caller = machine.pop();
    let entry = machine.dos.load_fcb(machine.cpu.reg.get_de())?;
    machine.push(caller);
    machine.begin_at(entry)?;
    Ok(Next::Jump(machine.cpu.reg.pc))
}

fn add_routine(machine: &mut Machine) -> Served {
    let outcome = machine.dos.add_routine(machine.cpu.reg.get_hl());
    conclude(machine, outcome.map_err(Stop::from))
}

/// Unlike adding, this takes the error exit when it fails.
fn remove_routine(machine: &mut Machine) -> Served {
    machine.dos.remove_routine(machine.cpu.reg.get_hl())?;
    machine.reply(0)
}

fn text_to(machine: &mut Machine, device: Device) -> Served {
    let (last, _) = machine.send_text(device.dcb(), machine.cpu.reg.get_hl())?;
    machine.cpu.reg.a = last;
    machine.compare(last, last);
    Ok(Next::Return)
}

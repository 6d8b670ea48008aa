//! The JKL, DFG and 123 chords, which suspend whatever is running.

mod suspended;
#[cfg(test)]
mod tests;

use newdos_dos::{Computer, Flow, State, Stop, interpreter};
use newdos_fs::format::Flag;

use crate::console::Request;
use crate::debug::Debugger;
use crate::hardware::MARK;
use crate::runtime::{At, Board, Machine};
use suspended::Suspended;

/// Entry points at both ends of the resident DOS's table. A program may patch one, but not both.
const DOS_ENTRIES: [u16; 2] = [0x4400, 0x447E];

/// Does what a chord asks, or says why not. On success the suspended code can go on.
pub(crate) fn serve(machine: &mut Machine, debugger: &Debugger, request: Request, at: At) -> Flow {
    if let Some(reason) = refusal(&machine.board, debugger, request) {
        machine.notice(reason);
        return Ok(());
    }
    match request {
        Request::PrintScreen => {
            machine.aside(|machine| interpreter::library_command(machine, "JKL", b""))
        }
        Request::MiniDos => {
            let program = Suspended::take(&mut machine.board);
            machine.aside(|machine| interpreter::mini_dos(machine))?;
            program.put_back(&mut machine.board);
            Ok(())
        }
        Request::Debug => enter_debug(machine, debugger, at),
        Request::Reset => Err(Stop::Reboot),
    }
}

fn refusal(board: &Board, debugger: &Debugger, request: Request) -> Option<&'static str> {
    let dos = &board.dos;
    Some(match request {
        Request::Reset => return None,
        _ if DOS_ENTRIES.iter().all(|&entry| board.peek(entry) != MARK) => {
            "this program has overwritten the DOS; only a reset brings it back"
        }
        _ if dos.flag(Flag::RunOnly) => "run-only mode is on (SYSTEM option AB)",
        _ if dos.is(State::Chaining) => "JKL, DFG and 123 do not work while chaining",
        _ if debugger.is_active() => "JKL, DFG and 123 do not work in DEBUG; G or Q leaves",
        Request::PrintScreen if !dos.flag(Flag::JklChord) => "JKL is off (SYSTEM option AD)",
        Request::Debug if !dos.flag(Flag::DebugChord) => "123 is off (SYSTEM option AE)",
        Request::MiniDos if !dos.flag(Flag::MiniDosChord) => "DFG is off (SYSTEM option AF)",
        Request::MiniDos if dos.is(State::MiniDos) => "this is MINI-DOS; MDRET or MDBORT leaves",
        Request::MiniDos if dos.is(State::DosCall) => "DFG does not work under DOS-CALL",
        _ => return None,
    })
}

/// A wait for a key can only go on waiting, so a G to anywhere else runs in its place.
fn enter_debug(machine: &mut Machine, debugger: &Debugger, at: At) -> Flow {
    let pc = machine.board.cpu.reg.pc;
    debugger.interrupt(machine)?;
    if at == At::Instruction || machine.board.cpu.reg.pc == pc {
        return Ok(());
    }
    machine.keyboard.edit(None);
    machine.board.dos.set(State::AtPrompt, false);
    Err(machine.resume())
}

//! The keys and lines that the native DOS reads.

use newdos_dos::{Flow, HeldKey, Line, LinePurpose, interpreter};
use newdos_fs::Model;

use crate::console::Words;
use crate::hardware::CONTROL_ROW;
use crate::runtime::Machine;
use crate::services::rom::screen::PROTECTED_LINES;
use crate::services::rom::{keyboard, line};

/// What a look at the keyboard matrix costs.
const GLANCE_CYCLES: u64 = 400;

pub(crate) fn wait_key(machine: &mut Machine) -> Flow<u8> {
    machine.aside(|machine| machine.call(keyboard::WAIT).map(|()| machine.board.cpu.reg.a))
}

pub(crate) fn read_line(machine: &mut Machine, limit: u8, purpose: LinePurpose) -> Flow<Line> {
    // The original types a command over the last one, so keys that are rubbed out spoil what R repeats. That is
    // kept for a stream. Any other line borrows the sector buffer.
    let (layout, is_command) = (machine.board.dos.layout(), purpose == LinePurpose::Command);
    let is_in_place = is_command && !machine.console.is_live();
    let buffer = if is_in_place { layout.command_buffer } else { layout.sector_buffer };
    let sector: [u8; 256] = machine.board.dos.ram.read(layout.sector_buffer);
    if is_command && machine.board.model() == Model::Three && !machine.in_program() {
        machine.board.poke(PROTECTED_LINES, 0);
    }
    let editing = (is_command && machine.console.is_live()).then(|| (buffer, words(machine)));
    let outer = machine.keyboard.edit(editing);
    let line = machine.aside(|machine| {
        machine.board.cpu.reg.set_hl(buffer);
        machine.board.cpu.reg.b = limit;
        machine.call(line::READ_LINE)?;
        let text =
            machine.board.dos.ram.read::<256>(buffer)[..machine.board.cpu.reg.b.into()].to_vec();
        Ok(Line { text, broken: machine.board.cpu.reg.flags.c })
    });
    machine.keyboard.edit(outer);
    machine.board.poke_bytes(layout.sector_buffer, &sector);
    line
}

fn words(machine: &mut Machine) -> Words {
    let commands = interpreter::command_names(machine.board.model()).map(str::to_owned).collect();
    Words { commands, files: interpreter::file_names(machine) }
}

pub(crate) fn is_held(machine: &mut Machine, key: HeldKey) -> Flow<bool> {
    machine.board.clock.spend(GLANCE_CYCLES);
    machine.keep_time()?;
    let is_live = machine.console.is_live();
    let bit = match key {
        HeldKey::Enter => 0x01,
        // A stream's keys are typed, never held, and only ENTER is ever waited for.
        _ if !is_live => return Ok(false),
        HeldKey::Up => 0x08,
        HeldKey::Right => 0x40,
    };
    let is_held = machine.board.devices.keys.scan(1 << CONTROL_ROW, 1) & bit != 0;
    if is_held && !is_live {
        machine.keyboard.release(machine.console.as_ref(), &mut machine.board);
    }
    Ok(is_held)
}

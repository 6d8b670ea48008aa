//! The commands that turn something on or off: BLINK, BREAK, CLOCK, DEBUG, LC, LCDVR and VERIFY.

use newdos_fs::{DosError, Model};

use crate::syntax::Args;
use crate::{Computer, Dos, Flow, State};

/// Where the Model III's ROM keeps three of the switches. Bit 0 means: steady, shown, capitals.
const STEADY_CURSOR: u16 = 0x401C;
const CLOCK_SHOWN: u16 = 0x4210;
const CAPITALS: u16 = 0x4019;

pub(in crate::library) fn blink(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let dos = computer.dos();
    dos.switches.blink = switch(args)?;
    tell_rom(dos, STEADY_CURSOR, !dos.switches.blink)
}

pub(in crate::library) fn clock(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let dos = computer.dos();
    dos.show_clock(switch(args)?);
    tell_rom(dos, CLOCK_SHOWN, dos.switches.clock)
}

pub(in crate::library) fn lower_case(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let dos = computer.dos();
    dos.switches.lower_case = switch(args)?;
    tell_rom(dos, CAPITALS, !dos.switches.lower_case)
}

pub(in crate::library) fn lower_case_driver(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let switches = &mut computer.dos().switches;
    switches.lower_case_driver =
        if args.at_end() { true } else { args.keyword(&[("Y", true), ("N", false)])? };
    switches.lower_case = args.separator()? && switch(args)?;
    Ok(())
}

pub(in crate::library) fn break_key(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    computer.dos().enable_break(switch(args)?);
    Ok(())
}

pub(in crate::library) fn debug(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    computer.dos().set(State::DebugArmed, switch(args)?);
    Ok(())
}

/// A sector in memory always reads back as written, so there is nothing to turn on.
pub(in crate::library) fn verify(_: &mut dyn Computer, args: &mut Args) -> Flow {
    switch(args)?;
    Ok(())
}

/// Y, N or nothing, which means Y, and then the end of the line.
fn switch(args: &mut Args) -> Result<bool, DosError> {
    let on = args.eat("Y") || !args.eat("N");
    args.end().map(|()| on)
}

fn tell_rom(dos: &mut Dos, address: u16, on: bool) -> Flow {
    if dos.model() == Model::Three {
        dos.ram.set_bits(address, 1, on);
    }
    Ok(())
}

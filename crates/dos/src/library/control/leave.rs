//! The commands that leave the current level: BOOT, BASIC2, MDRET and MDBORT.

use newdos_fs::DosError;

use crate::syntax::Args;
use crate::{Computer, Flow, State, Stop};

pub(in crate::library) fn boot(_: &mut dyn Computer, args: &mut Args) -> Flow {
    args.end()?;
    Err(Stop::Reboot)
}

pub(in crate::library) fn basic2(computer: &mut dyn Computer, _: &mut Args) -> Flow {
    Err(computer.rom_basic())
}

pub(in crate::library) fn mdret(computer: &mut dyn Computer, _: &mut Args) -> Flow {
    Err(if computer.dos().is(State::MiniDos) {
        Stop::Resume
    } else {
        DosError::ILLEGAL_FUNCTION.into()
    })
}

pub(in crate::library) fn mdbort(_: &mut dyn Computer, _: &mut Args) -> Flow {
    Err(Stop::Abandon)
}

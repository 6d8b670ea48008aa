//! The commands that only show something or wait: STMT, PAUSE, CLS and an idle R.

use crate::computer::{CLEAR_SCREEN, ENTER};
use crate::syntax::{Args, Origin};
use crate::{Computer, Flow, State};

/// The echoed command line is the message. Where there was no echo, the text is shown here.
pub(in crate::library) fn stmt(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let dos = computer.dos();
    if args.origin == Origin::Host || dos.is(State::DosCall) && !dos.is(State::Chaining) {
        computer.show_line(args.rest())?;
    }
    Ok(())
}

pub(in crate::library) fn pause(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    stmt(computer, args)?;
    computer.show_line("PRESS 'ENTER' WHEN READY TO CONTINUE")?;
    computer.wait_for(&[ENTER]).map(drop)
}

pub(in crate::library) fn cls(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    args.end()?;
    computer.show(CLEAR_SCREEN)
}

/// Reached only when R repeats nothing: it has arguments, or option BE is N.
pub(in crate::library) fn repeat(_: &mut dyn Computer, _: &mut Args) -> Flow {
    Ok(())
}

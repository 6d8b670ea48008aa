//! KILL: delete a file.

use crate::ram::SYSTEM_FCB;
use crate::syntax::Args;
use crate::{Computer, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let spec = args.filespec()?;
    args.end()?;
    let dos = computer.dos();
    dos.open_for_command(&spec)?;
    Ok(dos.kill_fcb(SYSTEM_FCB)?)
}

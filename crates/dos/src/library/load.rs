//! LOAD: a program into memory, without running it.

use crate::args::Args;
use crate::layout::SYSTEM_FCB;
use crate::{Computer, Flow};

pub(super) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let spec = args.filespec()?;
    args.end()?;
    computer.dos().load_program(&spec, SYSTEM_FCB)?;
    Ok(())
}

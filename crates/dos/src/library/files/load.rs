//! LOAD: a program into memory, without running it.

use crate::ram::SYSTEM_FCB;
use crate::syntax::Args;
use crate::{Computer, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let spec = args.filespec()?;
    args.end()?;
    computer.dos().publish_filespec(&spec);
    computer.dos().load_program(&spec, SYSTEM_FCB)?;
    Ok(())
}

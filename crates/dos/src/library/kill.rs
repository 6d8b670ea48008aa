//! KILL: delete a file.

use crate::args::Args;
use crate::{Computer, Flow};

pub(super) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let spec = args.filespec()?;
    args.end()?;
    let dos = computer.dos();
    let mut handle = dos.open(&spec.parse()?, 0)?;
    Ok(dos.file(&mut handle)?.kill()?)
}

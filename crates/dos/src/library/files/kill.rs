//! KILL: delete a file.

use crate::syntax::Args;
use crate::{Computer, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let spec = args.filespec()?;
    args.end()?;
    let dos = computer.dos();
    let mut handle = dos.open(&spec.parse()?, 0)?;
    Ok(dos.file(&mut handle)?.kill()?)
}

//! RENAME: change a file's name.

use crate::syntax::Args;
use crate::{Computer, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let (old, new) = args.two_filespecs()?;
    let dos = computer.dos();
    let mut handle = dos.open_for_command(&old)?;
    Ok(dos.rename(&mut handle, &new)?)
}

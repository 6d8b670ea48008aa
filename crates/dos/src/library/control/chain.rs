//! CHAIN, DO and CHNON.

use newdos_fs::DosError;

use crate::syntax::Args;
use crate::{Computer, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let dos = computer.dos();
    let file = args.file(|spec| dos.open_for_command(&spec.with_default_extension(b"JCL")))?;
    let section = args.separator()?.then(|| args.rest());
    Ok(dos.start_chain(file, section)?)
}

pub(in crate::library) fn chnon(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let dos = computer.dos();
    if !dos.has_chain() {
        return Err(DosError::FILE_NOT_OPEN.into());
    }
    if dos.switch_chain(args.rest()) { Ok(()) } else { Err(DosError::BAD_SYNTAX.into()) }
}

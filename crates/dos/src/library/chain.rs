//! CHAIN, DO and CHNON.

use newdos_fs::DosError;

use crate::args::Args;
use crate::{Computer, Flow};

pub(super) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let dos = computer.dos();
    let file = args.file(|spec| dos.open(&spec.with_default_extension(b"JCL").parse()?, 0))?;
    let section = args.separator()?.then(|| args.rest());
    Ok(dos.start_chain(file, section)?)
}

pub(super) fn chnon(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let dos = computer.dos();
    if dos.chain.is_none() {
        return Err(DosError::FILE_NOT_OPEN.into());
    }
    if dos.switch_chain(args.rest()) { Ok(()) } else { Err(DosError::BAD_SYNTAX.into()) }
}

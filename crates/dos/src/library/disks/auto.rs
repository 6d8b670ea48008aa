//! AUTO: the command that drive 0 runs at each start.

use newdos_fs::{DosError, Drive};

use crate::syntax::Args;
use crate::{Computer, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    computer.dos().require_newdos(Drive(0), "AUTO")?;
    let volume = computer.dos().volume(Drive(0))?;
    let mut gat = volume.gat()?;
    if !gat.set_auto_command(args.rest()) {
        return Err(DosError::BAD_PARAMETER.into());
    }
    Ok(volume.write_gat(&gat)?)
}

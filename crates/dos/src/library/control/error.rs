//! ERROR: the message for a code.

use newdos_fs::DosError;

use crate::syntax::Args;
use crate::{Computer, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let code = args.number()?;
    args.end()?;
    let error = DosError::from_code(code as u8);
    if u16::from(error.code()) == code {
        computer.show_error(error)
    } else {
        Err(DosError::BAD_PARAMETER.into())
    }
}

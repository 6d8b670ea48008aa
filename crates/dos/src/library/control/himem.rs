//! HIMEM: the highest address that programs may use.

use newdos_fs::DosError;

use crate::syntax::Args;
use crate::{Computer, Flow};

pub(super) const LOWEST_HIMEM: u16 = 0x7000;

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    if args.at_end() {
        let himem = computer.dos().himem();
        return computer.show_line(format!("{himem:04X}"));
    }
    let address = args.number()?;
    args.end()?;
    if address < LOWEST_HIMEM {
        return Err(DosError::BAD_PARAMETER.into());
    }
    computer.dos().set_himem(address);
    Ok(())
}

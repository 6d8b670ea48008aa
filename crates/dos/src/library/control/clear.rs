//! CLEAR: drop what programs have left behind, and zero their memory.

use newdos_fs::DosError;

use super::himem::LOWEST_HIMEM;
use crate::ram::USER_MEMORY;
use crate::syntax::Args;
use crate::{Computer, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let (mut start, mut end, mut himem) = (USER_MEMORY, u16::MAX, u16::MAX);
    let mut more = !args.at_end();
    while more {
        match () {
            () if args.eat("START=") => start = args.number()?,
            () if args.eat("END=") => end = args.number()?,
            () if args.eat("MEM=") => himem = args.number()?,
            () => return Err(DosError::BAD_SYNTAX.into()),
        }
        more = args.separator()?;
    }
    let dos = computer.dos();
    dos.remove_routes(None);
    dos.remove_routines();
    dos.remove_timers();
    if himem < LOWEST_HIMEM {
        return Err(DosError::BAD_PARAMETER.into());
    }
    dos.set_himem(himem);
    end = end.min(dos.himem());
    if start < USER_MEMORY || start > end {
        return Err(DosError::BAD_PARAMETER.into());
    }
    dos.ram.0[usize::from(start)..=usize::from(end)].fill(0);
    Ok(())
}

//! APPEND: add one file's bytes to the end of another.

use newdos_fs::DosError;

use crate::library::diskette::scan;
use crate::syntax::{Args, SpecText};
use crate::{Computer, Flow};

pub(in crate::library) fn append(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let from = scan::filespec(b"", args)?;
    scan::to(args)?;
    let to = scan::filespec(b"", args)?;
    args.end()?;

    let dos = computer.dos();
    let mut destination = dos.open(&SpecText(to), 0)?;
    let end = destination.fcb.eof();
    dos.file(&mut destination)?.go_to(end)?;
    let mut source = dos.open(&SpecText(from), 0)?;
    loop {
        match dos.file(&mut source)?.read_byte() {
            Err(DosError::END_OF_FILE | DosError::PAST_END_OF_FILE) => break,
            byte => dos.file(&mut destination)?.write_byte(byte?)?,
        }
    }
    dos.file(&mut destination)?.close()?;
    Ok(())
}

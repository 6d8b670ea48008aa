//! MDCOPY: the plain file copy that MINI-DOS allows.

use newdos_fs::DosError;

use crate::syntax::Args;
use crate::{Computer, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let (from, to) = args.two_filespecs()?;
    let dos = computer.dos();
    let mut source = dos.open_for_command(&from)?;
    let (mut copy, _) = dos.open_or_create(&to, 0)?;
    let size = source.fcb.eof();
    if let Some(last) = size.checked_sub(1).map(|byte| (byte / 256) as u16) {
        dos.file(&mut copy)?.reserve(last)?;
        for _ in 0..=last {
            dos.file(&mut source)?.read_sector()?;
            copy.buffer = source.buffer;
            dos.file(&mut copy)?.write_sector()?;
        }
    }
    dos.publish_file(&source);
    copy.fcb.set_eof(size);
    // The original reads the copy back, which a file that may only be run does not allow.
    if !copy.fcb.access().permits(newdos_fs::Protection::READ) {
        return Err(DosError::PROTECTED_FILE.into());
    }
    dos.file(&mut copy)?.close()?;
    Ok(())
}

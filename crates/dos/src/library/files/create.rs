//! CREATE: a file of zeroed records.

use newdos_fs::{Attribute, DosError, Growth, Model};

use crate::syntax::Args;
use crate::{Computer, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let spec = args.filespec()?;
    let (mut record_length, mut records, mut fixed_size, mut keeps_space) = (0, 0, false, false);
    while args.separator()? {
        match () {
            () if args.eat("LRL=") => record_length = args.record_length()?,
            () if args.eat("REC=") => records = args.number()?,
            () if args.eat("ASE=") => fixed_size |= !args.yes_or_no()?,
            () if args.eat("ASC=") => keeps_space |= !args.yes_or_no()?,
            () => return Err(DosError::BAD_SYNTAX.into()),
        }
    }
    let dos = computer.dos();
    let mut handle = dos.create_for_command(&spec, record_length)?;
    let old = dos.file(&mut handle)?.entry()?;
    let mut entry = old;
    entry.set(Attribute::FixedSize, fixed_size);
    entry.set(Attribute::KeepsSpace, keeps_space);
    entry.set(Attribute::Updated, false);
    entry.set_record_length(record_length);
    dos.change_entry(&handle, &old, &entry)?;

    handle.fcb.forget_attributes();
    handle.growth = Growth::Exact;
    // With no records asked for, a file that exists is emptied on the Model III and kept on the Model I.
    if records == 0 && dos.model() == Model::Three {
        handle.fcb.set_eof(0);
    }
    let mut file = dos.file(&mut handle)?;
    let size = u32::from(records) * u32::from(entry.record_length());
    if let Some(last) = size.checked_sub(1).map(|byte| (byte / 256) as u16) {
        file.reserve(last)?;
        (0..=last).try_for_each(|_| file.write_sector())?;
        file.handle().fcb.set_eof(size);
    }
    Ok(dos.close_for_command(&handle)?)
}

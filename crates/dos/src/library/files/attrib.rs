//! ATTRIB: a file's attributes.

use newdos_fs::{Attribute, DosError, Entry, Protection, System};

use crate::syntax::Args;
use crate::{Computer, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let dos = computer.dos();
    let mut handle = args.file(|spec| dos.open_for_command(&spec))?;
    args.required_separator()?;
    if handle.fcb.access() != Protection::FULL {
        return Err(DosError::ACCESS_DENIED.into());
    }
    let (drive, old) = (handle.fcb.drive(), dos.file(&mut handle)?.entry()?);
    let (system, mut entry) = (dos.drives.system(drive), old);
    apply(args, &mut entry, system)?;
    while args.separator()? {
        apply(args, &mut entry, system)?;
    }
    Ok(dos.change_entry(&handle, &old, &entry)?)
}

fn apply(args: &mut Args, entry: &mut Entry, system: System) -> Result<(), DosError> {
    match () {
        () if args.eat("INV") => entry.set(Attribute::Invisible, true),
        () if args.eat("VIS") => entry.set(Attribute::Invisible, false),
        () if args.eat("PROT=") => entry.set_protection(args.keyword(&Protection::NAMES)?),
        () if args.eat("ACC=") => entry.set_access_password(args.password(system)),
        () if args.eat("UPD=") => entry.set_update_password(args.password(system)),
        () if args.eat("ASE=") => entry.set(Attribute::FixedSize, !args.yes_or_no()?),
        () if args.eat("ASC=") => entry.set(Attribute::KeepsSpace, !args.yes_or_no()?),
        () if args.eat("UDF=") => entry.set(Attribute::Updated, args.yes_or_no()?),
        () if args.eat("LRL=") => entry.set_record_length(args.record_length()?),
        () => return Err(DosError::BAD_SYNTAX),
    }
    Ok(())
}

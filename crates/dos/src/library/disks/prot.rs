//! PROT: a disk's own name, date and password, and changes to all its files.

use newdos_fs::{Attribute, DosError, Password};

use crate::syntax::Args;
use crate::{Computer, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let (password, drive) = args.password_and_drive()?;
    let volume = computer.dos().unlocked_volume(password, drive)?;
    let mut gat = volume.gat()?;
    let (mut lock, mut unlock, mut reset_updated) = (false, false, false);
    args.required_separator()?;
    loop {
        match () {
            () if args.eat("PW=") => gat.set_password(args.password(volume.geometry().system)),
            () if args.eat("NAME=") => gat.set_name(args.word()),
            () if args.eat("DATE=") => gat.set_date(args.word()),
            () if args.eat("LOCK") => lock = true,
            () if args.eat("UNLOCK") => unlock = true,
            () if args.eat("RUF") => reset_updated = true,
            () => return Err(DosError::BAD_SYNTAX.into()),
        }
        if !args.separator()? {
            break;
        }
    }
    volume.write_gat(&gat)?;
    if !(lock || unlock || reset_updated) {
        return Ok(());
    }
    let password = if unlock { Password::BLANK } else { gat.password() };
    for (dec, mut entry) in volume.files().collect::<Vec<_>>() {
        if reset_updated {
            entry.set(Attribute::Updated, false);
        }
        if (lock || unlock) && entry.is_user_file() {
            entry.set_update_password(password);
            entry.set_access_password(password);
        }
        volume.write_entry(dec, &entry)?;
    }
    Ok(())
}

//! PURGE: offer each file for deletion.

use newdos_fs::Dec;

use crate::syntax::Args;
use crate::{Computer, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let (password, drive) = args.password_and_drive()?;
    let files: Vec<_> = computer.dos().unlocked_volume(password, drive)?.files().collect();
    let (mut extension, mut user_only) = (None::<[u8; 3]>, false);
    while args.separator()? {
        if args.eat("/") {
            extension = Some(args.extension(extension));
        } else {
            user_only |= args.eat("USR");
        }
    }
    for (dec, entry) in files {
        let offered = ![Dec::BOOT, Dec::DIRECTORY].contains(&dec)
            && (!user_only || entry.is_user_file())
            && extension.is_none_or(|extension| entry.name().0.ends_with(&extension));
        if !offered {
            continue;
        }
        computer.show(entry.name().spelled())?;
        computer.show("        KILL IT? (Y/N/Q)  ")?;
        let answer = computer.wait_for(b"YNQ")?;
        computer.show_line([answer])?;
        let volume = computer.dos().volume(drive)?;
        match answer {
            // MINI-DOS may have changed the disk while the question waited.
            b'Y' if volume.entry(dec)? == entry => volume.kill(dec)?,
            b'Q' => break,
            _ => {}
        }
    }
    Ok(())
}

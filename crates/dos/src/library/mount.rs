//! MOUNT and EJECT: changing disks, at the prompt or where a command asks for one.

use std::path::{Path, PathBuf};

use newdos_fs::{DosError, Drive, printable};

use crate::args::{Args, Origin};
use crate::output::ENTER;
use crate::{Computer, Drives, Flow, LinePurpose, Stop, interpreter};

/// The longest drive and path that can be typed where a disk is asked for.
const REPLY_LIMIT: u8 = 240;

pub(super) fn mount(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    if args.at_end() {
        return Drives::all().try_for_each(|drive| {
            let label =
                printable(computer.dos().drives.label(drive).unwrap_or("(empty)").as_bytes());
            computer.show_line(format!("{}  {label}", drive.0))
        });
    }
    let drive = drive(args)?;
    args.required_separator()?;
    let given = args.rest_as_given();
    if args.origin == Origin::Program
        || args.origin == Origin::Keyboard && !computer.was_typed(given)
    {
        computer.notice("MOUNT reaches the host's files, so only you may give it: not a program, a chain file or AUTO");
        return Err(DosError::ILLEGAL_FUNCTION.into());
    }
    let text = String::from_utf8_lossy(given);
    let path = in_any_case(Path::new(text.trim().trim_matches(['"', '\''])));
    change(computer, |drives| {
        drives.mount(drive, &path, None).map_err(|cause| format!("{}: {cause}", path.display()))
    })
}

pub(super) fn eject(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let drive = drive(args)?;
    args.end()?;
    change(computer, |drives| {
        drives.eject(drive);
        Ok(())
    })
}

/// Waits for ENTER, where the operator may first change a disk.
pub(super) fn wait_for_disk(computer: &mut dyn Computer) -> Flow {
    wait_for_reply(computer, &[ENTER]).map(drop)
}

/// Waits for one of `replies`. Other keys are ignored and not echoed, unless they spell MOUNT or EJECT:
/// the rest of that line is then read and obeyed, and the wait goes on.
pub(super) fn wait_for_reply(computer: &mut dyn Computer, replies: &[u8]) -> Flow<u8> {
    let mut last = [0; 5];
    loop {
        last.rotate_left(1);
        last[4] = computer.wait_key()?.to_ascii_uppercase();
        let command = match &last {
            b"MOUNT" => mount,
            b"EJECT" => eject,
            [_, b'E', b'J', b'E', b'C'] => continue,
            [.., key] if replies.contains(key) => return Ok(*key),
            _ => continue,
        };
        computer.show(last)?;
        let line = computer.read_line(REPLY_LIMIT, LinePurpose::Reply)?;
        let mut args = Args::new(&line.text, Origin::Keyboard);
        match args
            .separator()
            .map_err(Stop::from)
            .and_then(|_| if line.broken { Ok(()) } else { command(computer, &mut args) })
        {
            Err(Stop::Error(error)) => computer.show_error(error)?,
            outcome => outcome?,
        }
    }
}

fn drive(args: &mut Args) -> Result<Drive, DosError> {
    args.eat(":");
    let (drive, length) = Drive::parse(args.rest())?;
    args.advance(length);
    Drives::all().find(|&other| other == drive).ok_or(DosError::ILLEGAL_DRIVE)
}

/// Saves the disks before one of them leaves its drive.
fn change(
    computer: &mut dyn Computer,
    action: impl FnOnce(&mut Drives) -> Result<(), String>,
) -> Flow {
    interpreter::commit(computer)?;
    let outcome = action(&mut computer.dos().drives);
    computer.dos().publish_drives();
    outcome.map_err(|cause| {
        computer.notice(&cause);
        DosError::DEVICE_NOT_AVAILABLE.into()
    })
}

/// The path that `typed` means. The keyboard may have changed its letter case, so each part that does not
/// exist stands for the one entry that differs only in that.
fn in_any_case(typed: &Path) -> PathBuf {
    typed.iter().fold(PathBuf::new(), |folder, part| {
        let entries = Path::new(".").join(&folder).read_dir().into_iter().flatten().flatten();
        let alike: Vec<_> = entries
            .map(|entry| entry.file_name())
            .filter(|name| name.eq_ignore_ascii_case(part))
            .collect();
        match &alike[..] {
            [only] => folder.join(only),
            _ => folder.join(part),
        }
    })
}

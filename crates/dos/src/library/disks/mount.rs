//! MOUNT and EJECT: changing disks, at the prompt or where a command asks for one.

use newdos_fs::{DosError, Drive, printable};

use crate::computer::ENTER;
use crate::syntax::{Args, Origin};
use crate::{Computer, Drives, Flow, LinePurpose, Stop, host};

/// The longest drive and path that can be typed where a disk is asked for.
const REPLY_LIMIT: u8 = 240;

pub(in crate::library) fn mount(computer: &mut dyn Computer, args: &mut Args) -> Flow {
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
    change(computer, |drives| host::mount_typed(drives, drive, &String::from_utf8_lossy(given)))
}

pub(in crate::library) fn eject(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let drive = drive(args)?;
    args.end()?;
    change(computer, |drives| {
        drives.eject(drive);
        Ok(())
    })
}

/// Waits for ENTER, where the operator may first change a disk.
pub(in crate::library) fn wait_for_disk(computer: &mut dyn Computer) -> Flow {
    wait_for_reply(computer, &[ENTER]).map(drop)
}

/// Waits for one of `replies`. Other keys are ignored and not echoed, unless they spell MOUNT or EJECT:
/// the rest of that line is then read and obeyed, and the wait goes on.
pub(in crate::library) fn wait_for_reply(computer: &mut dyn Computer, replies: &[u8]) -> Flow<u8> {
    let mut last = [0; 5];
    loop {
        last.rotate_left(1);
        last[4] = computer.wait_key()?.to_ascii_uppercase();
        let command = match &last {
            b"MOUNT" => mount,
            b"EJECT" => eject,
            [_, b'E', b'J', b'E', b'C'] => continue,
            [.., key] if replies.contains(key) => {
                computer.dos().attend_to_drives();
                return Ok(*key);
            }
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
    computer.save_disks()?;
    let outcome = action(&mut computer.dos().drives);
    computer.dos().publish_drives();
    outcome.map_err(|cause| {
        computer.notice(&cause);
        DosError::DEVICE_NOT_AVAILABLE.into()
    })
}

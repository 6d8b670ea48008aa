//! LIST and PRINT: a text file to the display or the printer.

use newdos_fs::format::Number;
use newdos_fs::{DosError, FcbFlag, Handle};

use crate::computer::{ENTER, UP_ARROW};
use crate::syntax::Args;
use crate::{Computer, Device, Flow, HeldKey};

pub(in crate::library) fn list(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    run(computer, args, Device::Display)
}

pub(in crate::library) fn print(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    run(computer, args, Device::Printer)
}

fn run(computer: &mut dyn Computer, args: &mut Args, device: Device) -> Flow {
    let mut handle = args.file(|spec| computer.dos().open_for_command(&spec))?;
    let mut skip = line_number(args)?.map_or(0, |first| first - 1);
    let mut left = line_number(args)?.unwrap_or(u16::MAX);
    args.end().map_err(|_| DosError::BAD_PARAMETER)?;

    handle.fcb.set(FcbFlag::Records, true);
    let mut column: u8 = 0;
    while left > 0
        && let Some(code) = next_character(computer, &mut handle)?
    {
        if skip > 0 {
            skip -= u16::from(code == ENTER);
            continue;
        }
        computer.put(device, code)?;
        // The operator is heeded after each line and each 256 characters. A line that ends just there goes uncounted.
        column = column.wrapping_add(1);
        if code == ENTER && column != 0 {
            (left, column) = (left - 1, 0);
        }
        if column == 0 && is_cancelled(computer)? {
            break;
        }
    }
    computer.dos().publish_file(&handle);
    computer.put(device, ENTER)
}

fn line_number(args: &mut Args) -> Result<Option<u16>, DosError> {
    match args.separator()?.then(|| args.number()).transpose()? {
        Some(0) => Err(DosError::BAD_PARAMETER),
        number => Ok(number),
    }
}

/// The next character without bit 7, and as a dot if it cannot be shown.
fn next_character(
    computer: &mut dyn Computer,
    handle: &mut Handle,
) -> Result<Option<u8>, DosError> {
    let dos = computer.dos();
    let code = match dos.file(handle)?.read_byte() {
        Err(DosError::END_OF_FILE | DosError::PAST_END_OF_FILE) => return Ok(None),
        byte => byte? & 0x7F,
    };
    let showable =
        (code >= b' ' || code == ENTER) && u16::from(code) <= dos.number(Number::HighestPrintable);
    Ok(Some(if showable { code } else { b'.' }))
}

/// Up arrow cancels. Right arrow pauses until ENTER or up arrow.
pub(in crate::library) fn is_cancelled(computer: &mut dyn Computer) -> Flow<bool> {
    if !computer.has_screen() {
        return Ok(false);
    }
    if computer.is_held(HeldKey::Right)? {
        return Ok(computer.wait_for(&[ENTER, UP_ARROW])? != ENTER);
    }
    computer.is_held(HeldKey::Up)
}

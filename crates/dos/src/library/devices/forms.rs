//! FORMS: the Model III printer driver's page.

use newdos_fs::DosError;

use crate::syntax::Args;
use crate::{Computer, Device, Flow};

/// In the printer's control block: the page length plus one and the line, then the column and the width.
const PAGE: u16 = Device::Printer.dcb() + 3;
const COLUMN: u16 = Device::Printer.dcb() + 5;

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let ram = &mut computer.dos().ram;
    if !args.at_end() {
        let (mut width, mut page) = (ram.byte(COLUMN + 1), None);
        loop {
            let is_width = args.keyword(&[("WIDTH=", true), ("LINES=", false)])?;
            match args.byte()? {
                0 => return Err(DosError::BAD_PARAMETER.into()),
                value if is_width => width = value,
                lines => page = lines.checked_add(1).or(Some(ram.byte(PAGE))),
            }
            if !args.separator()? {
                break;
            }
        }
        if let Some(page) = page {
            ram.write(PAGE, &[page, 0]);
        }
        ram.write(COLUMN, &[0, width]);
    }
    let text = format!("WIDTH={},LINES={}", ram.byte(COLUMN + 1), ram.byte(PAGE).wrapping_sub(1));
    computer.show(text)
}

//! JKL: the screen to the printer.

use newdos_fs::format::Number;

use crate::syntax::Args;
use crate::{Computer, Device, Flow};

const SCREEN: u16 = 0x3C00;
const COLUMNS: usize = 64;
const ROWS: usize = 16;

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    args.end()?;
    let highest = computer.dos().number(Number::HighestPrintable);
    let screen: [u8; ROWS * COLUMNS] = computer.dos().ram.read(SCREEN);
    // The Model I's video memory holds capitals as 00H to 1FH.
    let model_one = computer.dos().model() == newdos_fs::Model::One;
    let printed = screen.map(|cell| if model_one && cell < b' ' { cell + 0x40 } else { cell });
    let printed =
        printed.map(|code| if code < b' ' || u16::from(code) > highest { b'.' } else { code });
    computer.send(Device::Printer, "\r")?;
    printed
        .chunks(COLUMNS)
        .try_for_each(|row| computer.send(Device::Printer, [row, b"\r"].concat()))
}

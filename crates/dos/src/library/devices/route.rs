//! ROUTE: list, set and clear routes.

use newdos_fs::{DosError, Model};

use crate::ram::USER_MEMORY;
use crate::resident::Target;
use crate::syntax::Args;
use crate::{Computer, Device, Flow};

/// A device that ROUTE knows.
#[derive(Clone, Copy)]
struct Named {
    name: &'static str,
    dcb: u16,
    input: bool,
}

/// The Model I has the first three. RC is the block that sets the serial port up.
const DEVICES: [Named; 6] = [
    Named { name: "KB", dcb: Device::Keyboard.dcb(), input: true },
    Named { name: "DO", dcb: Device::Display.dcb(), input: false },
    Named { name: "PR", dcb: Device::Printer.dcb(), input: false },
    Named { name: "RI", dcb: Device::SerialIn.dcb(), input: true },
    Named { name: "RO", dcb: Device::SerialOut.dcb(), input: false },
    Named { name: "RC", dcb: 0x41F5, input: false },
];

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    if args.at_end() {
        return list(computer);
    }
    let dos = computer.dos();
    if args.eat("CLEAR") {
        args.end()?;
        dos.remove_routes(None);
        return Ok(());
    }
    let from = device(dos.model(), args)?;
    dos.remove_routes(Some(from.dcb));
    while args.separator()? {
        let target = match () {
            () if args.eat("NL") => Some(Target::Nothing),
            () if args.eat("MM=") => {
                Some(args.number()?).filter(|&area| area >= USER_MEMORY).map(Target::Memory)
            }
            () => Some(device(dos.model(), args)?)
                .filter(|to| to.input == from.input)
                .map(|to| Target::Device(to.dcb)),
        };
        dos.add_route(from.dcb, target.ok_or(DosError::BAD_PARAMETER)?)?;
    }
    Ok(())
}

fn device(model: Model, args: &mut Args) -> Result<Named, DosError> {
    let count = if model == Model::One { 3 } else { DEVICES.len() };
    DEVICES.into_iter().take(count).find(|device| args.eat(device.name)).ok_or(DosError::BAD_SYNTAX)
}

fn list(computer: &mut dyn Computer) -> Flow {
    let name =
        |dcb| DEVICES.iter().find(|device| device.dcb == dcb).map_or("", |device| device.name);
    for (from, target) in computer.dos().routes() {
        let target = match target {
            Target::Device(dcb) => name(dcb).to_owned(),
            Target::Nothing => "NL".to_owned(),
            Target::Memory(area) => format!("MM={area:04X}H"),
        };
        computer.show_line(format!("{} TO {target}", name(from)))?;
    }
    Ok(())
}

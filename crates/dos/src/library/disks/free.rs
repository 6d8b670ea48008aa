//! FREE: each mounted disk's free space.

use super::report::Report;
use crate::syntax::Args;
use crate::{Computer, Device, Flow};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let device = if args.eat("P") { Device::Printer } else { Device::Display };
    args.end()?;
    let mut report = Report { computer, device };
    report.end_line()?;
    for drive in report.computer.dos().drive_numbers() {
        if report.computer.dos().test_drive(drive).is_ok() {
            report.summary(drive)?;
        }
    }
    report.finish()
}
